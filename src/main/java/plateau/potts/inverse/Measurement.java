package plateau.potts.inverse;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.noise.NoiseModel;
import plateau.operator.ColumnOperator;
import plateau.operator.Preconditioner;
import plateau.potts.pyramid.Pyramid;
import plateau.potts.pyramid.Resolution;
import plateau.potts.pyramid.SingleGrid;

/** Data, in which NaN marks a missing sample, and the operator that made them. */
public final class Measurement {
  final ColumnOperator operator;
  final Preconditioner preconditioner;
  final double[] data;

  /** The factor on each sample's misfit. */
  double[] weights;

  /** The widest range of directions, in degrees, in which the operator sees no edges. */
  double wedge;

  /**
   * Makes a rough solution anew at each call, if there is one. Only for settings that a {@link
   * VolumeSearch} suits, which then solves the problem.
   */
  public @Nullable Supplier<double[]> start;

  /** Whether the data are a scan's line integrals. */
  public boolean hasAir;

  /** Lays scaled data out from coarse to fine. By default there is only the image's own grid. */
  public Function<double[], Pyramid> pyramids;

  /** Keeps the array, and leaves it unchanged. */
  public Measurement(ColumnOperator operator, Preconditioner preconditioner, double[] data) {
    this.operator = operator;
    this.preconditioner = preconditioner;
    this.data = data;
    weights = Vectors.filled(data.length, 1);
    pyramids =
        signal ->
            new SingleGrid(
                new Resolution(
                    operator, preconditioner, signal, NoiseModel.ofLines(signal, operator.range())),
                true);
  }

  /** Weighs each sample by the inverse of its variance, in any unit. */
  public Measurement withWeights(double[] precisions) {
    double mean = Arrays.stream(precisions).filter(Double::isFinite).average().orElse(1);
    Measurement copy = withWedge(wedge);
    copy.weights = Vectors.map(precisions, precision -> Math.sqrt(precision / mean));
    return copy;
  }

  public Measurement withWedge(double degrees) {
    Measurement copy = new Measurement(operator, preconditioner, data);
    copy.weights = weights;
    copy.wedge = degrees;
    copy.pyramids = pyramids;
    copy.hasAir = hasAir;
    return copy;
  }
}
