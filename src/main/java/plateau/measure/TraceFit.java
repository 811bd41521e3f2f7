package plateau.measure;

import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.noise.Baseline;

/** The flat levels of a trace, and the baseline under them if one was fitted. */
public final class TraceFit {
  final double[] levels;
  final @Nullable Baseline baseline;

  public TraceFit(double[] levels, @Nullable Baseline baseline) {
    this.levels = levels;
    this.baseline = baseline;
  }

  /** The levels on the baseline. */
  public double[] curve() {
    return baseline == null ? levels : Vectors.sum(levels, 1, baseline.values);
  }
}
