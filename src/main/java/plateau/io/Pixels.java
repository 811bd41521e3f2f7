package plateau.io;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.array.Grid;
import plateau.array.Images;

/** Crosses between ImageJ's images and ImgLib2's. */
public final class Pixels {
  private Pixels() {}

  /** The calibrated values of a single grey image, whatever its display range. */
  public static Img<DoubleType> of(ImagePlus image) {
    if (image.getBitDepth() == 24) {
      throw new IllegalArgumentException(
          "\"" + image.getTitle() + "\" is a colour image; convert it with Image > Type > 32-bit.");
    }
    if (image.getStackSize() > 1) {
      throw new IllegalArgumentException(
          "\""
              + image.getTitle()
              + "\" is a stack of "
              + image.getStackSize()
              + " images; take one out with Image > Duplicate.");
    }
    ImageProcessor pixels = image.getProcessor();
    double[] values = new double[pixels.getPixelCount()];
    Arrays.setAll(values, i -> image.getCalibration().getCValue(pixels.getf(i)));
    return Images.wrap(values, new Grid(image.getWidth(), image.getHeight()));
  }

  /** A 32-bit copy of a 2D image. */
  public static ImagePlus toImageJ(String title, RandomAccessibleInterval<DoubleType> image) {
    Grid grid = Images.grid(image);
    return new ImagePlus(title, new FloatProcessor(grid.size(0), grid.size(1), Images.copy(image)));
  }
}
