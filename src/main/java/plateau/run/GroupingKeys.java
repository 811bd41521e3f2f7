package plateau.run;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import plateau.measure.Grouping;
import plateau.measure.ObjectSearch.Polarity;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.Option.Trait;
import plateau.option.OptionList;
import plateau.option.OptionValues;
import plateau.option.Parsers;

/** The keys that say what is labelled: objects, phases, or the solver's regions. */
public final class GroupingKeys {
  private static final String BY_OBJECTS = "objects makes the labels";

  static final Option<Polarity> OBJECTS =
      Option.choice("objects", "Objects", Polarity.NONE)
          .help(
              "bright or dark gives one label to each nucleus, particle or pore, and 0 to the"
                  + " background and to the air around a sample. Touching ones are split. none"
                  + " labels the flat regions.")
          .called(
              "none: label the flat regions", "bright on a dark background", "dark, such as pores")
          .that(Trait.AFTER_SOLVE)
          .idleFor(Finding.NO_OBJECTS);
  static final Option<Grouping.Zero> ZERO =
      Option.choice("zero", "Background (label 0)", Grouping.Zero.NONE)
          .help(
              "Without objects, what gets the label 0 and no row in the table: the largest region,"
                  + " or the darkest or the brightest phase.")
          .called("none", "the largest region", "the darkest phase", "the brightest phase")
          .that(Trait.AFTER_SOLVE)
          .idleIf(GroupingKeys::findsObjects, BY_OBJECTS)
          .idleFor(Finding.NO_OBJECTS);
  static final Option<OptionalInt> PHASES =
      Option.countOr("phases", "Group into phases (how many)", "none")
          .help(
              "Groups the regions into so many classes of brightness; or none. Whatever needs"
                  + " phases gets 2, or one for each of the materials.")
          .that(Trait.AFTER_SOLVE)
          .idleFor(Finding.PHASES_OF_OBJECTS, Finding.NO_PHASES);
  static final Option<double[]> THRESHOLDS =
      Option.text("thresholds", "Thresholds between phases", "auto")
          .help(
              "Rising values of the result, with commas between them; or auto, for Otsu's. Bright"
                  + " objects are then what reaches the last, and dark ones what is below the"
                  + " first.")
          .parsedBy(
              Parsers.numbers(
                  ",",
                  Grouping.MOST_PHASES - 1,
                  "rising values with commas between them, such as 0.01,0.03, or auto"))
          .that(Trait.AFTER_SOLVE)
          .idleFor(Finding.NO_LABELS);
  static final Option<Boolean> JOIN =
      Option.flag("join", "Join regions of one phase")
          .help("Gives touching regions of one phase one label, across slices too.")
          .that(Trait.AFTER_SOLVE)
          .idleIf(GroupingKeys::findsObjects, BY_OBJECTS)
          .idleFor(Finding.NO_OBJECTS);
  static final Option<OptionalDouble> CLOSING =
      Option.numberOr("closing", "Closing for the envelope (length)", "auto")
          .help(
              "The diameter of the ball that is rolled around the solid to find the sample's"
                  + " envelope, in the image's unit. A narrower opening is a pore. auto is five"
                  + " pore diameters.")
          .that(Trait.AFTER_SOLVE)
          .idleFor(Finding.NO_FRACTIONS);

  /** Those that say what is background. */
  public static final OptionList BACKGROUND = OptionList.of(OBJECTS, ZERO);

  public static final OptionList FOR_PHASES =
      OptionList.of(PHASES, THRESHOLDS, JOIN, CLOSING).on(Option.Page.REGIONS);

  private GroupingKeys() {}

  static boolean findsObjects(OptionValues values) {
    return values.get(OBJECTS) != Polarity.NONE;
  }

  /** Tells the run which ways of grouping regions none of its results shows. */
  static void noteUnused(Run run) {
    OptionValues values = run.values();
    boolean labels = ResultKeys.wantsLabels(run);
    boolean phases = ResultKeys.wantsPhases(run);
    boolean objects = findsObjects(values);
    Grouping.Zero zero = values.get(ZERO);
    boolean byPhase =
        values.get(JOIN)
            || zero == Grouping.Zero.DARKEST
            || zero == Grouping.Zero.BRIGHTEST
            || !SolverKeys.hasRegions(values);
    run.note(Finding.NO_OBJECTS, !labels);
    run.note(Finding.UNUSED_OBJECTS, objects && !labels);
    run.note(Finding.PHASES_OF_OBJECTS, objects && !phases);
    run.note(Finding.NO_PHASES, !phases && !ResultKeys.wantsTable(run) && !(labels && byPhase));
    boolean cut = ResultKeys.wantsTable(run) || (labels && (byPhase || objects));
    run.note(Finding.NO_LABELS, !phases && !cut);
    run.note(Finding.NO_FRACTIONS, !ResultKeys.wantsFractions(run));
  }

  static Grouping read(Run run) {
    OptionValues values = run.values();
    if (values.get(CLOSING).orElse(0) < 0) {
      throw values.refusal(CLOSING, "a length of 0 or more, or auto");
    }
    boolean objects = findsObjects(values);
    Grouping grouping =
        new Grouping(
            values
                .get(PHASES)
                .orElse(
                    values.get(THRESHOLDS).length > 0 || values.isDefault(SolverKeys.MATERIALS)
                        ? 0
                        : run.report().materials()),
            values.get(THRESHOLDS),
            values.get(JOIN) && !objects,
            objects ? Grouping.Zero.NONE : values.get(ZERO));
    return ResultKeys.wantsPhases(run) ? grouping.inPhases(false) : grouping;
  }
}
