package plateau.command;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import plateau.array.Checks;
import plateau.settings.Boundary;
import plateau.settings.Channels;
import plateau.settings.Edges;
import plateau.settings.Effort;
import plateau.settings.Frame;
import plateau.settings.LossType;
import plateau.settings.Method;
import plateau.settings.Prior;
import plateau.settings.Settings;

/** The keys that say what to minimise, and the settings that they make. */
final class SolverKeys {
  static final Option FACTOR =
      Option.text(
              "factor",
              "More or fewer regions",
              "1",
              "Multiplies the automatic lambda: above 1 for fewer regions or steps, below 1 for"
                  + " more.")
          .everyday();
  static final Option LAMBDA =
      Option.text(
          "lambda",
          "Cost of a jump (lambda)",
          "auto",
          "The cost of one jump in the units of the loss, or auto. With method=tv, the weight of"
              + " total variation.");
  static final Option LOSS =
      Option.choice(
              "loss",
              "Noise",
              LossType.L2,
              Arrays.stream(LossType.values())
                  .map(loss -> loss.family().help)
                  .collect(Collectors.joining("; ", "", ".")))
          .called(
              Arrays.stream(LossType.values())
                  .map(loss -> loss.family().caption)
                  .toArray(String[]::new));
  static final Option BACKGROUND =
      Option.text(
          "background",
          "Background counts",
          "0",
          "For loss=kl: the counts that each sample receives besides the signal.");
  static final Option MIN = Option.text("min", "Lowest value", "none", "The lower bound, or none.");
  static final Option MAX =
      Option.text("max", "Highest value", "none", "The upper bound, or none.");
  static final Option METHOD =
      Option.choice(
              "method",
              "Method",
              Method.BEST,
              "best is Plateau's own search; paper is PADMM then PPSNA as published; tv is total"
                  + " variation, for comparison.")
          .among(EnumSet.of(Method.BEST, Method.PAPER, Method.TV));
  static final Option EFFORT =
      Option.choice(
          "effort",
          "Effort",
          Effort.NORMAL,
          "thorough searches longer for a lower energy, which very few views need.");
  static final Option CHANNELS =
      Option.choice(
          "channels",
          "Channels",
          Channels.SHARED,
          "Whether channels or traces have shared jumps, each weighted by its noise; shared jumps,"
              + " unweighted; or separate fits.");
  static final Option PRIOR =
      Option.choice(
          "prior",
          "What is counted",
          Prior.GRADIENT,
          "gradient counts unequal neighbours; frame counts wavelet-frame coefficients, and keeps"
              + " ramps.");
  static final Option FRAME =
      Option.choice(
          "frame",
          "Wavelet frame",
          Frame.LINEAR,
          "For prior=frame: the linear B-spline frame, or Haar's.");
  static final Option BOUNDARY =
      Option.choice(
          "boundary",
          "Boundaries",
          Boundary.ROUND,
          "round counts nearly their true size; axial counts each jump along an axis as 1.");
  static final Option EDGES =
      Option.choice(
          "edges",
          "Edges",
          Edges.SHARP,
          "sharp gives exactly flat regions; soft gives border pixels partial-volume values.");

  private SolverKeys() {}

  /** The settings from the keys of every solving command, given what it calls its regions. */
  static Settings read(Run run, String regions) {
    Values values = run.values();
    Settings settings =
        run.settings()
            .withMethod(values.choice(METHOD, Method.class))
            .withEffort(values.choice(EFFORT, Effort.class))
            .withLoss(values.choice(LOSS, LossType.class))
            .withBackground(values.number(BACKGROUND))
            .withFactor(values.number(FACTOR))
            .withHistory(run.wants(ResultKeys.CONVERGENCE))
            .withBounds(
                values.numberOr("none", MIN).orElse(Double.NEGATIVE_INFINITY),
                values.numberOr("none", MAX).orElse(Double.POSITIVE_INFINITY));
    run.report().energy(settings, regions);
    OptionalDouble fixed = values.numberOr("auto", LAMBDA);
    if (fixed.isPresent() && settings.factor() != 1) {
      run.warn("factor was ignored: it multiplies only lambda=auto.");
    }
    return fixed.isPresent() ? settings.withLambda(fixed.getAsDouble()) : settings;
  }

  /** The same with the keys of the commands that solve for images. */
  static Settings readForImages(Run run) {
    Values values = run.values();
    Settings settings =
        read(run, "regions")
            .withPrior(values.choice(PRIOR, Prior.class))
            .withFrame(values.choice(FRAME, Frame.class))
            .withBoundary(values.choice(BOUNDARY, Boundary.class))
            .withEdges(values.choice(EDGES, Edges.class));
    Set<Layer> layers = ResultKeys.layers(run);
    Checks.require(
        settings.hasRegions() || !layers.contains(Layer.LABELS),
        "Each of table, outlines, phases and labels needs flat regions; use method=best or paper,"
            + " with prior=gradient.");
    Checks.require(
        (settings.hasRegions() && settings.method() == Method.BEST)
            || !layers.contains(Layer.DOUBT),
        "doubt needs method=best with prior=gradient; leave it out.");
    return settings
        .withResidual(layers.contains(Layer.RESIDUAL))
        .withDiagnostics(layers.contains(Layer.DOUBT));
  }
}
