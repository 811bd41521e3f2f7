package plateau.restore.job;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.array.Checks;
import plateau.array.Images;
import plateau.array.LengthUnits;
import plateau.array.Memory;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.io.PhysicalUnits;
import plateau.io.Raster;
import plateau.monitor.WarningCode;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.OptionValues;
import plateau.option.Parsers;
import plateau.restore.ImagingModel;
import plateau.run.Run;

/** The keys that say how an image to restore was made. */
public final class ImagingKeys {
  /** What the slices of a stack are. */
  enum Stack {
    VOLUME,
    SLICES
  }

  static final Option<double[]> SIGMA =
      Option.text("sigma", "Gaussian blur (image units)", "0")
          .help(
              "The standard deviation of a Gaussian blur, in the image's unit of length: one width,"
                  + " XYxZ or XxYxZ.")
          .everyday()
          .parsedBy(Parsers.numbers("[xX]", 3, "one width, or XYxZ, or XxYxZ, such as 0.1x0.4"));
  static final Option<String> PSF =
      Option.of(Option.Kind.IMAGE, "psf", "PSF image")
          .help(
              "An image of the blur, which is scaled to sum 1. Its origin is pixel n / 2, and the"
                  + " edges are mirrored.");
  static final Option<OptionalDouble> FLOOR =
      Option.numberOr("floor", "Background of the PSF", "auto")
          .help("Is taken off the psf, whose values then stop at 0. auto is the median of its rim.")
          .preset("0")
          .idleIf(values -> !values.isGiven(PSF), "it is for a psf");
  static final Option<Stack> STACK =
      Option.choice("stack", "Solve a stack as", Stack.VOLUME)
          .help(
              "Whether the slices form one volume or are solved apart. Time points are always"
                  + " apart.")
          .called("one volume", "separate slices")
          .everyday()
          .idleFor(Finding.ONE_SLICE);
  static final Option<OptionalInt> GUIDE =
      Option.countOr("guide", "Guide channel", "none")
          .help(
              "The channel, counted from 1, in which the regions are found; the others are only"
                  + " fitted on them. Or none.")
          .idleFor(Finding.ONE_CHANNEL);

  /** A PSF this wide has reached its background at its rim. */
  private static final int WIDE = 9;

  private ImagingKeys() {}

  static ImagingModel read(Run run, Raster image) {
    OptionValues values = run.values();
    double[] voxel = PhysicalUnits.voxel(image.calibration);
    ImagingModel model = new ImagingModel();
    model.axes = Raster.AXES;
    model.voxel = voxel;
    values.get(GUIDE).ifPresent(channel -> model.setGuide(channel - 1));
    double[] widths = values.get(SIGMA);
    if (!values.isGiven(PSF)) {
      model.setGaussian(
          widths[0], widths[Math.max(0, widths.length - 2)], widths[widths.length - 1]);
      return model.validated();
    }
    Checks.require(Vectors.maxAbs(widths) == 0, "Both psf and sigma are given; keep one.");
    Raster blur = values.image(PSF);
    run.report().blur(blur.width(), blur.height(), blur.planes());
    double[] other = PhysicalUnits.voxel(blur.calibration);
    double ratio = LengthUnits.ratio(blur.calibration.getUnit(), image.calibration.getUnit());
    // Less than 5 % is rounding in a file's header, or too little to matter.
    IntPredicate differs = axis -> Math.abs(ratio * other[axis] / voxel[axis] - 1) > 0.05;
    if (blur.calibration.scaled()
        && image.calibration.scaled()
        && (differs.test(0) || (blur.planes() > 1 && differs.test(2)))) {
      run.warn(WarningCode.PSF_VOXEL);
    }
    model.setPsf(levelled(run, blur));
    return model.validated();
  }

  private static RandomAccessibleInterval<DoubleType> levelled(Run run, Raster psf) {
    Memory.require(32 * psf.samples(), "The psf", "crop it around its centre");
    RandomAccessibleInterval<DoubleType> given = psf.grey(PSF.key);
    double[] taps = Images.copy(given);
    int width = psf.width();
    IntPredicate endRow = p -> psf.height() > 1 && (p / width + 1) % psf.height() < 2;
    int[] border = Vectors.indices(taps.length, p -> (p + 1) % width < 2 || endRow.test(p));
    double[] rim =
        Arrays.stream(border).mapToDouble(p -> taps[p]).filter(Double::isFinite).toArray();
    double usual = rim.length == 0 ? 0 : Sorting.select(rim, rim.length, rim.length / 2);
    double floor = run.values().get(FLOOR).orElse(usual);
    run.used(FLOOR, floor);
    // A rim below half the peak is background, and it matters from a quarter of the sum.
    if (floor == 0
        && width >= WIDE
        && usual < Vectors.maxAbs(taps) / 2
        && usual * taps.length > Arrays.stream(taps).sum() / 4) {
      run.warn(WarningCode.PSF_BACKGROUND);
    }
    return floor == 0
        ? given
        : Images.wrap(Vectors.map(taps, tap -> Math.max(0, tap - floor)), Images.grid(given));
  }
}
