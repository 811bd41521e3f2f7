package plateau.operator;

/** The product of two operators: the inner one is applied first. */
public final class Product extends AbstractOperator {
  final LinearOperator outer;
  final LinearOperator inner;

  public Product(LinearOperator outer, LinearOperator inner) {
    super(inner.domain(), outer.range());
    this.outer = outer;
    this.inner = inner;
  }

  @Override
  public void apply(double[] x, double[] out) {
    outer.apply(inner.apply(x), out);
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    inner.applyAdjoint(outer.applyAdjoint(y), out);
  }
}
