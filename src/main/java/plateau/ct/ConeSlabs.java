package plateau.ct;

import plateau.array.Vectors;
import plateau.ct.preprocess.Sinograms;
import plateau.noise.NoiseModel;
import plateau.settings.Method;
import plateau.settings.Settings;

/** Which slices of a cone are solved together, and from which detector rows. */
final class ConeSlabs {
  /**
   * A row sees only air if it stays below this share of the peak, and so many deviations of noise.
   */
  private static final double AIR = 0.03;

  private static final double NOISE = 4;

  private final ScanPlan plan;
  private final int[] wanted;
  private final Span detector;
  private final boolean direct;

  ConeSlabs(SinogramSource source, Settings settings) {
    plan = source.plan;
    wanted = source.slices();
    detector = new Span(0, source.count());
    direct = settings.method() == Method.FBP;
  }

  int[] slices() {
    return wanted;
  }

  /** FDK reads the rows that see the slices' corners. */
  Span rows() {
    double spread = Math.min(0.9, Math.sqrt(2) * plan.divergence());
    return direct
        ? Span.around(wanted)
            .scaled(plan.midRow(), 1 / (1 + spread), 1 / (1 - spread))
            .grown(1)
            .within(detector)
        : detector;
  }

  /**
   * A long sample leaves the cone at its ends, and what the last rows see of it lies beyond the
   * last slice. That is solved too, or it would pile up in the end slices.
   */
  Span solved() {
    return direct
        ? Span.around(wanted)
        : detector.scaled(plan.midRow(), 1 - plan.divergence(), 1 + plan.divergence());
  }

  /** For the sinograms of its rows. Nothing is solved beyond an end row that sees only air. */
  Slab slab(double[] data) {
    Span solved = solved();
    if (!direct) {
      double peak = Sinograms.quantile(data, 0.99);
      solved =
          new Span(
              isAir(data, 0, peak) ? 0 : Math.min(0, solved.first),
              isAir(data, rows().size() - 1, peak)
                  ? detector.end
                  : Math.max(detector.end, solved.end));
    }
    return Slab.inCone(plan, wanted, solved, rows());
  }

  private boolean isAir(double[] data, int row, double peak) {
    double[] sinogram = Vectors.channel(data, row, plan.rays().samples());
    return Vectors.maxAbs(Sinograms.smoothed(sinogram, plan.rays().size(0)))
        < AIR * peak + NOISE * NoiseModel.ofLines(sinogram, plan.rays());
  }
}
