package plateau.testing;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.Opener;
import ij.process.FloatProcessor;
import java.nio.file.Path;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;

/** Plain ImageJ images for tests. */
public final class Pictures {
  private Pictures() {}

  public static ImagePlus of(int width, double[] values) {
    return new ImagePlus("picture", new FloatProcessor(width, values.length / width, values));
  }

  /** The raw pixels of all planes. */
  public static double[] values(ImagePlus image) {
    ImageStack stack = image.getStack();
    return IntStream.rangeClosed(1, stack.size())
        .mapToObj(stack::getProcessor)
        .flatMapToDouble(
            plane -> IntStream.range(0, plane.getPixelCount()).mapToDouble(plane::getf))
        .toArray();
  }

  public static double[] read(Path file) {
    return values(new Opener().openImage(file.toString()));
  }

  /** The values as an ImgLib2 image of that size. */
  public static Img<DoubleType> view(double[] values, long... size) {
    return ArrayImgs.doubles(values, size);
  }
}
