package plateau.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Vectors;

/**
 * Perimeter and surface by the Cauchy-Crofton formula, from how often lines along the axes and
 * diagonals cross a boundary (Legland, Kieu and Devaux, 2007). Each direction is weighted by the
 * share of all directions that lie nearest to it, so a disc or a ball comes out right.
 */
final class Crofton {
  /** The directions that sample those shares; each share is off by a few of them at most. */
  private static final int PROBES = 20_000;

  /** Along x, y and z, for each direction that points back in memory. */
  final int[][] steps;

  /** What one crossing along each adds to a perimeter or a surface. */
  final double[] weights;

  Crofton(double[] voxel, boolean deep) {
    steps =
        IntStream.range(deep ? 0 : 9, 13)
            .mapToObj(code -> new int[] {code % 3 - 1, code / 3 % 3 - 1, code / 9 - 1})
            .toArray(int[][]::new);
    double[][] lines =
        Arrays.stream(steps)
            .map(step -> Vectors.of(3, a -> step[a] * voxel[a]))
            .toArray(double[][]::new);
    double[] lengths = Arrays.stream(lines).mapToDouble(Vectors::norm).toArray();
    double whole = deep ? 2 * voxel[0] * voxel[1] * voxel[2] : Math.PI / 2 * voxel[0] * voxel[1];
    weights = new double[steps.length];
    for (int k = 0; k < PROBES; k++) {
      // A golden spiral covers a half sphere evenly.
      double z = deep ? (k + 0.5) / PROBES : 0;
      double turn = deep ? k * Math.PI * (3 - Math.sqrt(5)) : (k + 0.5) * Math.PI / PROBES;
      double x = Math.sqrt(1 - z * z) * StrictMath.cos(turn);
      double y = Math.sqrt(1 - z * z) * StrictMath.sin(turn);
      int nearest = 0;
      double best = 0;
      for (int d = 0; d < lines.length; d++) {
        double cosine = Math.abs(x * lines[d][0] + y * lines[d][1] + z * lines[d][2]) / lengths[d];
        nearest = cosine > best ? d : nearest;
        best = Math.max(best, cosine);
      }
      weights[nearest] += whole / lengths[nearest] / PROBES;
    }
  }
}
