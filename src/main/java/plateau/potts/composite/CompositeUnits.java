package plateau.potts.composite;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.operator.LinearOperator;
import plateau.operator.SparseMatrix;
import plateau.operator.SparseVector;
import plateau.potts.region.UnionFind;

/**
 * The change of variables {@code x_j = offset + unit * s_j / gain_j}, which gives A columns of
 * length about 1 and the unknowns s values of about 1. Unknowns that B links share a gain. The
 * offset is 0 unless B is blind to constants.
 */
final class CompositeUnits {
  /** The ratio between the steps that are tried on a loss of unknown scale. Any would do. */
  static final double LADDER = 16;

  /** PPSNA needs a finite box; a missing or very distant bound is put this far out instead. */
  static final double WIDE = 100;

  /** This many random products give a column's length to about a fifth. */
  private static final int PROBES = 16;

  final double[] gains;
  final double offset;

  /** What A makes of the offset. */
  final double[] origin;

  CompositeUnits(double[] gains, double offset, double[] origin) {
    this.gains = gains;
    this.offset = offset;
    this.origin = origin;
  }

  static CompositeUnits of(LinearOperator a, SparseMatrix b, double[] data) {
    double[] gains = gains(a, b);
    double[] ones = Vectors.filled(gains.length, 1);
    double[] sums = a.apply(ones);
    // Rows that sum to a thousandth of the columns' length say nothing of the level.
    double least = 1e-3 * Vectors.norm(gains) / Math.sqrt(Math.max(gains.length, sums.length));
    int[] seen = Vectors.indices(sums.length, i -> Math.abs(sums[i]) > least);
    double[] levels = Arrays.stream(seen).mapToDouble(i -> data[i] / sums[i]).sorted().toArray();
    double offset = levels.length > 0 && ignoresConstants(b) ? levels[levels.length / 2] : 0;
    return new CompositeUnits(gains, offset, Vectors.map(sums, sum -> sum * offset));
  }

  private static boolean ignoresConstants(SparseMatrix b) {
    double[] sums = b.apply(Vectors.filled(b.domain().samples(), 1));
    SparseMatrix rows = b.transposed();
    return IntStream.range(0, sums.length)
        .allMatch(i -> Math.abs(sums[i]) <= 1e-15 * rows.columnNorm(i));
  }

  /** The root mean square length of A's columns over each set of linked unknowns. */
  private static double[] gains(LinearOperator a, SparseMatrix b) {
    int n = a.domain().samples();
    UnionFind linked = new UnionFind(n);
    SparseVector row = new SparseVector();
    for (int i = 0; i < b.range().samples(); i++) {
      b.row(i, row);
      for (int k = 1; k < row.size(); k++) {
        linked.join(row.index(0), row.index(k));
      }
    }
    double[] squares = new double[n];
    double[] counts = new double[n];
    for (int probe = 0; probe < PROBES; probe++) {
      double[] sums = a.applyAdjoint(signs(a.range().samples(), probe));
      for (int j = 0; j < n; j++) {
        squares[linked.find(j)] += sums[j] * sums[j];
        counts[linked.find(j)]++;
      }
    }
    double mean = Arrays.stream(squares).sum() / PROBES / n;
    Checks.require(mean > 0 && Double.isFinite(mean), "A gives only zeros, or NaN; check it.");
    return IntStream.range(0, n)
        .map(linked::find)
        .mapToDouble(set -> Math.sqrt(squares[set] > 0 ? squares[set] / counts[set] : mean))
        .toArray();
  }

  static double[] signs(int length, int seed) {
    return new SplittableRandom(seed).ints(length, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
  }

  /**
   * The size of one exact step of steepest descent on the squared residual, or of the step into the
   * bounds. The operator is A with its columns divided by the gains.
   */
  double unit(LinearOperator scaled, Misfit misfit, double[] lower, double[] upper) {
    double[] all = Vectors.sum(misfit.data, -1, origin);
    // Outliers count only up to ten times what nine in ten samples stay below.
    double cap = 10 * Vectors.absQuantile(all, 0.9);
    double[] residual = cap > 0 ? Vectors.map(all, r -> Vectors.clamp(r, -cap, cap)) : all;
    double[] descent = scaled.applyAdjoint(residual);
    double ratio = Vectors.norm(descent) / Vectors.norm(scaled.apply(descent));
    // The floors keep rounding errors, of the residual and of a shifted argument, below tolerance.
    double unit =
        Math.max(
            1e-3 * Vectors.maxAbs(residual),
            (misfit.shifted == null ? 1e-6 : 1e-12) * Vectors.maxAbs(origin));
    unit = Math.max(unit, Double.isFinite(ratio) ? ratio * ratio * Vectors.maxAbs(descent) : 0);
    double widest = 0;
    for (int j = 0; j < gains.length; j++) {
      unit =
          Math.max(unit, gains[j] * Math.abs(Vectors.clamp(offset, lower[j], upper[j]) - offset));
      widest =
          Math.max(
              widest, Double.isFinite(upper[j] - lower[j]) ? gains[j] * (upper[j] - lower[j]) : 0);
    }
    return unit > 0 ? unit : widest > 0 ? widest : 1;
  }

  /** Bounds on s. */
  double[] scale(double[] bounds, double unit) {
    return Vectors.of(
        bounds.length, j -> Vectors.clamp((bounds[j] - offset) * gains[j] / unit, -WIDE, WIDE));
  }
}
