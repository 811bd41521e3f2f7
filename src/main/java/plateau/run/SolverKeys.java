package plateau.run;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.array.Checks;
import plateau.function.LossFamily;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.Option.Trait;
import plateau.option.OptionList;
import plateau.option.OptionValues;
import plateau.option.Parsers;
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
public final class SolverKeys {
  /** The reason for what {@link #isClassic} leaves idle. */
  public static final String NO_ENERGY = "fbp and sirt minimise no energy";

  public static final Option<Double> FACTOR =
      Option.number("factor", "More or fewer regions", "1")
          .help(
              "Multiplies the automatic lambda: above 1 for fewer regions or steps, below 1 for"
                  + " more.")
          .everyday()
          .that(Trait.SOLVER, Trait.MULTIPLIER)
          .idleIf(SolverKeys::isClassic, NO_ENERGY)
          .idleIf(SolverKeys::fixesLambda, "it multiplies only lambda=auto");
  public static final Option<OptionalInt> MATERIALS =
      Option.text("materials", "Materials, with air", "any")
          .parsedBy(Parsers.countOr("any", "auto"))
          .help(
              "How many values there are, air included, such as 2 for one material with pores;"
                  + " auto; or any, for free values. The values are found from the data, and the"
                  + " result takes only them.")
          .everyday()
          .that(Trait.SOLVER);
  public static final Option<OptionalDouble> LAMBDA =
      Option.numberOr("lambda", "Cost of a jump (lambda)", "auto")
          .help(
              "The cost of one jump in the units of the loss, or auto. With method=tv, the weight"
                  + " of total variation.")
          .that(Trait.SOLVER)
          .idleIf(SolverKeys::isClassic, NO_ENERGY);
  public static final Option<LossType> LOSS =
      Option.choice("loss", "Noise", LossType.L2)
          .help(losses().map(loss -> loss.help).collect(Collectors.joining("; ", "", ".")))
          .called(losses().map(loss -> loss.caption).toArray(String[]::new))
          .that(Trait.SOLVER)
          .idleIf(SolverKeys::isClassic, NO_ENERGY);
  public static final Option<Double> BACKGROUND =
      Option.number("background", "Background counts", "0")
          .help("For loss=kl: the counts that each sample receives besides the signal.")
          .idleIf(SolverKeys::isClassic, NO_ENERGY);
  public static final Option<OptionalDouble> MIN =
      Option.numberOr("min", "Lowest value", "none")
          .help("The lower bound, or none.")
          .that(Trait.SOLVER);
  public static final Option<OptionalDouble> MAX =
      Option.numberOr("max", "Highest value", "none")
          .help("The upper bound, or none.")
          .that(Trait.SOLVER);
  public static final Option<Method> METHOD =
      Option.choice("method", "Method", Method.BEST)
          .help(
              "best is Plateau's own search; paper is PADMM then PPSNA as published; tv is total"
                  + " variation, for comparison.")
          .among(EnumSet.of(Method.BEST, Method.PAPER, Method.TV))
          .that(Trait.SOLVER);
  public static final Option<Effort> EFFORT =
      Option.choice("effort", "Effort", Effort.NORMAL)
          .help("thorough searches longer for a lower energy, which very few views need.")
          .that(Trait.SOLVER)
          .idleIf(SolverKeys::isClassic, NO_ENERGY);
  public static final Option<Channels> CHANNELS =
      Option.choice("channels", "Channels", Channels.SHARED)
          .help(
              "Whether channels or traces have shared jumps, each weighted by its noise; shared"
                  + " jumps, unweighted; or separate fits.")
          .idleFor(Finding.ONE_CHANNEL, Finding.ONE_TRACE);
  public static final Option<Prior> PRIOR =
      Option.choice("prior", "What is counted", Prior.GRADIENT)
          .help(
              "gradient counts unequal neighbours; frame counts wavelet-frame coefficients, and"
                  + " keeps ramps.")
          .that(Trait.SOLVER)
          .idleIf(SolverKeys::isClassic, NO_ENERGY);
  public static final Option<Frame> FRAME =
      Option.choice("frame", "Wavelet frame", Frame.LINEAR)
          .help("For prior=frame: the linear B-spline frame, or Haar's.")
          .that(Trait.SOLVER)
          .idleIf(SolverKeys::isClassic, NO_ENERGY)
          .idleIf(values -> !usesFrame(values), "it is for prior=frame");
  public static final Option<Boundary> BOUNDARY =
      Option.choice("boundary", "Boundaries", Boundary.ROUND)
          .help("round counts nearly their true size; axial counts each jump along an axis as 1.")
          .that(Trait.SOLVER)
          .idleIf(SolverKeys::isClassic, NO_ENERGY)
          .idleIf(
              values -> usesFrame(values) && isRival(values) && fixesLambda(values),
              "prior=frame counts no boundaries")
          .idleFor(Finding.ONE_ROW);
  public static final Option<Edges> EDGES =
      Option.choice("edges", "Edges", Edges.SHARP)
          .help("sharp gives exactly flat regions; soft gives border pixels partial-volume values.")
          .that(Trait.SOLVER)
          .idleFor(Finding.ONE_ROW);

