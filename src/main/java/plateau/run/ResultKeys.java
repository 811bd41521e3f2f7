package plateau.run;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import plateau.imagej.Charts;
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
          .help(
              "CSV of each phase's value, size and fractions with their ranges. The report then has"
                  + " the porosity.");
  static final Option<String> ENVELOPE =
      Option.file("envelope", "Envelope and pores", ".tif")
          .help(
              "TIFF with 0 outside the sample, 1 for its solid, 2 for open pores and 3 for closed"
                  + " ones.");
  static final Option<String> SIZES =
      Option.file("sizes", "Size histogram", ".png")
          .help("PNG of the labels' equivalent diameters, by number and by area or volume.");
  static final Option<String> OUTLINES =
      Option.file("outlines", "Outlines", ".zip")
          .help("RoiSet.zip of each region's outline in each slice.");

  public static final Option<Double> SMALLEST =
      Option.number("smallest", "Smallest region (area or volume)", "0")
          .help(
              "A smaller region joins its most alike neighbour. It is in the image's unit, squared"
                  + " for a slice and cubed for a volume. With objects, a smaller object is"
                  + " dropped, and the result stays as it is.")
          .on(Option.Page.REGIONS)
          .that(Trait.SOLVER)
          .idleFor(Finding.UNUSED_OBJECTS);
  public static final Option<Shells> SHELLS =
      Option.choice("shells", "Shells along blurred edges", Shells.AUTO)
          .help(
              "remove gives thin regions that lie between a brighter and a darker one to their"
                  + " neighbours. auto does so where restore's automatic lambda finds texture or"
                  + " blur.")
          .on(Option.Page.REGIONS)
          .that(Trait.SOLVER)
          .idleIf(
              values -> !SolverKeys.hasRegions(values),
              "it needs flat regions, from method=best or paper with prior=gradient")
          .idleFor(Finding.ONE_ROW);

  /** Those of the commands that solve for images. */
  public static final OptionList FOR_IMAGES =
      OptionList.of(SHELLS, LABELS, TABLE, SIZES, CLASSES, FRACTIONS, ENVELOPE, OUTLINES)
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
      "sizes: Size histogram",
      "envelope: Envelope and pores",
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

  static boolean wantsLabels(Run run) {
    return run.wants(LABELS) || run.wants(SIZES) || wantsTable(run) || wantsOutlines(run);
  }

  public static boolean wantsFractions(Run run) {
    return run.wants(FRACTIONS) || run.wants(ENVELOPE);
  }

  static boolean wantsPhases(Run run) {
    return run.wants(CLASSES) || wantsFractions(run);
  }

  public static Set<Layer> layers(Run run) {
    Set<Layer> layers = EnumSet.of(Layer.IMAGE);
    OptionValues values = run.values();
    if (SolverKeys.hasRegions(values)
        && (wantsPhases(run) || (wantsLabels(run) && !GroupingKeys.findsObjects(values)))) {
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

  /** With the rules for specks and shells, given the size of one pixel or voxel. */
  public static Settings withSmallest(Settings settings, OptionValues values, double pixel) {
    double size = values.get(SMALLEST);
    if (size < 0) {
      throw values.refusal(SMALLEST, "0 or more");
    }
    size = GroupingKeys.findsObjects(values) ? 0 : size;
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
