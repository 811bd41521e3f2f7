package plateau.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The directions along which differences are taken, and what a jump along each counts. */
public final class Neighbourhood {
  /** With more axes, the weights of {@link #round} would turn negative. */
  private static final int MAX_ROUND_AXES = 5;

  private final List<int[]> steps;
  private final double[] weightByAxesMoved;

  private Neighbourhood(List<int[]> steps, double[] weightByAxesMoved) {
    this.steps = steps;
    this.weightByAxesMoved = weightByAxesMoved;
  }

  /** One direction along each axis, of weight 1, as in the paper. */
  public static Neighbourhood axial(int axes) {
    List<int[]> steps = new ArrayList<>();
    for (int axis = 0; axis < axes; axis++) {
      steps.add(new int[axes]);
      steps.get(axis)[axis] = 1;
    }
    return new Neighbourhood(steps, new double[] {1});
  }

  /**
   * Axes and all diagonals, weighted so that a flat boundary facing any of them counts its true
   * size. In 2D that is sqrt(2) - 1 along the axes and 1 - 1 / sqrt(2) along the diagonals.
   */
  public static Neighbourhood round(int axes) {
    if (axes > MAX_ROUND_AXES) {
      throw new IllegalArgumentException("boundary=round takes at most 5 axes; use axial.");
    }
    List<int[]> steps = new ArrayList<>();
    // Of the 3^axes steps, those after the zero step point forward in memory.
    int all = (int) Math.round(Math.pow(3, axes));
    for (int code = all / 2 + 1; code < all; code++) {
      int[] step = new int[axes];
      for (int axis = 0, rest = code; axis < axes; axis++, rest /= 3) {
        step[axis] = rest % 3 - 1;
      }
      steps.add(step);
    }
    // One equation for each normal (1, 0, ...), (1, 1, 0, ...), ...: sum of w |n.step| = |n|.
    DMatrixRMaj crossings = new DMatrixRMaj(axes, axes);
    DMatrixRMaj lengths = new DMatrixRMaj(axes, 1);
    for (int ones = 1; ones <= axes; ones++) {
      lengths.set(ones - 1, Math.sqrt(ones));
      for (int[] step : steps) {
        crossings.add(ones - 1, axesMoved(step) - 1, Math.abs(Arrays.stream(step, 0, ones).sum()));
      }
    }
    DMatrixRMaj weights = new DMatrixRMaj(axes, 1);
    CommonOps_DDRM.solve(crossings, lengths, weights);
    return new Neighbourhood(steps, weights.getData());
  }

  int directions() {
    return steps.size();
  }

  /** How far a direction moves along an axis: -1, 0 or 1. */
  int step(int direction, int axis) {
    return steps.get(direction)[axis];
  }

  double weight(int direction) {
    return weightByAxesMoved[axesMoved(steps.get(direction)) - 1];
  }

  private static int axesMoved(int[] step) {
    return Arrays.stream(step).map(Math::abs).sum();
  }
}
