package plateau.api;

import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.array.Images;
import plateau.monitor.Status;
import plateau.potts.composite.CompositeSolution;
import plateau.solver.Iterate;

/**
 * The result of a {@link CardinalityProblem}, in the units of its data. Each call returns a copy.
 */
public final class CardinalitySolution {
  private final CompositeSolution found;
  private final Iterate at;
  private final ImageOperator a;
  private final ImageOperator b;

  CardinalitySolution(CompositeSolution found, ImageOperator a, ImageOperator b) {
    this.found = found;
    at = found.end.iterate();
    this.a = a;
    this.b = b;
  }

  /** The unknowns, in A's domain. They never leave their bounds. */
  public Img<DoubleType> x() {
    return Images.wrap(at.x().clone(), a.domain);
  }

  /** The dual of the loss, in A's range: a subgradient of the loss at Ax. */
  public Img<DoubleType> y() {
    return Images.wrap(at.y().clone(), a.range);
  }

  /**
   * The dual of the rows of B, in its range, which is 0 at the jumps. {@code A'y + B'z} is 0 at an
   * unknown between its bounds, 0 or more at a lower bound, and 0 or less at an upper one.
   */
  public Img<DoubleType> z() {
    return Images.wrap(at.z().clone(), b.range);
  }

  /**
   * The rows of B that pay their lambda, as flat indices. In the others Bx is 0 to the solve's
   * precision.
   */
  public int[] jumps() {
    return IntStream.range(0, at.z().length).filter(i -> !at.zeroRows()[i]).toArray();
  }

  /** The loss plus the lambdas of the jumps. */
  public double energy() {
    return found.energies[found.energies.length - 1];
  }

  /**
   * The paper's violation of dual optimality, in units that make x about 1, and not divided by the
   * size of the duals. Near zero if the values are the best for these jumps; it does not judge the
   * jumps.
   */
  public double stationarity() {
    return found.end.stationarity();
  }

  /** {@code CONVERGED} at a local minimum, and otherwise {@code LIMIT} or {@code STALLED}. */
  public Status status() {
    return found.end.status();
  }

  /**
   * The energy on the way to the result: after each iteration of PADMM and of PPSNA, after each
   * move of a jump, and at the end. An unfinished iterate does not keep Bx at 0 between its jumps,
   * so it may lie lower.
   */
  public double[] energies() {
    return found.energies.clone();
  }

  /** The stationarity after the same stages. */
  public double[] stationarities() {
    return found.stationarities.clone();
  }
}
