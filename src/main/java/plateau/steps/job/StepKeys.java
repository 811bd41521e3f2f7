package plateau.steps.job;

import java.io.File;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import plateau.io.table.TableReader;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.OptionValues;
import plateau.run.Run;
import plateau.settings.Direction;
import plateau.steps.TraceModel;

/** The keys that say what steps may look like. */
public final class StepKeys {
  /** What a frame that straddles a step counts as. */
  enum Straddle {
    JOIN,
    KEEP
  }

  /** What lies under the steps. */
  enum Drift {
    NONE,
    AUTO
  }

  /** What the kernel sees beyond the ends. */
  enum Border {
    MIRROR,
    ZERO
  }

  static final Option<Integer> DWELL =
      Option.count("dwell", "Shortest level (samples)", "1").help("The fewest samples in a level.");
  static final Option<OptionalDouble> MINSTEP =
      Option.numberOr("minstep", "Smallest step (or auto)", "auto")
          .preset("0")
          .help(
              "Smaller steps are removed, the smallest first. auto is half of each trace's usual"
                  + " step.")
          .everyday();
  static final Option<Drift> DRIFT =
      Option.choice("drift", "Drifting baseline", Drift.NONE)
          .help(
              "auto fits a smooth baseline with the steps. The output gains the column baseline,"
                  + " and fit holds the flat levels alone.")
          .called("none", "fit it with the steps")
          .everyday();
  static final Option<Direction> DIRECTION =
      Option.choice("direction", "Steps go", Direction.ANY)
          .help("down allows only falling steps, as in bleaching.")
          .called("up and down", "only down", "only up")
          .everyday();
  static final Option<OptionalInt> COUNT =
      Option.countOr("count", "Number of steps", "auto")
          .help("Fits exactly so many steps to each trace; auto leaves it to lambda.");
  static final Option<Straddle> STRADDLE =
      Option.choice("straddle", "A frame within a step", Straddle.JOIN)
          .help(
              "join has the tables count a one-sample level between a higher and a lower one as"
                  + " part of one step, unless both parts are of the trace's usual size; and a"
                  + " two-sample level too, if it splits one usual step.")
          .called("is part of it", "is a level")
          .idleIf(values -> !values.isDefault(COUNT), "with count, every level is kept")
          .idleFor(Finding.NO_STEP_TABLES);
  static final Option<String> KERNEL =
      Option.of(Option.Kind.PATH_OR_TEXT, "kernel", "Blur kernel")
          .help("A file of taps, which are scaled to sum 1. The origin is tap n / 2.");
  static final Option<Border> BORDER =
      Option.choice("border", "Beyond the ends", Border.MIRROR)
          .help(
              "What the kernel sees beyond the ends: the trace's mirror image, or zeros as in the"
                  + " paper.")
          .idleIf(values -> !values.isGiven(KERNEL), "it is for a kernel");

  private StepKeys() {}

  /** A key that only decides how many steps there are. */
  static <T> Option<T> unlessCounted(Option<T> option) {
    return option.idleIf(values -> !values.isDefault(COUNT), "count gives the number of steps");
  }

  static TraceModel read(Run run) {
    OptionValues values = run.values();
    TraceModel model = new TraceModel();
    model.mirrored = values.get(BORDER) == Border.MIRROR;
    model.dwell = values.get(DWELL);
    model.leastStep = values.get(MINSTEP).orElse(0);
    model.findsLeastStep = !values.get(MINSTEP).isPresent();
    model.drifts = values.get(DRIFT) == Drift.AUTO;
    model.direction = values.get(DIRECTION);
    model.count = values.get(COUNT);
    if (values.isGiven(KERNEL)) {
      double[] taps = TableReader.list("kernel", new File(values.text(KERNEL)));
      run.report().blur(taps.length);
      model.setKernel(taps);
    }
    return model.validated();
  }

  /** A count of steps that was asked for is not lowered. */
  static boolean joins(OptionValues values) {
    return values.get(STRADDLE) == Straddle.JOIN && values.isDefault(COUNT);
  }
}
