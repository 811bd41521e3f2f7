package plateau.io;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Fraction;
import net.imglib2.util.Intervals;
import plateau.array.Checks;
import plateau.array.ImgPlusAxes;
import plateau.array.ImgPlusAxes.Axis;
import plateau.array.Vectors;

/** Crosses between rasters and the images of ImageJ2 and ImgLib2. No pixel is copied. */
public final class Datasets {
  private Datasets() {}

  /** A Dataset, an ImgPlus, or a bare image with axes x, y, z. The key names it in a refusal. */
  @SuppressWarnings("unchecked") // The type is checked first.
  public static Raster raster(String key, RandomAccessibleInterval<?> given) {
    Checks.require(
        !Intervals.isEmpty(given) && given.getAt(given.minAsLongArray()) instanceof RealType,
        "%s is no image of real numbers; convert it to one, with a channel for each colour.",
        key);
    RandomAccessibleInterval<? extends RealType<?>> image =
        (RandomAccessibleInterval<? extends RealType<?>>) given;
    ImgPlusAxes axes = ImgPlusAxes.of(image).orElse(null);
    Checks.require(
        axes != null || image.numDimensions() <= 3,
        "%s has %s axes with no names; give it as an ImgPlus.",
        key,
        image.numDimensions());
    String letters = axes == null ? "xyz".substring(0, image.numDimensions()) : axes.letters();
    Raster raster = Raster.of(title(image), ImgPlusAxes.arrange(image, letters, Raster.AXES));
    return axes == null
        ? raster
        : (axes.isColour() ? raster.inColour() : raster).calibrated(calibration(axes));
  }

  public static String title(RandomAccessibleInterval<?> image) {
    return ImgPlusAxes.of(image).map(ImgPlusAxes::name).orElse("image");
  }

  /** ImageJ counts an origin in pixels from the corner; ImageJ2 gives the corner's coordinate. */
  private static Calibration calibration(ImgPlusAxes axes) {
    Calibration calibration = new Calibration();
    for (Axis axis : axes.axes()) {
      double scale = Double.isNaN(axis.scale) ? 1 : axis.scale;
      double origin = 0 - axis.origin / scale;
      String unit = axis.unit.isEmpty() ? null : axis.unit;
      if (axis.letter == 'x') {
        calibration.pixelWidth = scale;
        calibration.xOrigin = origin;
        calibration.setUnit(unit);
      } else if (axis.letter == 'y') {
        calibration.pixelHeight = scale;
        calibration.yOrigin = origin;
        calibration.setYUnit(unit);
      } else if (axis.letter == 'z') {
        calibration.pixelDepth = scale;
        calibration.zOrigin = origin;
        calibration.setZUnit(unit);
      }
    }
    Axis time = axes.time() < 0 ? null : axes.axes().get(axes.time());
    if (time != null && time.scale > 0) {
      calibration.frameInterval = time.scale;
      calibration.setTimeUnit(time.unit.isEmpty() ? "sec" : time.unit);
    }
    return calibration;
  }

  /**
   * A 32-bit result as the input's kind, if that is a Dataset or an ImgPlus: with the input's own
   * axes if it has its shape and calibration, and else with X, Y and those of Channel, Z and Time
   * that it has.
   */
  public static Optional<Object> like(Object input, ImagePlus result) {
    return ImgPlusAxes.of(input)
        .map(
            axes -> {
              Raster before = raster("input", (RandomAccessibleInterval<?>) input);
              Raster after = Pixels.of(result);
              return result.getStack().isVirtual()
                  ? wrap(axes, before, after, after.view())
                  : wrap(axes, before, after, planes(result));
            });
  }

  private static <T extends NativeType<T> & RealType<T>> Object wrap(
      ImgPlusAxes input, Raster before, Raster after, RandomAccessibleInterval<T> pixels) {
    if (Arrays.equals(before.view().dimensionsAsLongArray(), pixels.dimensionsAsLongArray())
        && before.calibration.equals(after.calibration)) {
      return input.wrap(input.rearrange(pixels, Raster.AXES), after.title());
    }
    Calibration scale = after.calibration;
    List<Axis> all = new ArrayList<>();
    all.add(space('x', scale.getUnit(), scale.pixelWidth, scale.xOrigin));
    all.add(space('y', scale.getYUnit(), scale.pixelHeight, scale.yOrigin));
    all.add(new Axis('c', "", 1, 0));
    all.add(space('z', scale.getZUnit(), scale.pixelDepth, scale.zOrigin));
    boolean timed = scale.frameInterval > 0;
    all.add(new Axis('t', timed ? scale.getTimeUnit() : "", timed ? scale.frameInterval : 1, 0));
    int[] needed = Vectors.indices(all.size(), d -> d < 2 || pixels.dimension(d) > 1);
    List<Axis> kept = Arrays.stream(needed).mapToObj(all::get).collect(Collectors.toList());
    return input.wrap(
        ImgPlusAxes.arrange(pixels, Raster.AXES, ImgPlusAxes.letters(kept)), after.title(), kept);
  }

  private static Axis space(char letter, String unit, double scale, double origin) {
    return new Axis(letter, unit.matches("pixels?") ? "" : unit, scale, 0 - origin * scale);
  }

  private static PlanarImg<FloatType, FloatArray> planes(ImagePlus image) {
    List<FloatArray> planes =
        IntStream.rangeClosed(1, image.getStackSize())
            .mapToObj(plane -> new FloatArray((float[]) image.getStack().getPixels(plane)))
            .collect(Collectors.toList());
    PlanarImg<FloatType, FloatArray> img =
        new PlanarImg<>(
            planes, Arrays.stream(image.getDimensions()).asLongStream().toArray(), new Fraction());
    img.setLinkedType(new FloatType(img));
    return img;
  }
}
