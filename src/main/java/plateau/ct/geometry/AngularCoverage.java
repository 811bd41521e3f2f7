package plateau.ct.geometry;

import java.util.Arrays;
import plateau.array.Sorting;
import plateau.array.Vectors;

/** How a scan's views cover a half or a whole turn: the quadrature weights of the angles. */
public final class AngularCoverage {
  /** A gap this many times the median is a missing wedge, which no view should stand in for. */
  private static final double WEDGE = 4;

  /** In degrees. The ramp filter turns an abrupt end of the arc into streaks. */
  private static final double TAPER = 30;

  /** From each view, in the order of their angles, to the next. */
  final double[] gaps;

  private final double turn;
  private final double[] folded;
  private final int[] order;
  private final double median;
  private final int widest;

  public AngularCoverage(AcquisitionGeometry geometry, double turn) {
    this.turn = turn;
    int views = geometry.views();
    folded = new double[views];
    Arrays.setAll(folded, view -> (geometry.pose(view).degrees % turn + turn) % turn);
    order = Sorting.rising(folded);
    gaps = new double[views];
    Arrays.setAll(
        gaps,
        i -> (i + 1 < views ? folded[order[i + 1]] : folded[order[0]] + turn) - folded[order[i]]);
    // Repeated angles differ only by rounding, and are no gap.
    median = Vectors.absQuantile(Arrays.stream(gaps).filter(gap -> gap > 1e-6).toArray(), 0.5);
    widest = Sorting.rising(gaps)[views - 1];
  }

  private boolean isWedge(double gap) {
    return gap > WEDGE * Math.max(median, turn / gaps.length);
  }

  /** The arc, in radians, that each view stands for: half the gap to either neighbour. */
  public double[] shares() {
    double[] shares = new double[gaps.length];
    for (int i = 0; i < gaps.length; i++) {
      double half = (isWedge(gaps[i]) ? median : gaps[i]) / 360 * Math.PI;
      shares[order[i]] += half;
      shares[order[(i + 1) % gaps.length]] += half;
    }
    return shares;
  }

  /** 1 well inside the arc, falling by a smoothstep to 0 at its ends. */
  public double presence(double degrees) {
    if (!isWedge(gaps[widest])) {
      return 1;
    }
    double from =
        ((degrees - folded[order[(widest + 1) % gaps.length]] + median / 2) % turn + turn) % turn;
    double inside =
        Vectors.clamp(Math.min(from, turn - gaps[widest] + median - from) / TAPER, 0, 1);
    return inside * inside * (3 - 2 * inside);
  }
}
