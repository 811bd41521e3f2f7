package plateau.function;

/** The paper's g: all that its solvers need to know of a loss. */
public interface DataTerm extends ConvexFunction {
  double value(double[] u);
}
