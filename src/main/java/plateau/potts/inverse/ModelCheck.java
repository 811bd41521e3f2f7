package plateau.potts.inverse;

import plateau.monitor.WarningCode;
import plateau.operator.Differences;
import plateau.potts.PottsSolution;
import plateau.potts.region.Partition;
import plateau.settings.Effort;
import plateau.settings.Settings;

/**
 * Whether flat regions describe a scan, judged by what they leave unexplained. The limits are rules
 * of thumb: lower ones warn of more samples that are sound.
 */
enum ModelCheck {
  SOUND,
  /** There is more boundary than the rays can pin down by a quick search. */
  UNDERSAMPLED,
  TERRACED;

  /** How many times the noise a misfit must be to count as one. */
  static final double MISFIT = 1.7;

  /** With more boundary than this, the rays no longer determine it. */
  private static final double JUMPS_PER_RAY = 1.5;

  /**
   * A border is a terrace's if its step is below this share of the values' scale, between regions
   * of at least this many pixels.
   */
  private static final double FAINT = 0.03;

  private static final int PATCH = 8;

  // The share of terraces that is suspect with a misfit; and without one, given so many regions.
  private static final double TERRACES = 0.08;
  private static final double MANY_TERRACES = 0.2;
  private static final double REGIONS_PER_RAY = 0.02;

  /** For a fit that is not exact. The excess is its misfit as a multiple of the noise. */
  static ModelCheck of(
      Differences differences, Partition regions, double[] image, double excess, int rays) {
    // Partial-volume pixels leave a misfit too, but they make slivers, not terraces.
    int[] sizes = regions.sizes();
    int[] labels = regions.labels;
    int[] borders = new int[2];
    differences.forEachJump(
        labels,
        (direction, p, q) -> {
          boolean wide = Math.min(sizes[labels[p]], sizes[labels[q]]) >= PATCH;
          borders[wide && Math.abs(image[p] - image[q]) < FAINT ? 1 : 0]++;
        });
    double terraces = borders[1] / Math.max(1.0, borders[0] + borders[1]);
    // Enough terraces can fit any gradient, and then they leave no misfit.
    if (terraces > MANY_TERRACES && sizes.length > REGIONS_PER_RAY * rays) {
      return TERRACED;
    }
    if (regions.jumps(differences) > JUMPS_PER_RAY * rays) {
      return UNDERSAMPLED;
    }
    return excess > MISFIT && terraces > TERRACES ? TERRACED : SOUND;
  }

  void warn(PottsSolution answer, Settings settings) {
    if (this == TERRACED) {
      answer.warn(WarningCode.TERRACED.with());
    } else if (this == UNDERSAMPLED && settings.effort() == Effort.NORMAL) {
      answer.warn(WarningCode.UNDERSAMPLED.with());
    }
  }
}
