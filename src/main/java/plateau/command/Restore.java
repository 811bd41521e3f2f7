package plateau.command;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.api.Imaging;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.io.Pixels;
import plateau.settings.Channels;
import plateau.settings.Settings;

/** Denoises, deblurs and partitions an image or a stack. */
@Plugin(
    type = Command.class,
    name = "restore",
    label = "Plateau Restore",
    description = "Denoise, deblur, fill gaps and partition an image or a stack.",
    headless = true,
    visible = false)
public final class Restore extends PlateauCommand {
  /** What the slices of a stack are. */
  private enum Stack {
    VOLUME,
    SLICES
  }

  private static final Option INPUT =
      Option.of(
          Option.Kind.IMAGE, "input", "Image", "The image or stack. NaN pixels are filled in.");
  private static final Option SIGMA =
      Option.text(
              "sigma",
              "Gaussian blur (image units)",
              "0",
              "The standard deviation of a Gaussian blur, in the image's unit of length: one width,"
                  + " XYxZ or XxYxZ.")
          .everyday();
  private static final Option PSF =
      Option.of(
              Option.Kind.IMAGE,
              "psf",
              "Or a PSF image",
              "An image of the blur, which is scaled to sum 1. Its origin is pixel n / 2, and the"
                  + " edges are mirrored.")
          .everyday();
  private static final Option STACK =
      Option.choice(
              "stack",
              "Solve a stack as",
              Stack.VOLUME,
              "Whether the slices form one volume or are solved apart. Time points are always"
                  + " apart.")
          .everyday();

  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable
  Object input,
      factor,
      loss,
      sigma,
      psf,
      stack,
      edges,
      channels,
      method,
      effort,
      lambda,
      background,
      min,
      max,
      prior,
      frame,
      boundary,
      labels,
      residual,
      doubt;

  @Override
  List<Option> ownOptions() {
    return Arrays.asList(
        INPUT,
        SolverKeys.FACTOR,
        SolverKeys.LOSS.everyday(),
        SIGMA,
        PSF,
        STACK,
        SolverKeys.EDGES.everyday(),
        SolverKeys.CHANNELS,
        SolverKeys.METHOD,
        SolverKeys.EFFORT,
        SolverKeys.LAMBDA,
        SolverKeys.BACKGROUND,
        SolverKeys.MIN,
        SolverKeys.MAX,
        SolverKeys.PRIOR,
        SolverKeys.FRAME,
        SolverKeys.BOUNDARY,
        SolverKeys.LABELS,
        SolverKeys.RESIDUAL,
        SolverKeys.DOUBT);
  }

  @Override
  void compute(Run run) {
    Values values = run.values();
    Settings settings =
        SolverKeys.readForImages(run)
            .withChannels(values.choice(SolverKeys.CHANNELS, Channels.class));
    ImagePlus given = values.image(INPUT);
    Result restored =
        Plateau.restore(
            Pixels.view(given), imaging(run, given.getCalibration()), settings, run.monitor());
    run.figures(restored);
    ImagePlus image = Pixels.toImageJ(Run.title(given.getTitle(), "plateau"), restored.image());
    image = image.getNChannels() > 1 ? Pixels.composite(image, given) : image;
    Pixels.calibrate(image, given);
    SolverKeys.extras(run, restored, UnaryOperator.identity(), image, given);
    run.result(image);
  }

  private static Imaging imaging(Run run, Calibration voxel) {
    Values values = run.values();
    Imaging imaging =
        Imaging.sharp()
            .withAxes(
                values.choice(STACK, Stack.class) == Stack.VOLUME
                    ? Pixels.AXES
                    : Pixels.AXES.replace('z', 't'))
            .withVoxel(
                Math.abs(voxel.pixelWidth),
                Math.abs(voxel.pixelHeight),
                Math.abs(voxel.pixelDepth));
    double[] widths =
        values.numbers(SIGMA, "[xX]", 3, "one width, or XYxZ, or XxYxZ, such as 0.1x0.4");
    if (!values.isGiven(PSF)) {
      return imaging.withGaussian(
          widths[0], widths[Math.max(0, widths.length - 2)], widths[widths.length - 1]);
    }
    Checks.require(Vectors.maxAbs(widths) == 0, "Both psf and sigma are given; keep one.");
    ImagePlus blur = values.image(PSF);
    Calibration other = blur.getCalibration();
    if (other.scaled()
        && voxel.scaled()
        && (Math.abs(other.pixelWidth / voxel.pixelWidth - 1) > 0.05
            || (blur.getStackSize() > 1
                && Math.abs(other.pixelDepth / voxel.pixelDepth - 1) > 0.05))) {
      run.warn(
          "The psf's voxel size differs from the image's, but it was applied pixel for pixel;"
              + " rescale it first.");
    }
    return imaging.withPsf(Pixels.grey("psf", blur));
  }
}
