package plateau.measure;

import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.noise.Baseline;

/** The flat levels of a trace, and the baseline under them if one was fitted. */
public final class TraceFit {
  final double[] levels;
  final @Nullable Baseline baseline;

  /** What the samples exceed the model by, with its blur and background. */
  public final double[] residuals;

  public TraceFit(double[] levels, @Nullable Baseline baseline, double[] residuals) {
    this.residuals = residuals;
    this.levels = levels;
    this.baseline = baseline;
  }

  /** The levels on the baseline. */
  public double[] curve() {
    return baseline == null ? levels : Vectors.sum(levels, 1, baseline.values);
  }
}
