package plateau.operator;

import plateau.array.Grid;

/** An operator that keeps its domain and its range. */
public abstract class AbstractOperator implements LinearOperator {
  protected final Grid domain;
  protected final Grid range;

  protected AbstractOperator(Grid domain, Grid range) {
    this.domain = domain;
    this.range = range;
  }

  @Override
  public final Grid domain() {
    return domain;
  }

  @Override
  public final Grid range() {
    return range;
  }
}
