package plateau.api;

import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.operator.blur.Convolution;
import plateau.operator.blur.Kernel;
import plateau.settings.Direction;
import plateau.steps.StepConstraints;

/** How traces were recorded. Immutable: each {@code with} method returns a changed copy. */
public final class Tracing {
  private final @Nullable Kernel kernel;
  private final Border border;
  private final StepConstraints rules;

  private Tracing(@Nullable Kernel kernel, Border border, StepConstraints rules) {
    this.kernel = kernel;
    this.border = border;
    this.rules = rules;
  }

  /** No blur, and any steps. */
  public static Tracing sharp() {
    return new Tracing(null, Border.MIRROR, StepConstraints.NONE);
  }

  /** Blurs by taps, scaled to sum 1, whose origin is tap n / 2. */
  public Tracing withKernel(double... taps) {
    return new Tracing(Kernel.of("kernel", new Grid(taps.length), taps), border, rules);
  }

  public Tracing withBorder(Border value) {
    return new Tracing(kernel, value, rules);
  }

  /**
   * Sets the fewest samples in a level. This rule and the next three need the default method and no
   * kernel.
   */
  public Tracing withDwell(int samples) {
    return new Tracing(kernel, border, rules.withDwell(Checks.atLeastOne("dwell", samples)));
  }

  /** Removes the steps that are smaller than this. */
  public Tracing withLeastStep(double size) {
    Checks.require(size >= 0 && Double.isFinite(size), "minstep is " + size + "; give 0 or more.");
    return new Tracing(kernel, border, rules.withLeastStep(size));
  }

  public Tracing withDirection(Direction way) {
    return new Tracing(kernel, border, rules.withDirection(way));
  }

  /** Fits that many steps to each trace, whatever lambda is. */
  public Tracing withCount(int steps) {
    Checks.require(steps >= 0, "count is " + steps + "; give 0 or more, or auto.");
    return new Tracing(kernel, border, rules.withCount(steps));
  }

  StepConstraints rules() {
    return rules;
  }

  @Nullable Convolution blur(Grid grid) {
    return kernel == null || kernel.grid().samples() == 1
        ? null
        : new Convolution(grid, kernel, border == Border.MIRROR);
  }
}