  public static final OptionList PRIORS = OptionList.of(PRIOR, FRAME, BOUNDARY);

  private SolverKeys() {}

  private static Stream<LossFamily> losses() {
    return Arrays.stream(LossType.values()).map(LossType::family);
  }

  /** Whether the method is FBP or SIRT. */
  public static boolean isClassic(OptionValues values) {
    return values.is(METHOD, "fbp") || values.is(METHOD, "sirt");
  }

  /** Whether the method is the paper's or total variation. */
  public static boolean isRival(OptionValues values) {
    return values.is(METHOD, "paper") || values.is(METHOD, "tv");
  }

  /** Whether the result will be flat regions. */
  static boolean hasRegions(OptionValues values) {
    return !isClassic(values) && !values.is(METHOD, "tv") && !usesFrame(values);
  }

  public static boolean usesFrame(OptionValues values) {
    return values.is(PRIOR, "frame");
  }

  public static boolean fixesLambda(OptionValues values) {
    return !values.is(LAMBDA, "auto");
  }

  /** The keys of the search, with a command's own forms of two of them. */
  public static OptionList search(Option<Effort> effort, Option<OptionalDouble> lambda) {
    return OptionList.of(METHOD, effort, lambda, LambdaSweep.KEY, BACKGROUND, MIN, MAX);
  }

  /** The settings from the keys of every solving command, given what it calls its regions. */
  public static Settings read(Run run, String regions) {
    OptionValues values = run.values();
    Settings settings = run.settings().withMethod(values.get(METHOD));
    settings = settings.withEffort(values.get(EFFORT)).withLoss(values.get(LOSS));
    settings = settings.withBackground(values.get(BACKGROUND)).withFactor(values.get(FACTOR));
    settings = settings.withHistory(run.wants(ResultKeys.CONVERGENCE));
    double min = values.get(MIN).orElse(Double.NEGATIVE_INFINITY);
    settings = settings.withBounds(min, values.get(MAX).orElse(Double.POSITIVE_INFINITY));
    run.report().energy(settings, regions);
    OptionalDouble fixed = values.get(LAMBDA);

    return fixed.isPresent() ? settings.withLambda(fixed.getAsDouble()) : settings;
  }

  /** The same with the keys of the commands that solve for images. */
  public static Settings readForImages(Run run) {
    OptionValues values = run.values();
    Settings settings =
        read(run, "regions").withPrior(values.get(PRIOR)).withFrame(values.get(FRAME));
    settings = settings.withBoundary(values.get(BOUNDARY)).withEdges(values.get(EDGES));
    GroupingKeys.noteUnused(run);
    Set<Layer> layers = ResultKeys.layers(run);

    Checks.require(
        (settings.hasRegions() && settings.method() == Method.BEST)
            || !layers.contains(Layer.DOUBT),
        "doubt needs method=best with prior=gradient; leave it out.");
    return withMaterials(settings, values)
        .withResidual(layers.contains(Layer.RESIDUAL))
        .withDiagnostics(layers.contains(Layer.DOUBT));
  }

  private static Settings withMaterials(Settings settings, OptionValues values) {
    OptionalInt count = values.get(MATERIALS);
    if (count.isPresent()) {
      return settings.withMaterials(count.getAsInt());
    }
    return values.isDefault(MATERIALS) ? settings : settings.withAutomaticMaterials();
  }
}
