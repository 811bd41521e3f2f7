package plateau.potts.materials;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.potts.pyramid.Resampling;

/** What a {@link MaterialSearch} found: a relaxed image on the whole grid, and its materials. */
final class MaterialShares {
  /** A pixel is in doubt if the search held it this share of a gap from its final value. */
  private static final double DOUBTFUL = 0.3;

  /** In the data's units, as are the images that are returned. */
  final double[] values;

  /** The coefficient a of the correction {@code p + a p^2}. */
  double hardening;

  /** The cost of a jump. */
  double lambda;

  /** Whether so few directions were seen that the search may be sure of a wrong shape. */
  boolean blind;

  Strain strain = Strain.NONE;
  private final Grid grid;
  private final double[] u;
  private final double[] wells;
  private double[] course;
  private Grid courseGrid;

  /** The wells are what the values are in u. */
  MaterialShares(Grid grid, double[] u, double[] wells, double[] values) {
    this.grid = grid;
    this.u = u;
    this.wells = wells;
    this.values = values;
    course = u;
    courseGrid = grid;
  }

  /** Takes the mean image of the search's stages and starts, on a grid that may be coarser. */
  void steer(double[] mean, Grid on) {
    course = mean;
    courseGrid = on;
  }

  private double value(double share) {
    int last = wells.length - 1;
    return Vectors.clamp(
        share * (values[last] - values[0]) / (wells[last] - wells[0]), values[0], values[last]);
  }

  /** Each pixel's mean value, by the materials' shares. */
  double[] soft() {
    return Vectors.map(u, this::value);
  }

  double[] sharp() {
    return Wells.round(u, wells, values);
  }

  /** Where the data leave a pixel open, this mean image lies between the materials. */
  double[] course() {
    return Vectors.map(Resampling.enlarged(course, courseGrid, grid), this::value);
  }

  /** The pixels in doubt that lie clear of every border, over those above the lowest material. */
  double doubted(double[] sharp) {
    double[] mean = course();
    double far = DOUBTFUL * Wells.gap(values);
    int reach = Math.max(1, grid.size(0) / courseGrid.size(0) / 2);
    IntPredicate clear =
        p ->
            IntStream.range(0, grid.axes())
                .map(axis -> reach * grid.stride(axis))
                .allMatch(
                    by ->
                        (p < by || sharp[p - by] == sharp[p])
                            && (p + by >= sharp.length || sharp[p + by] == sharp[p]));
    return IntStream.range(0, sharp.length)
            .filter(p -> Math.abs(mean[p] - sharp[p]) > far)
            .filter(clear)
            .count()
        / (1.0 + Arrays.stream(sharp).filter(value -> value > values[0]).count());
  }
}
