package plateau.io;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Memory;
import plateau.array.Vectors;

/** Crosses between ImageJ's images and rasters. */
public final class Pixels {
  /** A float holds every whole number up to here. */
  private static final int MOST_LABELS = 1 << 24;

  private Pixels() {}

  /** The calibrated values, whatever the display range, uncopied. Red, green, blue are channels. */
  public static Raster of(ImagePlus image) {
    ImageStack stack = image.getStack();
    Calibration calibration = image.getCalibration().copy();
    int colours = image.getBitDepth() == 24 ? 3 : 1;
    int width = image.getWidth();
    Raster.Source source =
        (plane, rows) -> {
          ImageProcessor pixels;
          synchronized (stack) {
            pixels = stack.getProcessor(1 + plane / colours);
          }
          double[] values = new double[rows.length * width];
          int shift = 16 - 8 * (plane % 3);
          for (int k = 0; k < rows.length; k++) {
            for (int i = k * width, p = rows[k] * width, end = i + width; i < end; i++, p++) {
              values[i] = colours == 3 ? (double) (pixels.get(p) >> shift & 0xFF) : pixels.getf(p);
            }
          }
          return colours == 1 && calibration.calibrated()
              ? Vectors.map(values, calibration::getCValue)
              : values;
        };
    int[] sizes = image.getDimensions();
    sizes[2] *= colours;
    Raster raster = new Raster(image.getTitle(), sizes, withoutFunction(calibration), source);
    return colours == 3 ? raster.inColour() : raster;
  }

  /** The calibration of values to which its function has been applied. */
  public static Calibration withoutFunction(Calibration calibration) {
    Calibration copy = calibration.copy();
    String unit = copy.getValueUnit();
    copy.setImage(null);
    copy.disableDensityCalibration();
    copy.setValueUnit(unit);
    if (copy.getUnit().trim().isEmpty()) {
      // A TIFF's resolution with no unit gives only the pixel's shape.
      copy.setUnit("pixel");
      copy.pixelHeight /= copy.pixelWidth;
      copy.pixelWidth = 1;
    }
    return copy;
  }

  /** Refuses a value that 32 bits would turn into infinity. */
  public static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
      if (Float.isInfinite(floats[i])) {
        throw new IllegalArgumentException(
            "The result holds " + values[i] + ", beyond a 32-bit image; scale the data down.");
      }
    }
    return floats;
  }

  static FloatProcessor plane(Raster raster, int plane) {
    return new FloatProcessor(raster.width(), raster.height(), raster.floats(plane));
  }

  /** A 32-bit image: a virtual one, or a copy that displays its whole range. */
  public static ImagePlus toImageJ(Raster raster, boolean virtual) {
    ImagePlus image = image(raster, virtual, plane -> plane(raster, plane));
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (int plane = 1; !virtual && plane <= raster.planes(); plane++) {
      Vectors.widen(range, (float[]) image.getStack().getPixels(plane));
    }
    if (range[0] < range[1]) {
      image.setDisplayRange(range[0], range[1]);
    }
    return image;
  }

  private static ImagePlus image(
      Raster raster, boolean virtual, IntFunction<ImageProcessor> planes) {
    ImageStack stack =
        virtual
            ? new LazyStack(raster.width(), raster.height(), raster.planes(), planes)
            : new ImageStack(raster.width(), raster.height());
    for (int plane = 0; !virtual && plane < raster.planes(); plane++) {
      stack.addSlice(planes.apply(plane));
    }
    ImagePlus image = new ImagePlus(raster.title(), stack);
    image.setDimensions(raster.channels(), raster.slices(), raster.frames());
    image.setOpenAsHyperStack(image.getNDimensions() > 3);
    image.setCalibration(raster.calibration);
    return image;
  }

  /** A 16-bit copy of whole numbers, as a camera gives. */
  public static ImagePlus counts(Raster raster) {
    ImagePlus image = image(raster, false, plane -> plane(raster, plane).convertToShort(false));
    image.resetDisplayRange();
    return image;
  }

  /** Gives each plane, counted from 0, its label. */
  public static ImagePlus labelled(ImagePlus image, IntFunction<String> labels) {
    ImageStack stack = image.getStack();
    IntStream.range(0, stack.size())
        .forEach(plane -> stack.setSliceLabel(labels.apply(plane), plane + 1));
    return image;
  }

  /** A label image: 16-bit if the labels fit, with a colour table that tells neighbours apart. */
  public static ImagePlus labels(Raster labels, int most, boolean virtual) {
    Checks.require(
        most <= MOST_LABELS,
        "There are " + most + " regions, more than a 32-bit image can number; raise factor.");
    ImagePlus image =
        image(
            labels,
            virtual,
            plane -> {
              ImageProcessor pixels = plane(labels, plane);
              pixels = most <= 0xFFFF ? pixels.convertToShort(false) : pixels;
              pixels.setColorModel(categories());
              return pixels;
            });
    image.getCalibration().setValueUnit(Calibration.DEFAULT_VALUE_UNIT);
    image.setDisplayRange(0, Math.max(255, most));
    return image;
  }

  /** Replaces a virtual stack of labels by its pixels, if the heap has room for them. */
  public static ImagePlus loadedIfItFits(ImagePlus image) {
    ImageStack stack = image.getStack();
    if (stack.isVirtual() && Memory.fits(Memory.SLACK * image.getSizeInBytes())) {
      ImageStack loaded = new ImageStack(image.getWidth(), image.getHeight());
      double most = image.getDisplayRangeMax();
      IntStream.rangeClosed(1, stack.size())
          .forEach(plane -> loaded.addSlice(stack.getProcessor(plane)));
      image.setStack(loaded);
      image.setDisplayRange(0, most);
    }
    return image;
  }

  /** Shows the channels of a result in colours: those of its input, if that has any. */
  public static ImagePlus composite(ImagePlus result, @Nullable ImagePlus input) {
    if (result.getNChannels() == 1 || result.getNChannels() > CompositeImage.MAX_CHANNELS) {
      return result;
    }
    boolean alike =
        input instanceof CompositeImage && input.getNChannels() == result.getNChannels();
    CompositeImage image =
        new CompositeImage(
            result, alike && input != null ? input.getCompositeMode() : CompositeImage.COMPOSITE);
    LUT[] colours = (alike && input != null ? input : image).getLuts();
    ImageStack stack = result.getStack();
    for (int c = 0; c < colours.length && !stack.isVirtual(); c++) {
      double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
      for (int plane = c + 1; plane <= stack.size(); plane += colours.length) {
        Vectors.widen(range, (float[]) stack.getProcessor(plane).convertToFloat().getPixels());
      }
      colours[c].min = range[0] <= range[1] ? range[0] : 0;
      colours[c].max = range[0] <= range[1] ? range[1] : 0;
    }
    image.setLuts(colours);
    return image;
  }

  /** Black for 0, then hues a golden angle apart, in four saturations and three brightnesses. */
  private static LUT categories() {
    byte[][] table = new byte[3][256];
    for (int i = 1; i < 256; i++) {
      int colour = Color.HSBtoRGB(i * 0.618034f, 0.55f + 0.15f * (i % 4), 1 - 0.15f * (i % 3));
      for (int c = 0; c < 3; c++) {
        table[c][i] = (byte) (colour >> (16 - 8 * c));
      }
    }
    return new LUT(table[0], table[1], table[2]);
  }
}
