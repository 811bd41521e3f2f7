package plateau.command;

import java.util.Arrays;
import java.util.OptionalDouble;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.api.Boundary;
import plateau.api.CtGeometry;
import plateau.api.LossType;
import plateau.api.Method;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.api.Settings;
import plateau.io.Numbers;
import plateau.monitor.Monitor;

/** Reconstructs a slice from a sinogram. */
@Plugin(
    type = Command.class,
    name = "ct",
    label = "Plateau Reconstruct CT",
    description = "Reconstruct a slice from a parallel-beam sinogram of line integrals.",
    headless = true,
    visible = false)
public final class ReconstructCt extends ScanCommand {
  private static final Settings DEFAULTS = Settings.forCt();
  private static final String NONE = "none";
  private static final String DETECTOR = "detector";

  @Parameter(
      label = "Slice size (pixels)",
      description = "N, WxH, or detector: a square as wide as the detector.",
      required = false,
      persist = false)
  private String size = DETECTOR;

  @Parameter(
      label = "Method",
      description =
          "best finds flat regions; paper is PPSNA as published; fbp and sirt are for comparison.",
      choices = {"best", "paper", "fbp", "sirt"},
      required = false,
      persist = false)
  private String method = Words.of(DEFAULTS.method());

  @Parameter(
      label = "Coarseness (above 1: fewer regions)",
      description = "Multiplies the automatic lambda: above 1 for fewer regions, below 1 for more.",
      required = false,
      persist = false)
  private String factor = Numbers.format(DEFAULTS.factor());

  @Parameter(
      label = "Cost of a jump (lambda)",
      description = "The cost of one jump in the units of the loss, or auto.",
      required = false,
      persist = false,
      attrs = @Attr(name = Option.ADVANCED))
  private String lambda = "auto";

  @Parameter(
      label = "Loss",
      description = "l2 is half the sum of squares; l1, the sum of magnitudes, ignores outliers.",
      choices = {"l2", "l1"},
      required = false,
      persist = false,
      attrs = @Attr(name = Option.ADVANCED))
  private String loss = Words.of(DEFAULTS.loss());

  @Parameter(
      label = "Lowest value",
      description = "The lower bound, or none. fbp ignores the bounds.",
      required = false,
      persist = false,
      attrs = @Attr(name = Option.ADVANCED))
  private String min = Numbers.format(DEFAULTS.min());

  @Parameter(
      label = "Highest value",
      description = "The upper bound, or none.",
      required = false,
      persist = false,
      attrs = @Attr(name = Option.ADVANCED))
  private String max = NONE;

  @Parameter(
      label = "Boundaries",
      description = "round counts nearly their true length; axial counts jumps along x and y only.",
      choices = {"round", "axial"},
      required = false,
      persist = false,
      attrs = @Attr(name = Option.ADVANCED))
  private String boundary = Words.of(DEFAULTS.boundary());

  @Parameter(
      label = "SIRT iterations",
      description = "The iterations of sirt.",
      required = false,
      persist = false,
      attrs = @Attr(name = Option.ADVANCED))
  private String iterations = Numbers.format(DEFAULTS.iterations());

  @Override
  Result transform(
      Img<DoubleType> values,
      CtGeometry geometry,
      Settings defaults,
      Monitor progress,
      Report notes) {
    Result result = Plateau.reconstruct(values, sized(geometry), settings(defaults), progress);
    notes.used("size", result.image().dimension(0) + "x" + result.image().dimension(1));
    return result;
  }

  @Override
  String titleSuffix() {
    Method chosen = Words.choice("method", method, Method.class);
    return chosen == Method.BEST ? "plateau" : Words.of(chosen);
  }

  private CtGeometry sized(CtGeometry geometry) {
    if (Words.is(size, DETECTOR)) {
      return geometry;
    }
    String[] sides = size.split("[xX]", -1);
    if (sides.length > 2
        || !Arrays.stream(sides).allMatch(side -> Numbers.parse(side).isPresent())) {
      throw Words.refusal("size", size, "N or WxH in pixels, such as 512 or 512x200");
    }
    return geometry.withSize(
        Words.count("size", sides[0]), Words.count("size", sides[sides.length - 1]));
  }

  private Settings settings(Settings defaults) {
    Settings settings =
        defaults
            .withMethod(Words.choice("method", method, Method.class))
            .withLoss(Words.choice("loss", loss, LossType.class))
            .withBoundary(Words.choice("boundary", boundary, Boundary.class))
            .withFactor(Words.number("factor", factor))
            .withIterations(Words.count("iterations", iterations))
            .withBounds(
                Words.numberOr(NONE, "min", min).orElse(Double.NEGATIVE_INFINITY),
                Words.numberOr(NONE, "max", max).orElse(Double.POSITIVE_INFINITY));
    OptionalDouble fixed = Words.numberOr("auto", "lambda", lambda);
    return fixed.isPresent() ? settings.withLambda(fixed.getAsDouble()) : settings;
  }
}
