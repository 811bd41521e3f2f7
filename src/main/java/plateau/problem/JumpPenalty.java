package plateau.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import plateau.array.Grid;
import plateau.operator.Differences;
import plateau.operator.Entries;
import plateau.operator.RowOperator;
import plateau.operator.SparseMatrix;

/**
 * The term {@code lambda * sum of w_i [(Bx)_i != 0]}. The rows of B come in equally long bands,
 * such as the directions of the differences, and each band has one weight w.
 */
public final class JumpPenalty {
  private final RowOperator operator;
  private final double[] bandWeights;
  private final double jumpCost;

  public JumpPenalty(RowOperator operator, double[] bandWeights, double jumpCost) {
    this.operator = operator;
    this.bandWeights = bandWeights.clone();
    this.jumpCost = jumpCost;
  }

  public static JumpPenalty of(Differences differences, double jumpCost) {
    double[] weights = new double[differences.directions()];
    Arrays.setAll(weights, differences::weight);
    return new JumpPenalty(differences, weights, jumpCost);
  }

  /** No rows at all, for unknowns that are already one to a region. */
  public static JumpPenalty none(int unknowns) {
    List<Entries> columns = Collections.nCopies(unknowns, new Entries());
    return new JumpPenalty(SparseMatrix.ofColumns(new Grid(0), columns), new double[0], 0);
  }

  /** The paper's B. */
  public RowOperator operator() {
    return operator;
  }

  public int rows() {
    return operator.range().samples();
  }

  /** The paper's lambda. */
  public double jumpCost() {
    return jumpCost;
  }

  public double weight(int row) {
    return bandWeights[row / (rows() / bandWeights.length)];
  }

  /** The weighted count of the jumps of an exactly flat x. */
  public double jumps(double[] x) {
    double[] steps = operator.apply(x);
    double total = 0;
    for (int band = 0; band < bandWeights.length; band++) {
      int length = steps.length / bandWeights.length;
      int count = 0;
      for (int row = band * length; row < (band + 1) * length; row++) {
        count += steps[row] == 0 ? 0 : 1;
      }
      total += bandWeights[band] * count;
    }
    return total;
  }
}
