package plateau.potts.pyramid;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.operator.ColumnOperator;
import plateau.operator.Preconditioner;

/** The measurement on one grid of a coarse-to-fine solve. Lengths are in that grid's pixels. */
public final class Resolution {
  /**
   * With so many degrees unseen, the discs' shapes are wrong, and taking the pores to be spread
   * evenly helps; at 120 that did harm.
   */
  public static final double WIDE_WEDGE = 135;

  public final ColumnOperator operator;
  public final Preconditioner preconditioner;

  /** NaN where a sample is missing. */
  public final double[] data;

  /** The standard deviation of a usual sample. */
  public final double noise;

  /** Each sample's weight in the sum of squares, at most 1; null if all are 1. */
  public double @Nullable [] weights;

  /** The pixels that are known to be zero. */
  public final BitSet empty = new BitSet();

  /** The pixels that are taken to hold the densest material. */
  public final BitSet full = new BitSet();

  /**
   * Whether so little is seen that the pores are best taken to be spread evenly over all that is
   * not empty.
   */
  public boolean even;

  /** The widest range of directions, in degrees, in which the operator sees no edges. */
  public double wedge;

  /** A voxel's depth over its width. */
  public double aspect = 1;

  public Resolution(
      ColumnOperator operator, Preconditioner preconditioner, double[] data, double noise) {
    this.operator = operator;
    this.preconditioner = preconditioner;
    this.data = data;
    this.noise = noise;
  }

  public double weight(int sample) {
    return Double.isNaN(data[sample]) ? 0 : weights == null ? 1 : weights[sample];
  }

  /** Nearly the largest magnitude among the data. */
  public double peak() {
    return Vectors.absQuantile(Arrays.stream(data).filter(v -> Math.abs(v) > 0).toArray(), 0.995);
  }

  /** About the multiplications of one iteration, if each ray crosses the grid. */
  public double work() {
    Grid grid = operator.domain();
    return (double) data.length * Math.max(grid.size(0), grid.extent(1)) + 10.0 * grid.samples();
  }
}
