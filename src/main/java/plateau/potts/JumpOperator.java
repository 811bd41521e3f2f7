package plateau.potts;

import plateau.array.Grid;
import plateau.operator.Differences;
import plateau.operator.Neighbourhood;
import plateau.settings.Boundary;
import plateau.settings.Settings;

/** The B of the Potts model: the differences whose nonzero entries are the jumps. */
public final class JumpOperator {
  private JumpOperator() {}

  /** On a grid whose voxels have these sides. */
  public static Differences of(Grid grid, double[] sides, Settings settings) {
    boolean round = settings.boundary() == Boundary.ROUND;
    return new Differences(
        grid, round ? Neighbourhood.round(sides) : Neighbourhood.axial(sides.length));
  }
}
