package plateau.run;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.io.Raster;
import plateau.io.table.Numbers;
import plateau.measure.Grouping;
import plateau.measure.Labelling;
import plateau.measure.ObjectSearch;
import plateau.measure.ObjectSearch.Polarity;
import plateau.measure.PhaseTable;
import plateau.measure.SolvedImage;
import plateau.measure.Visibility;
import plateau.monitor.WarningCode;
import plateau.option.OptionValues;

/**
 * Labels a result as the keys say, and hands the run the tables and pictures that are made of that.
 */
public final class Measuring {
  /** From this share of the image, the darkest phase at its sides is taken for air. */
  private static final double AIR = 0.1;

  /** A range of the porosity is warned of if it is wider than half of it, and than this. */
  private static final double WIDE = 0.03;

  private final Run run;
  private final Grouping grouping;
  private final SolvedImage solved;
  private final StringBuilder caption = new StringBuilder();
  private @Nullable Labelling phases;

  public Measuring(Run run, SolvedImage solved) {
    this.run = run;
    this.solved = solved;
    grouping = GroupingKeys.read(run);
  }

  /** Refuses, before the solve, keys that contradict each other and objects that will not fit. */
  public static void check(Run run, Raster result, boolean stacked) {
    GroupingKeys.read(run);
    if (GroupingKeys.findsObjects(run.values())
        && ResultKeys.wantsLabels(run)
        && run.values().isDefault(Shard.KEY)) {
      ObjectSearch.requireRoom(
          result.samples(),
          (double) result.width() * result.height() * (stacked ? result.slices() : 1));
    }
  }

  /** Whether a preview has anything to outline. */
  public static boolean hasLabels(Run run) {
    OptionValues values = run.values();
    return SolverKeys.hasRegions(values)
        || GroupingKeys.findsObjects(values)
        || ResultKeys.wantsLabels(run)
        || ResultKeys.wantsPhases(run);
  }

  private Labelling regions() {
    if (phases == null) {
      phases = Labelling.of(solved, grouping, run.monitor());
      notePhases(phases);
    }
    return phases;
  }

  private void notePhases(Labelling labelling) {
    if (labelling.hasPhases()) {
      double[] limits = labelling.limits();
      String cuts =
          Arrays.stream(limits)
              .mapToObj(limit -> Numbers.rounded(limit, 4))
              .collect(Collectors.joining(" and "));
      run.used(GroupingKeys.PHASES, labelling.phases());
      say(labelling.phases() + " phases", cuts.isEmpty() ? "" : " cut at " + cuts);
      if (limits.length + 1 == labelling.phases() && labelling.labels().channels() == 1) {
        run.used(
            GroupingKeys.THRESHOLDS,
            Arrays.stream(limits).mapToObj(Numbers::format).collect(Collectors.joining(",")));
      }
    }
  }

  /** The objects, or else the regions. */
  public Labelling labels() {
    OptionValues values = run.values();
    Polarity polarity = values.get(GroupingKeys.OBJECTS);
    if (polarity == Polarity.NONE) {
      if (values.get(GroupingKeys.ZERO) == Grouping.Zero.BRIGHTEST
          && regions().labelledAir() > AIR) {
        run.warn(WarningCode.AIR_LABELLED);
      }
      return regions();
    }
    ObjectSearch search =
        new ObjectSearch(polarity, grouping, values.get(ResultKeys.SMALLEST), run.monitor());
    Labelling objects = search.in(solved);
    search.warnings().forEach(run.report()::warn);
    say(objects.count() + " objects", "");
    return objects;
  }

  private void say(String counted, String detail) {
    run.report().measured(counted + detail);
    caption.append(counted).append(", ");
  }

  /** What has been counted so far, in words that end in a comma and a space. */
  public String caption() {
    return caption.toString();
  }

  /** The phase image, the table of phases and the envelope, as far as they are asked for. */
  void phases(UnaryOperator<Raster> turn, Supplier<Visibility> visibility) {
    String title = solved.image.title();
    run.labels(ResultKeys.CLASSES, turn.apply(regions().classes()).titled(title + "-classes"), 1);
    if (!ResultKeys.wantsFractions(run)) {
      return;
    }
    OptionValues values = run.values();
    Visibility seen = visibility.get();
    if (SolverKeys.hasRegions(values) && values.is(SolverKeys.LOSS, "l2")) {
      seen.lambda = run.report().summary().lambda();
    }
    PhaseTable table =
        new PhaseTable(regions(), solved, seen, values.get(GroupingKeys.CLOSING), run.monitor());
    run.used(GroupingKeys.CLOSING, table.closing());
    run.report().porosity(table.porosity());
    double[] total = Vectors.map(table.total(), share -> Math.rint(1000 * share) / 10);
    if (!table.hasEnvelope()) {
      run.warn(WarningCode.NO_ENVELOPE);
    } else if (Double.isFinite(total[1])) {
      say("porosity " + total[0] + " %", " (" + total[1] + " to " + total[2] + ")");
    }
    if (total[2] - total[1] > Math.max(100 * WIDE, total[0] / 2)) {
      run.warn(WarningCode.UNSURE_FRACTIONS, total[1], total[2]);
    }
    if (regions().hasMixedPores(solved, run.monitor())) {
      run.warn(WarningCode.MIXED_PHASE, regions().phases() + 1);
    }
    run.table(ResultKeys.FRACTIONS, table.table(title + "-phases"));
    run.labels(ResultKeys.ENVELOPE, turn.apply(table.envelope()).titled(title + "-envelope"), 1);
  }
}
