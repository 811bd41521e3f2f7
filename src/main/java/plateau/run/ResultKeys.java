package plateau.run;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import plateau.imagej.Charts;
import plateau.measure.Grouping;
import plateau.monitor.WarningCode;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.Option.Trait;
import plateau.option.OptionList;
import plateau.option.OptionValues;
import plateau.option.Parsers;
import plateau.result.FitSummary;
import plateau.settings.Settings;
import plateau.settings.Shells;

/** The keys that ask for more than the main result, and that say how regions are grouped. */
public final class ResultKeys {
  /** The word of {@code show} that copies the table into ImageJ's Results. */
  public static final String RESULTS = "results";

  /** The word of {@code show} that adds the outlines to the ROI Manager. */
  static final String MANAGER = "manager";

  static final Option<List<String>> SHOW =
      Option.of(Option.Kind.WINDOWS, "show", "Also show")
          .help(
              "The further results to open in ImageJ or to hand to a script, with commas between"
                  + " them; or none. results copies the table into the Results table, replacing"
                  + " what is there.")
          .preset("none")
          .everyday()
          .that(Trait.KEEPS_RESULT)
          .parsedBy(Parsers::words);

  public static final Option<String> LABELS =
      Option.file("labels", "Labels", ".tif").help("TIFF of each pixel's region, numbered from 1.");
  public static final Option<String> TABLE =
      Option.file("table", "Table", ".csv")
          .help("CSV with a row for each region, or for each step.");
  public static final Option<String> PLOT =
      Option.file("plot", "Picture", ".png")
          .help(
              "PNG of the input, the result and the residual; of a stack's middle slice, or the"
                  + " first traces.");
  public static final Option<String> CONVERGENCE =
      Option.file("convergence", "Convergence plot", ".png")
          .help(
              "PNG of the energy and the stationarity at each stage of the solve; of several, the"
                  + " one with the most regions.");
  public static final Option<String> RESIDUAL =
      Option.file("residual", "Residual", ".tif")
          .help("TIFF of the data less what the result predicts.");
  static final Option<String> DOUBT =
      Option.file("doubt", "Doubt map", ".tif")
          .help("TIFF of how doubtful each pixel is, in the result's units.");
  static final Option<String> CLASSES =
      Option.file("classes", "Phase image", ".tif")
          .help("TIFF of each pixel's phase, from 1 for the darkest.");
  static final Option<String> FRACTIONS =
      Option.file("fractions", "Phase table", ".csv")
          .help("CSV of each phase's value, size and fraction.");
  static final Option<String> OUTLINES =
      Option.file("outlines", "Outlines", ".zip")
          .help("RoiSet.zip of each region's outline in each slice.");

  public static final Option<Double> SMALLEST =
      Option.number("smallest", "Smallest region (area or volume)", "0")
          .help(
              "A smaller region joins its most alike neighbour. It is in the image's unit, squared"
                  + " for a slice and cubed for a volume.")
          .on(Option.Page.REGIONS)
          .that(Trait.SOLVER);
  public static final Option<Shells> SHELLS =
      Option.choice("shells", "Shells along blurred edges", Shells.AUTO)
          .help(
              "remove gives thin regions that lie between a brighter and a darker one to their"
                  + " neighbours. auto does so where restore's automatic lambda finds texture or"
                  + " blur.")
          .on(Option.Page.REGIONS)
          .that(Trait.SOLVER)
          .idleIf(
              values ->
                  SolverKeys.isClassic(values)
                      || values.is(SolverKeys.METHOD, "tv")
                      || SolverKeys.usesFrame(values),
              "it needs flat regions, from method=best or paper with prior=gradient")
          .idleFor(Finding.ONE_ROW);
  public static final Option<OptionalInt> PHASES =
      Option.countOr("phases", "Group into phases (how many)", "none")
          .help(
              "Groups the regions into so many classes of brightness; or none. Whatever needs"
                  + " phases gets 2.")
          .on(Option.Page.REGIONS)
          .that(Trait.AFTER_SOLVE)
          .idleFor(Finding.NO_PHASES);
  static final Option<Boolean> JOIN =
      Option.flag("join", "Join regions of one phase")
          .help(
              "Gives touching regions of one phase one label, across slices too: whole particles or"
                  + " pores.")
          .on(Option.Page.REGIONS)
          .that(Trait.AFTER_SOLVE)
          .idleFor(Finding.NO_OBJECTS);
  static final Option<Grouping.Zero> ZERO =
      Option.choice("zero", "Background (label 0)", Grouping.Zero.NONE)
          .help(
              "What gets the label 0 and no row in the table: the largest region, or the darkest or"
                  + " the brightest phase.")
          .called("none", "the largest region", "the darkest phase", "the brightest phase")
          .on(Option.Page.REGIONS)
          .that(Trait.AFTER_SOLVE)
          .idleFor(Finding.NO_OBJECTS);

