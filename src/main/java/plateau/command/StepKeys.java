package plateau.command;

import java.io.File;
import plateau.api.Border;
import plateau.api.Tracing;
import plateau.io.table.TableReader;
import plateau.settings.Direction;

/** The keys that say what steps may look like. */
final class StepKeys {
  /** What a frame that straddles a step counts as. */
  enum Straddle {
    JOIN,
    KEEP
  }

  static final Option DWELL =
      Option.text("dwell", "Shortest level (samples)", "1", "The fewest samples in a level.");
  static final Option MINSTEP =
      Option.text("minstep", "Smallest step", "0", "Smaller steps are removed, the smallest first.")
          .everyday();
  static final Option DIRECTION =
      Option.choice(
              "direction",
              "Steps go",
              Direction.ANY,
              "down allows only falling steps, as in bleaching.")
          .called("up and down", "only down", "only up")
          .everyday();
  static final Option COUNT =
      Option.text(
          "count",
          "Number of steps",
          "auto",
          "Fits exactly so many steps to each trace; auto leaves it to lambda.");
  static final Option STRADDLE =
      Option.choice(
              "straddle",
              "A frame within a step",
              Straddle.JOIN,
              "join has the tables count a one-sample level between a higher and a lower one as"
                  + " part of one step, unless both parts are of the trace's usual size.")
          .called("is part of it", "is a level");
  static final Option KERNEL =
      Option.of(
          Option.Kind.PATH_OR_TEXT,
          "kernel",
          "Blur kernel",
          "A file of taps, which are scaled to sum 1. The origin is tap n / 2.");
  static final Option BORDER =
      Option.choice(
          "border",
          "Beyond the ends",
          Border.MIRROR,
          "What the kernel sees beyond the ends: the trace's mirror image, or zeros as in the"
              + " paper.");

  private StepKeys() {}

  static Tracing read(Run run) {
    Values values = run.values();
    Tracing tracing =
        Tracing.sharp()
            .withBorder(values.choice(BORDER, Border.class))
            .withDwell(values.count(DWELL))
            .withLeastStep(values.number(MINSTEP))
            .withDirection(values.choice(DIRECTION, Direction.class));
    tracing = values.isDefault(COUNT) ? tracing : tracing.withCount(values.count(COUNT));
    if (!values.isGiven(KERNEL)) {
      return tracing;
    }
    double[] taps = TableReader.list("kernel", new File(values.text(KERNEL)));
    run.report().blur(taps.length);
    return tracing.withKernel(taps);
  }

  /** A count of steps that was asked for is not lowered. */
  static boolean joins(Values values) {
    return values.choice(STRADDLE, Straddle.class) == Straddle.JOIN && values.isDefault(COUNT);
  }
}
