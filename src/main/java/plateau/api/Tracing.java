package plateau.api;

import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.blur.Convolution;
import plateau.blur.Kernel;

/** How traces were recorded. Immutable: each {@code with} method returns a changed copy. */
public final class Tracing {
  private final @Nullable Kernel kernel;
  private final Border border;
  private final int dwell;

  private Tracing(@Nullable Kernel kernel, Border border, int dwell) {
    this.kernel = kernel;
    this.border = border;
    this.dwell = dwell;
  }

  /** No blur, and levels of any length. */
  public static Tracing sharp() {
    return new Tracing(null, Border.MIRROR, 1);
  }

  /** Blurs by taps, scaled to sum 1, whose origin is tap n / 2. */
  public Tracing withKernel(double... taps) {
    return new Tracing(Kernel.of("kernel", new Grid(taps.length), taps), border, dwell);
  }

  public Tracing withBorder(Border value) {
    return new Tracing(kernel, value, dwell);
  }

  /** Sets the fewest samples in a level. Only the exact fit can keep to it. */
  public Tracing withDwell(int samples) {
    return new Tracing(kernel, border, Checks.atLeastOne("dwell", samples));
  }

  int dwell() {
    return dwell;
  }

  @Nullable Convolution blur(Grid grid) {
    return kernel == null || kernel.grid().samples() == 1
        ? null
        : new Convolution(grid, kernel, border == Border.MIRROR);
  }
}