  /** Those of the commands that solve for images. */
  public static final OptionList FOR_IMAGES =
      OptionList.of(PHASES, SHELLS, JOIN, ZERO, LABELS, TABLE, CLASSES, FRACTIONS, OUTLINES)
          .and(RESIDUAL, DOUBT, PLOT, CONVERGENCE, Shard.WORKDIR, LambdaSweep.without(Shard.KEY));

  private ResultKeys() {}

  /** The key {@code show} for images, with any further choices. */
  public static Option<?> showForImages(String... more) {
    String[] all = {
      "labels: Labels",
      "table: Table of regions",
      "outlines: Outlines",
      "classes: Phase image",
      "fractions: Phase table",
      MANAGER + ": ROIs in the manager",
      "residual: Residual",
      "doubt: Doubt map",
      "convergence: Convergence plot",
      RESULTS + ": Table into Results"
    };
    return show(Stream.of(all, more).flatMap(Arrays::stream).toArray(String[]::new));
  }

  /** From choices written as "word: caption". */
  public static Option<?> show(String... choices) {
    IntFunction<String[]> part =
        k -> Arrays.stream(choices).map(choice -> choice.split(": ", 2)[k]).toArray(String[]::new);
    return SHOW.words(part.apply(0)).called(part.apply(1));
  }

  static boolean wantsTable(Run run) {
    return run.wants(TABLE) || run.shows(RESULTS);
  }

  static boolean wantsOutlines(Run run) {
    return run.wants(OUTLINES) || run.shows(MANAGER);
  }

  static boolean wantsPhases(Run run) {
    return run.wants(CLASSES) || run.wants(FRACTIONS);
  }

  /** Tells the run which ways of grouping regions none of its results shows. */
  static void noteUnused(Run run) {
    boolean objects = run.wants(LABELS) || wantsTable(run) || wantsOutlines(run);
    Grouping.Zero zero = run.values().get(ZERO);
    boolean byPhase =
        run.values().get(JOIN) || zero == Grouping.Zero.DARKEST || zero == Grouping.Zero.BRIGHTEST;
    run.note(Finding.NO_OBJECTS, !objects);
    run.note(Finding.NO_PHASES, !wantsPhases(run) && !wantsTable(run) && !(objects && byPhase));
  }

  public static Set<Layer> layers(Run run) {
    Set<Layer> layers = EnumSet.of(Layer.IMAGE);
    if (run.wants(LABELS) || wantsTable(run) || wantsOutlines(run) || wantsPhases(run)) {
      layers.add(Layer.LABELS);
    }
    if (run.wants(RESIDUAL) || run.wants(PLOT)) {
      layers.add(Layer.RESIDUAL);
    }
    if (run.wants(DOUBT)) {
      layers.add(Layer.DOUBT);
    }
    return layers;
  }

  /** The channel gives the regions their values. */
  static Grouping grouping(Run run, int channel) {
    OptionValues values = run.values();
    int phases = values.get(PHASES).orElse(wantsPhases(run) ? 2 : 0);
    return new Grouping(phases, values.get(JOIN), values.get(ZERO), channel);
  }

  /** With the rules for specks and shells, given the size of one pixel or voxel. */
  public static Settings withSmallest(Settings settings, OptionValues values, double pixel) {
    double size = values.get(SMALLEST);
    if (size < 0) {
      throw values.refusal(SMALLEST, "0 or more");
    }
    return settings
        .withShells(values.get(SHELLS))
        .withSmallestRegion((int) Math.max(1, Math.ceil(size / pixel * (1 - 1e-6))));
  }

  public static void convergence(Run run, String title) {
    Optional<FitSummary> fit =
        run.report().summary().fit().filter(course -> course.energies.length > 0);
    if (fit.isPresent()) {
      FitSummary course = fit.get();
      String name = title + "-convergence";
      run.picture(
          CONVERGENCE, () -> Charts.convergence(name, course.energies, course.stationarities));
    } else if (run.wants(CONVERGENCE)) {
      run.warn(WarningCode.NO_CONVERGENCE_PLOT);
    }
  }
}
