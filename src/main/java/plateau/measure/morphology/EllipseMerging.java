package plateau.measure.morphology;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.potts.region.UnionFind;

/**
 * Undoes the cuts that a watershed makes through long or textured objects. No shape has more volume
 * for its second moments than an ellipsoid, so two neighbours that together come close to that have
 * no neck between them.
 */
public final class EllipseMerging {
  /**
   * The share of its ellipse that a pair must fill. A long rod fills 0.96, and two discs that just
   * touch 0.89.
   */
  private static final double FILLED = 0.97;

  /** The count, the three sums of coordinates, and the six of their products. */
  private static final int MOMENTS = 10;

  private EllipseMerging() {}

  /** Relabels in place, the best pairs first. Some labels fall out of use. */
  public static void apply(Lattice lattice, int[] labels) {
    int count = Lattice.sizes(labels).length;
    double[][] moments = new double[count][MOMENTS];
    Set<Long> touching = new TreeSet<>();
    int[] near = new int[6];
    for (int p = 0; p < labels.length; p++) {
      if (labels[p] > 0) {
        add(
            moments[labels[p]],
            p % lattice.sizes[0],
            p / lattice.sizes[0] % lattice.sizes[1],
            p / lattice.sizes[0] / lattice.sizes[1]);
        for (int n = lattice.neighbours(p, near) - 1; n >= 0; n--) {
          if (labels[near[n]] > labels[p]) {
            touching.add((long) labels[p] * count + labels[near[n]]);
          }
        }
      }
    }
    int[][] pairs =
        touching.stream()
            .map(code -> new int[] {(int) (code / count), (int) (code % count)})
            .toArray(int[][]::new);
    int[] order =
        Sorting.rising(
            Vectors.of(
                pairs.length,
                k ->
                    -filled(
                        Vectors.sum(moments[pairs[k][0]], 1, moments[pairs[k][1]]), lattice.axes)));
    UnionFind objects = new UnionFind(count);
    // A second round joins what has become a pair in the first.
    for (int k = 0; k < 2 * order.length; k++) {
      int a = objects.find(pairs[order[k % order.length]][0]);
      int b = objects.find(pairs[order[k % order.length]][1]);
      double[] both = Vectors.sum(moments[a], 1, moments[b]);
      if (a != b && filled(both, lattice.axes) > (lattice.axes == 2 ? FILLED : FILLED * FILLED)) {
        objects.join(a, b);
        moments[objects.find(a)] = both;
      }
    }
    Arrays.setAll(labels, p -> objects.find(labels[p]));
  }

  private static void add(double[] m, int x, int y, int z) {
    m[0]++;
    m[1] += x;
    m[2] += y;
    m[3] += z;
    m[4] += (double) x * x;
    m[5] += (double) y * y;
    m[6] += (double) z * z;
    m[7] += (double) x * y;
    m[8] += (double) x * z;
    m[9] += (double) y * z;
  }

  /**
   * The size over that of the ellipse or ellipsoid of the same covariance. A pixel's own is 1/12.
   */
  private static double filled(double[] m, int axes) {
    double[] v = Vectors.map(m, sum -> sum / m[0]);
    double xx = v[4] - v[1] * v[1] + 1.0 / 12;
    double yy = v[5] - v[2] * v[2] + 1.0 / 12;
    double zz = v[6] - v[3] * v[3] + 1.0 / 12;
    double xy = v[7] - v[1] * v[2];
    double xz = v[8] - v[1] * v[3];
    double yz = v[9] - v[2] * v[3];
    double plane = xx * yy - xy * xy;
    double space = zz * plane - xx * yz * yz - yy * xz * xz + 2 * xy * xz * yz;
    return m[0] / (4 * Math.PI * Math.sqrt(axes == 2 ? plane : 125 * space / 9));
  }
}
