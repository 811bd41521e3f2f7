package plateau.solver;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.operator.BlockDiagonal;
import plateau.operator.Differences;
import plateau.operator.RowOperator;
import plateau.operator.SparseMatrix;
import plateau.operator.SparseVector;

/**
 * The paper's cardinality term (1), or l0 penalty: {@code lambda * sum of w_i [(Bx)_i != 0]}. The
 * rows of B come in equally long bands, such as the directions of the differences, and each band
 * has one weight w. With several channels, a row of each forms a group, which counts once if any of
 * its rows is not zero.
 */
public final class JumpPenalty {
  private final RowOperator operator;
  private final int channels;
  private final int groups;
  private final double[] bandWeights;
  private final double jumpCost;

  /** The operator is that of one channel. */
  public JumpPenalty(RowOperator operator, int channels, double[] bandWeights, double jumpCost) {
    this.operator = BlockDiagonal.ofRows(operator, channels);
    this.channels = channels;
    groups = operator.range().samples();
    this.bandWeights = bandWeights.clone();
    this.jumpCost = jumpCost;
  }

  public static JumpPenalty of(Differences differences, int channels, double jumpCost) {
    double[] weights = new double[differences.directions()];
    Arrays.setAll(weights, differences::weight);
    return new JumpPenalty(differences, channels, weights, jumpCost);
  }

  /** No rows at all, for unknowns that are already one to a region. */
  public static JumpPenalty none(int unknowns) {
    List<SparseVector> columns = Collections.nCopies(unknowns, new SparseVector());
    return new JumpPenalty(SparseMatrix.ofColumns(new Grid(0), columns), 1, new double[0], 0);
  }

  /** The paper's B, on all channels. */
  public RowOperator operator() {
    return operator;
  }

  public int channels() {
    return channels;
  }

  /** Row {@code c * groups + i} is channel c of group i. */
  public int groups() {
    return groups;
  }

  public int rows() {
    return groups * channels;
  }

  /** The paper's lambda. */
  public double jumpCost() {
    return jumpCost;
  }

  public double weight(int group) {
    return bandWeights[group / (groups / bandWeights.length)];
  }

  /** The Euclidean length of each group of a vector with one value a row. */
  public double[] sizes(double[] rows) {
    double[] sizes = new double[groups];
    for (int i = 0; i < rows.length; i++) {
      sizes[i % groups] += rows[i] * rows[i];
    }
    Arrays.setAll(sizes, i -> Math.sqrt(sizes[i]));
    return sizes;
  }

  /** The weighted sum of a value for each group. */
  public double total(IntToDoubleFunction value) {
    double total = 0;
    for (int band = 0; band < bandWeights.length; band++) {
      int length = groups / bandWeights.length;
      IntStream members = IntStream.range(band * length, (band + 1) * length);
      total += bandWeights[band] * members.mapToDouble(value).sum();
    }
    return total;
  }

  /** The weighted count of the jumps of an exactly flat x. */
  public double jumps(double[] x) {
    double[] sizes = sizes(operator.apply(x));
    return total(group -> sizes[group] == 0 ? 0 : 1);
  }
}
