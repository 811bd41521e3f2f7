package plateau.ct;

import plateau.array.Dispersion;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.ct.preprocess.Sinograms;
import plateau.monitor.WarningCode;
import plateau.noise.NoiseModel;
import plateau.result.Summary;
import plateau.settings.Method;
import plateau.settings.Settings;

/**
 * Whether a result misses its data by far more than their noise, which is estimated from the data
 * alone.
 */
final class MisfitCheck {
  /**
   * The limits on the smoothed residual: so many times the noise, and this share of the peak, which
   * square pixels may leave of data with no noise. docs/faults.md says on what they were chosen.
   */
  private static final double TIMES = 2;

  private static final double SHARE = 0.01;

  /**
   * A sample that is known to have gradients has its warning, and may leave more. So may a few
   * materials, which have a test of their own.
   */
  private static final double SHARE_OF_TERRACES = 0.03;

  private MisfitCheck() {}

  /** FBP fits no data, so its residual says nothing. */
  static void warn(
      Summary summary,
      double[] data,
      double[] residual,
      Grid lines,
      Settings settings,
      boolean masked) {
    // The larger estimate, which allows for uneven noise.
    double noise = NoiseModel.ofLines(data, lines);
    double[] smooth = Sinograms.smoothed(residual, lines.size(0));
    double misfit = Dispersion.ofAll(smooth);
    if (settings.loss().family().isRobust()) {
      // Such a loss is meant to leave outliers, which may be a fifth of the samples.
      double bound = Vectors.absQuantile(Vectors.map(residual, r -> Double.isNaN(r) ? 0 : r), 0.8);
      misfit =
          Dispersion.ofAll(
              Sinograms.smoothed(
                  Vectors.map(residual, r -> Vectors.clamp(r, -bound, bound)), lines.size(0)));
    }
    double share =
        summary.warns(WarningCode.TERRACED) || summary.materials.length > 0
            ? SHARE_OF_TERRACES
            : SHARE;
    if (settings.method() != Method.FBP
        && misfit > Math.max(TIMES * noise, share * Sinograms.quantile(data, 0.99))) {
      double plain = Dispersion.ofAll(Vectors.map(residual, r -> Double.isNaN(r) ? 0 : r));
      summary.warnings.add(
          WarningCode.MISFIT.with(
              ScanFindings.figure(plain, 2),
              ScanFindings.figure(NoiseModel.ofViews(data, lines), 2),
              remedy(settings, masked)));
    }
  }

  /** Of the settings, the one that holds the result back most. */
  private static String remedy(Settings settings, boolean masked) {
    if (settings.levels().length > 0) {
      return "check levels";
    }
    if (settings.method() == Method.SIRT) {
      return "unless another warning names the cause, raise iterations";
    }
    if (settings.factor() > 1) {
      return "lower factor";
    }
    if (settings.min() > 0 || settings.max() < Double.POSITIVE_INFINITY || masked) {
      return "check min, max, circle and support";
    }
    return settings.lambda().isPresent()
        ? "lower lambda"
        : "unless another warning names the cause, look at the residual";
  }
}
