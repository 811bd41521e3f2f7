package plateau.steps;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.operator.blur.Convolution;
import plateau.operator.blur.Kernel;
import plateau.settings.Direction;

/** How traces were recorded, and what their steps may be. {@code Tracing} documents the fields. */
public final class TraceModel implements Cloneable {
  public boolean mirrored = true;
  public int dwell = 1;
  public double leastStep;
  public Direction direction = Direction.ANY;
  public boolean findsLeastStep;
  public boolean drifts;

  /** Empty for even sampling. */
  public double[] times = {};

  public OptionalInt count = OptionalInt.empty();
  private @Nullable Kernel kernel;

  public TraceModel copy() {
    try {
      return (TraceModel) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Refuses values that cannot work. */
  public TraceModel validated() {
    Checks.atLeastOne("dwell", dwell);
    Checks.require(
        leastStep >= 0 && Double.isFinite(leastStep), "minstep is %s; give 0 or more.", leastStep);
    Checks.require(count.orElse(0) >= 0, "count is %s; give 0 or more, or auto.", count.orElse(0));
    Checks.require(
        Arrays.stream(times).allMatch(Double::isFinite)
            && IntStream.range(1, times.length).allMatch(i -> times[i] >= times[i - 1]),
        "The times fall or are missing; give one for each sample, in order.");
    return this;
  }

  public void setKernel(double[] taps) {
    kernel = Kernel.of("kernel", new Grid(taps.length), taps);
  }

  /** A copy for samples at these times. */
  public TraceModel timed(double[] axis) {
    TraceModel copy = copy();
    copy.times = axis;
    return copy;
  }

  /** What baselines add to the memory of a fit, as measured on one long trace. */
  public double bytesOfDrift(double length, double together, double traces) {
    return drifts ? length * (12 * together + 24 * traces) : 0;
  }

  StepConstraints constraints() {
    StepConstraints rules =
        StepConstraints.NONE
            .withDwell(dwell)
            .withLeastStep(findsLeastStep ? StepConstraints.HALF_USUAL : leastStep)
            .withDirection(direction);
    return count.isPresent() ? rules.withCount(count.getAsInt()) : rules;
  }

  @Nullable Convolution blur(Grid grid) {
    return kernel == null || kernel.grid.samples() == 1
        ? null
        : new Convolution(grid, kernel, mirrored);
  }
}
