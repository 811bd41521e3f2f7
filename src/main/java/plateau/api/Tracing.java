package plateau.api;

import java.util.OptionalInt;
import java.util.function.Consumer;
import plateau.settings.Direction;
import plateau.steps.TraceModel;

/** How traces were recorded. Immutable: each {@code with} method returns a changed copy. */
public final class Tracing {
  final TraceModel model;

  private Tracing(TraceModel model) {
    this.model = model;
  }

  private Tracing with(Consumer<TraceModel> change) {
    TraceModel copy = model.copy();
    change.accept(copy);
    return new Tracing(copy.validated());
  }

  /** No blur, and any steps. */
  public static Tracing sharp() {
    return new Tracing(new TraceModel());
  }

  /** Blurs by taps, scaled to sum 1, whose origin is tap n / 2. */
  public Tracing withKernel(double... taps) {
    return with(copy -> copy.setKernel(taps));
  }

  public Tracing withBorder(Border value) {
    return with(copy -> copy.mirrored = value == Border.MIRROR);
  }

  /**
   * Sets the fewest samples in a level. This rule and those that follow need the default method and
   * no kernel.
   */
  public Tracing withDwell(int samples) {
    return with(copy -> copy.dwell = samples);
  }

  /** Removes the steps that are smaller than this. */
  public Tracing withLeastStep(double size) {
    return with(
        copy -> {
          copy.leastStep = size;
          copy.findsLeastStep = false;
        });
  }

  /** Removes the steps that are smaller than half of their trace's usual step. */
  public Tracing withAutomaticLeastStep() {
    return with(copy -> copy.findsLeastStep = true);
  }

  /** Fits a smooth baseline with the steps: see {@link Result#baseline}. */
  public Tracing withDrift(boolean fitted) {
    return with(copy -> copy.drifts = fitted);
  }

  /** Gives the time of each sample, along which a baseline is smooth, if they are uneven. */
  public Tracing withTimes(double... times) {
    return with(copy -> copy.times = times.clone());
  }

  public Tracing withDirection(Direction way) {
    return with(copy -> copy.direction = way);
  }

  /** Fits that many steps to each trace, whatever lambda is. */
  public Tracing withCount(int steps) {
    return with(copy -> copy.count = OptionalInt.of(steps));
  }
}
