package plateau.function;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import plateau.array.Vectors;
import plateau.operator.SparseVector;
import plateau.testing.Oracle;

/** What a loss must do beyond any convex function. */
abstract class LossContract extends FunctionContract {
  static final double[] DATA = {0.3, 2, 0, 1.1, 0.7, 2.9, 1};

  static final double BACKGROUND = 0.4;
  static final double NOISE = 0.6;

  abstract LossFamily family();

  @Override
  final Loss function() {
    return family().on(DATA, BACKGROUND, NOISE);
  }

  @Test
  void theLossScalesByItsDegree() {
    double[] u = Oracle.uniform(6, SIZE, 1, 3);
    Loss scaled = family().on(Oracle.times(7, DATA), 7 * BACKGROUND, 7 * NOISE);
    double factor = Math.pow(7, family().degree());
    assertEquals(factor * value(u), scaled.value(Oracle.times(7, u)), 1e-10);
    assertEquals(factor * function().nat(NOISE), scaled.nat(7 * NOISE), 1e-10);
  }

  @Test
  void theLevelIsTheBestConstant() {
    double shift = family().isForCounts() ? BACKGROUND : 0;
    double level = family().level(NOISE).of(DATA.clone(), SIZE);
    assertEquals(Oracle.argmin(x -> value(Vectors.filled(SIZE, x)), 0, 3), level - shift, 1e-6);
    assertEquals(0, family().level(NOISE).pull(DATA.clone(), SIZE, level), 1e-12);
  }

  @Test
  void onlyARobustLevelIgnoresAWildSample() {
    double[] wild = DATA.clone();
    wild[5] = 1e6;
    assertEquals(family().isRobust(), family().level(NOISE).of(wild, SIZE) < 3);
  }

  @Test
  void aFamilyThatHeedsTheNoiseSaysSo() {
    double[] u = Oracle.uniform(7, SIZE, 1, 3);
    assertEquals(
        family().dependsOnNoise(),
        family().on(DATA, BACKGROUND, 2 * NOISE).value(u) != function().value(u));
  }

  @Test
  void valueAndChangeFollowTheDefinition() {
    double[] u = Oracle.uniform(5, SIZE, 1, 3);
    SparseVector column = new SparseVector();
    column.add(1, 0.5);
    column.add(2, -0.25);
    column.add(5, 1);
    double[] moved = Oracle.plus(u, -0.9, new double[] {0, 0.5, -0.25, 0, 0, 1, 0});
    assertEquals(value(u), function().value(u), 1e-12);
    assertEquals(value(moved) - value(u), function().change(u, column, -0.9), 1e-12);
  }
}
