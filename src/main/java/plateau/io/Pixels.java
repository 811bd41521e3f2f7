package plateau.io;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.util.function.BiConsumer;
import net.imglib2.Cursor;
import net.imglib2.FinalInterval;
import net.imglib2.Localizable;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;

/** Crosses between ImageJ's images and ImgLib2's. */
public final class Pixels {
  /** The axes of every view. */
  public static final String AXES = "xyczt";

  private Pixels() {}

  /**
   * The calibrated values, whatever the display range, with no copy. Red, green and blue are
   * channels.
   */
  public static RandomAccessibleInterval<DoubleType> view(ImagePlus image) {
    int channels = image.getBitDepth() == 24 ? 3 * image.getNChannels() : image.getNChannels();
    ImageStack stack = image.getStack();
    return Views.interval(
        new FunctionRandomAccessible<DoubleType>(
            AXES.length(), () -> new Reader(image, stack), DoubleType::new),
        new FinalInterval(
            image.getWidth(), image.getHeight(), channels, image.getNSlices(), image.getNFrames()));
  }

  /** A grey image or plain stack, with the axes x, y and, if it is a stack, its planes. */
  public static RandomAccessibleInterval<DoubleType> grey(String key, ImagePlus image) {
    RandomAccessibleInterval<DoubleType> view = view(image);
    Checks.require(
        image.getBitDepth() != 24,
        key
            + " is the colour image \""
            + image.getTitle()
            + "\"; convert it with Image > Type > 32-bit.");
    Checks.require(
        image.getNDimensions() <= 3,
        key
            + " is the hyperstack \""
            + image.getTitle()
            + "\"; take out one channel and time point with Image > Duplicate.");
    for (int axis = AXES.length() - 1; axis >= 2; axis--) {
      view = view.dimension(axis) == 1 ? Views.hyperSlice(view, axis, 0) : view;
    }
    return view;
  }

  /** A 32-bit copy of an image with the axes x, y and z, or with all of {@link #AXES}. */
  public static ImagePlus toImageJ(
      String title, RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid grid = Images.grid(image);
    ImageStack stack = new ImageStack(grid.size(0), grid.extent(1));
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    while (cursor.hasNext()) {
      float[] plane = new float[grid.stride(2)];
      for (int i = 0; i < plane.length; i++) {
        plane[i] = cursor.next().getRealFloat();
      }
      stack.addSlice(null, plane);
    }
    ImagePlus out = new ImagePlus(title, stack);
    if (grid.axes() == AXES.length()) {
      out.setDimensions(grid.size(2), grid.size(3), grid.size(4));
      out.setOpenAsHyperStack(out.getNDimensions() > 3);
    }
    return out;
  }

  /** A label image: 16-bit if the labels fit, with a colour table that tells neighbours apart. */
  public static ImagePlus labels(
      String title, RandomAccessibleInterval<? extends RealType<?>> labels) {
    ImagePlus image = toImageJ(title, labels);
    int most = 0;
    for (RealType<?> label : Views.flatIterable(labels)) {
      most = Math.max(most, (int) label.getRealDouble());
    }
    Checks.require(
        most <= 1 << 24,
        "There are " + most + " regions, more than a 32-bit image can number; raise factor.");
    ImageStack stack = new ImageStack(image.getWidth(), image.getHeight());
    for (int plane = 1; plane <= image.getStackSize(); plane++) {
      ImageProcessor pixels = image.getStack().getProcessor(plane);
      stack.addSlice(most <= 0xFFFF ? pixels.convertToShort(false) : pixels);
    }
    image.setStack(stack, image.getNChannels(), image.getNSlices(), image.getNFrames());
    image.getProcessor().setColorModel(categories());
    image.getStack().setColorModel(categories());
    image.setDisplayRange(0, Math.max(255, most));
    return image;
  }

  /** Shows the channels of a result in the colours of its input. */
  public static ImagePlus composite(ImagePlus result, ImagePlus input) {
    if (result.getNChannels() > CompositeImage.MAX_CHANNELS) {
      return result;
    }
    CompositeImage image =
        new CompositeImage(
            result,
            input.isComposite() ? ((CompositeImage) input).getMode() : CompositeImage.COMPOSITE);
    if (input.isComposite() && input.getNChannels() == result.getNChannels()) {
      image.setLuts(input.getLuts());
      image.resetDisplayRanges();
    }
    return image;
  }

  /** Black for 0, and then hues a golden angle apart. */
  private static LUT categories() {
    byte[][] table = new byte[3][256];
    for (int i = 1; i < 256; i++) {
      int colour =
          java.awt.Color.HSBtoRGB(i * 0.618034f, 0.55f + 0.15f * (i % 4), 1 - 0.15f * (i % 3));
      for (int c = 0; c < 3; c++) {
        table[c][i] = (byte) (colour >> (16 - 8 * c));
      }
    }
    return new LUT(table[0], table[1], table[2]);
  }

  /** Gives a result the voxel size, origin, frame interval and value unit of its input. */
  public static void calibrate(ImagePlus result, ImagePlus input) {
    Calibration copy = input.getCalibration().copy();
    String unit = copy.getValueUnit();
    copy.setImage(null);
    copy.disableDensityCalibration();
    copy.setValueUnit(unit);
    result.setCalibration(copy);
  }

  /** Reads one position after another, and keeps the plane that it read last. */
  private static final class Reader implements BiConsumer<Localizable, DoubleType> {
    private final ImageStack stack;
    private final Calibration calibration;
    private final int colours;
    private final int channels;
    private final int slices;
    private @Nullable ImageProcessor pixels;
    private int current;

    Reader(ImagePlus image, ImageStack stack) {
      this.stack = stack;
      calibration = image.getCalibration();
      colours = image.getBitDepth() == 24 ? 3 : 1;
      channels = image.getNChannels();
      slices = image.getNSlices();
    }

    @Override
    public void accept(Localizable at, DoubleType value) {
      int channel = at.getIntPosition(2);
      int plane =
          1 + channel / colours + channels * (at.getIntPosition(3) + slices * at.getIntPosition(4));
      if (pixels == null || plane != current) {
        synchronized (stack) {
          pixels = stack.getProcessor(plane);
        }
        current = plane;
      }
      int x = at.getIntPosition(0);
      int y = at.getIntPosition(1);
      value.set(
          colours == 3
              ? pixels.get(x, y) >> (16 - 8 * (channel % 3)) & 0xFF
              : calibration.getCValue(pixels.getf(x, y)));
    }
  }
}
