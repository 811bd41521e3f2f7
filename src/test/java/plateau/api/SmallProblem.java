package plateau.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import plateau.array.Images;
import plateau.monitor.Status;
import plateau.settings.LossType;
import plateau.testing.Oracle;

/** A random problem (P) of four unknowns, with oracles that share no code with its solver. */
final class SmallProblem {
  static final int N = 4;
  static final int M = 6;
  static final double NOISE = 0.2;

  final double[][] a = new double[M][];
  final double[][] b;
  final double[] data;
  final double[] lambda;
  final double[] lower;
  final double[] upper;

  /** The seed picks B too: first or second differences, the identity, a ring, or dense rows. */
  SmallProblem(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Arrays.setAll(a, i -> random.doubles(N, i % 2 == 0 ? 0 : -0.3, 1).toArray());
    b =
        switch (seed % 5) {
          case 0 -> new double[][] {{-1, 1, 0, 0}, {0, -1, 1, 0}, {0, 0, -1, 1}};
          case 1 -> new double[][] {{1, -2, 1, 0}, {0, 1, -2, 1}};
          case 2 -> new double[][] {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
          case 3 -> new double[][] {{-1, 1, 0, 0}, {0, -1, 1, 0}, {0, 0, -1, 1}, {1, 0, 0, -1}};
          default ->
              Stream.generate(() -> random.doubles(N, -1, 1).toArray())
                  .limit(5)
                  .toArray(double[][]::new);
        };
    double[] truth = random.doubles(N, 0, 2).toArray();
    data = Arrays.stream(Oracle.noisy(seed, times(a, truth), NOISE)).map(Math::abs).toArray();
    lambda = random.doubles(b.length, 0.01, 0.3).toArray();
    // Some bounds exclude 0, or each other, so that not every support is feasible.
    lower = random.doubles(N, -1, 0.8).toArray();
    upper = Oracle.plus(lower, 1, random.doubles(N, 0.8, 3).toArray());
  }

  static Img<DoubleType> image(double... values) {
    return ArrayImgs.doubles(values, values.length);
  }

  static double[] times(double[][] matrix, double[] x) {
    return Arrays.stream(matrix).mapToDouble(row -> Oracle.dot(row, x)).toArray();
  }

  /** Whether a point of a grid over the box predicts only positive means, as counts need. */
  boolean allowsCounts() {
    return IntStream.range(0, 10_000)
        .mapToObj(
            code ->
                IntStream.range(0, N)
                    .mapToDouble(
                        j ->
                            lower[j]
                                + (upper[j] - lower[j]) * (code / (int) Math.pow(10, j) % 10) / 9)
                    .toArray())
        .anyMatch(x -> Arrays.stream(times(a, x)).allMatch(mean -> mean > 0));
  }

  /** All but the loss. */
  CardinalityProblem posed() {
    return CardinalityProblem.of(ImageOperator.matrix(a), ImageOperator.matrix(b))
        .withLambda(image(lambda))
        .withBounds(image(lower), image(upper));
  }

  /** The Karush-Kuhn-Tucker conditions, which prove the values the best for their support. */
  void assertLocalMinimum(CardinalitySolution found, ToDoubleFunction<double[]> loss) {
    assertEquals(Status.CONVERGED, found.status());
    double[] x = Images.copy(found.x());
    double[] y = Images.copy(found.y());
    double[] z = Images.copy(found.z());
    double[] u = times(a, x);
    double energy = loss.applyAsDouble(u);
    for (int i = 0; i < b.length; i++) {
      boolean jumps = Arrays.binarySearch(found.jumps(), i) >= 0;
      assertEquals(jumps, Math.abs(Oracle.dot(b[i], x)) > 1e-7, "row " + i);
      assertTrue(!jumps || z[i] == 0);
      energy += jumps ? lambda[i] : 0;
    }
    assertEquals(energy, found.energy(), 1e-7);
    for (int j = 0; j < N; j++) {
      int column = j;
      double slope =
          IntStream.range(0, M).mapToDouble(i -> a[i][column] * y[i]).sum()
              + IntStream.range(0, b.length).mapToDouble(i -> b[i][column] * z[i]).sum();
      assertTrue(x[j] >= lower[j] && x[j] <= upper[j]);
      assertTrue(slope < 1e-6 || x[j] < lower[j] + 1e-6, "could fall: " + slope);
      assertTrue(slope > -1e-6 || x[j] > upper[j] - 1e-6, "could rise: " + slope);
    }
    for (int trial = 0; trial < 4 * M; trial++) {
      double[] step = trial < 2 * M ? new double[M] : Oracle.uniform(trial, M, -0.003, 0.003);
      step[trial % M] = trial < M ? 0.003 : -0.003;
      double[] moved = Oracle.plus(u, 1, step);
      assertTrue(
          loss.applyAsDouble(moved) >= loss.applyAsDouble(u) + Oracle.dot(y, step) - 1e-6,
          "y is no subgradient");
    }
  }

  /**
   * Points among which lies the best one of every support, for squares or for l1: the least-squares
   * points of all intersections of the planes where a row or a bound, or for l1 a sample, is met.
   */
  List<double[]> candidates(LossType type) {
    List<double[]> planes = new ArrayList<>();
    Arrays.stream(b).forEach(row -> planes.add(plane(row, 0)));
    for (int j = 0; j < N; j++) {
      double[] unit = new double[N];
      unit[j] = 1;
      planes.add(plane(unit, lower[j]));
      planes.add(plane(unit, upper[j]));
    }
    for (int i = 0; i < M && type == LossType.L1; i++) {
      planes.add(plane(a[i], data[i]));
    }
    return IntStream.range(0, 1 << planes.size())
        .filter(
            set -> type == LossType.L1 ? Integer.bitCount(set) == N : Integer.bitCount(set) <= N)
        .mapToObj(
            set ->
                leastSquaresOn(
                    IntStream.range(0, planes.size())
                        .filter(k -> (set >> k & 1) == 1)
                        .mapToObj(planes::get)
                        .toList()))
        .flatMap(Optional::stream)
        .filter(
            x ->
                IntStream.range(0, N)
                    .allMatch(j -> x[j] > lower[j] - 1e-9 && x[j] < upper[j] + 1e-9))
        .toList();
  }

  private static double[] plane(double[] normal, double value) {
    double[] plane = Arrays.copyOf(normal, N + 1);
    plane[N] = value;
    return plane;
  }

  private Optional<double[]> leastSquaresOn(List<double[]> planes) {
    DMatrixRMaj system = new DMatrixRMaj(N + planes.size(), N + planes.size());
    DMatrixRMaj right = new DMatrixRMaj(system.numRows, 1);
    for (int j = 0; j < N; j++) {
      for (int i = 0; i < M; i++) {
        right.add(j, 0, a[i][j] * data[i]);
        for (int k = 0; k < N; k++) {
          system.add(j, k, a[i][j] * a[i][k]);
        }
      }
      for (int k = 0; k < planes.size(); k++) {
        system.set(j, N + k, planes.get(k)[j]);
        system.set(N + k, j, planes.get(k)[j]);
        right.set(N + k, 0, planes.get(k)[N]);
      }
    }
    DMatrixRMaj point = new DMatrixRMaj(system.numRows, 1);
    return Math.abs(CommonOps_DDRM.det(system)) > 1e-14
            && CommonOps_DDRM.solve(system, right, point)
        ? Optional.of(Arrays.copyOf(point.data, N))
        : Optional.empty();
  }

  /** The rows that are not zero. */
  IntStream support(double[] x) {
    return IntStream.range(0, b.length).filter(i -> Math.abs(Oracle.dot(b[i], x)) > 1e-9);
  }
}
