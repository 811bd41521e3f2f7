package plateau.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import plateau.array.Checks;
import plateau.array.Sorting;
import plateau.array.Vectors;

/**
 * The directions of the differences and their weights, with which the count of jumps approximates a
 * boundary's length or area (Storath, Weinmann, Frikel and Unser, 2015).
 */
public final class Neighbourhood {
  /** With more axes, the weights of {@link #round} would turn negative. */
  private static final int MAX_ROUND_AXES = 5;

  /** An axis keeps this token share of a face, so that regions still connect through faces. */
  private static final double LEAST_AXIS_SHARE = 0.005;

  /** By direction: how far it moves along each axis, which is -1, 0 or 1. */
  final List<int[]> steps;

  final double[] weights;

  private Neighbourhood(List<int[]> steps, double[] weights) {
    this.steps = steps;
    this.weights = weights;
  }

  /** One direction along each axis, of weight 1, as in the paper. */
  public static Neighbourhood axial(int axes) {
    List<int[]> steps = new ArrayList<>();
    for (int axis = 0; axis < axes; axis++) {
      steps.add(new int[axes]);
      steps.get(axis)[axis] = 1;
    }
    return new Neighbourhood(steps, Vectors.filled(axes, 1));
  }

  /**
   * Axes and all diagonals, weighted so that a flat boundary facing any of them counts its true
   * size. In 2D that is sqrt(2) - 1 along the axes and 1 - 1 / sqrt(2) along the diagonals.
   */
  public static Neighbourhood round(int axes) {
    return round(Vectors.filled(axes, 1));
  }

  /**
   * The same for a voxel with these sides, taken in the unit that gives it a volume of 1. For a
   * long voxel no positive weights are exact; these are the best in least squares.
   */
  public static Neighbourhood round(double[] sides) {
    int axes = sides.length;
    Checks.require(axes <= MAX_ROUND_AXES, "boundary=round takes at most 5 axes; use axial.");
    double unit = StrictMath.exp(Arrays.stream(sides).map(StrictMath::log).sum() / axes);
    double[] faces = Vectors.map(sides, side -> unit / side);
    List<int[]> normals = forwardSteps(axes);
    List<int[]> steps = new ArrayList<>(normals);
    double[] weights = fit(normals, steps, faces);
    while (Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
      // Mirror images share a weight, so they go together.
      int[] worst = steps.get(Sorting.rising(weights)[0]);
      steps.removeIf(
          step -> IntStream.range(0, axes).allMatch(a -> Math.abs(step[a]) == Math.abs(worst[a])));
      weights = fit(normals, steps, faces);
    }
    for (int axis = 0; axis < axes; axis++) {
      int[] along = axial(axes).steps.get(axis);
      if (steps.stream().noneMatch(step -> Arrays.equals(step, along))) {
        steps.add(along);
        weights = Arrays.copyOf(weights, steps.size());
        weights[steps.size() - 1] = LEAST_AXIS_SHARE * faces[axis];
      }
    }
    return new Neighbourhood(steps, weights);
  }

  /** Of the 3^axes steps, those after the zero step point forward in memory. */
  private static List<int[]> forwardSteps(int axes) {
    List<int[]> steps = new ArrayList<>();
    int all = (int) Math.round(Math.pow(3, axes));
    for (int code = all / 2 + 1; code < all; code++) {
      int[] step = new int[axes];
      for (int axis = 0, rest = code; axis < axes; axis++, rest /= 3) {
        step[axis] = rest % 3 - 1;
      }
      steps.add(step);
    }
    return steps;
  }

  /** One equation for each normal n: the sum of w |n.step| is the size of the boundary. */
  private static double[] fit(List<int[]> normals, List<int[]> steps, double[] faces) {
    DMatrixRMaj crossings = new DMatrixRMaj(normals.size(), steps.size());
    for (int row = 0; row < normals.size(); row++) {
      int[] normal = normals.get(row);
      double squaredSize = 0;
      for (int axis = 0; axis < faces.length; axis++) {
        squaredSize += Math.abs(normal[axis]) * faces[axis] * faces[axis];
      }
      for (int d = 0; d < steps.size(); d++) {
        int crossed = 0;
        for (int axis = 0; axis < faces.length; axis++) {
          crossed += normal[axis] * steps.get(d)[axis];
        }
        crossings.set(row, d, Math.abs(crossed) / Math.sqrt(squaredSize));
      }
    }
    DMatrixRMaj weights = new DMatrixRMaj(steps.size(), 1);
    CommonOps_DDRM.solve(crossings, new DMatrixRMaj(Vectors.filled(normals.size(), 1)), weights);
    return weights.getData();
  }
}
