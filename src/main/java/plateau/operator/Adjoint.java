package plateau.operator;

/** The transpose of an operator. */
public final class Adjoint extends AbstractOperator {
  final LinearOperator original;

  public Adjoint(LinearOperator original) {
    super(/* domain= */ original.range(), /* range= */ original.domain());
    this.original = original;
  }

  @Override
  public void apply(double[] x, double[] out) {
    original.applyAdjoint(x, out);
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    original.apply(y, out);
  }
}
