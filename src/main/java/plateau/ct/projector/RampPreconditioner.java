package plateau.ct.projector;

import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.operator.OperatorNorms;
import plateau.operator.Preconditioner;

/**
 * Models AA' in each view by a filter along the detector, {@code h(f) = scale * max(N, V / (pi f))}
 * for an image of side N and V views. Its inverse is the ramp filter, levelled off where the views
 * no longer overlap.
 */
final class RampPreconditioner implements Preconditioner {
  /** Few suffice: the filtered spectrum is nearly flat, and the estimate adds a margin. */
  private static final int POWER_STEPS = 10;

  private final AcquisitionGeometry geometry;
  private final double scale;

  /** For an operator whose AA' is at most so many times that of this one. */
  RampPreconditioner(Projector radon, double factor) {
    geometry = radon.geometry();
    DetectorFilter inverse = DetectorFilter.ofGains(geometry.bins(), f -> 1 / shape(f));
    scale = factor * OperatorNorms.squared(radon, inverse::apply, POWER_STEPS);
  }

  /** A ray overlaps itself by the image's side; at low frequencies all views overlap as well. */
  private double shape(double frequency) {
    int side = Math.max(geometry.volume.size(0), geometry.volume.size(1));
    return Math.max(side, geometry.views() / Math.max(Math.PI * frequency, 1.0 / side));
  }

  @Override
  public Consumer<double[]> filter(DoubleUnaryOperator gain) {
    return DetectorFilter.ofGains(geometry.bins(), f -> gain.applyAsDouble(scale * shape(f)))
        ::apply;
  }
}
