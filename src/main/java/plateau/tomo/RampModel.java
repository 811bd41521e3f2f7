package plateau.tomo;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import plateau.array.Vectors;
import plateau.monitor.Monitor;

/**
 * A filter h along the detector that bounds {@code AA'} from above and follows it closely. Steps
 * taken through its inverse treat coarse and fine detail alike, and so converge many times sooner.
 */
public final class RampModel {
  private static final int POWER_STEPS = 10;

  private final Geometry geometry;
  private final double scale;

  public RampModel(ParallelRadon radon, Monitor monitor) {
    geometry = radon.geometry();
    ViewFilter inverse = ViewFilter.ofGains(geometry.bins(), f -> 1 / shape(f));
    double[] x = new SplittableRandom(0).doubles(radon.domain().samples(), -1, 1).toArray();
    double[] y = new double[radon.range().samples()];
    double norm = Vectors.norm(x);
    for (int step = 0; step < POWER_STEPS && norm > 0; step++) {
      monitor.check();
      Vectors.add(x, 1 / norm - 1, x, x);
      radon.apply(x, y);
      inverse.apply(y);
      radon.applyAdjoint(y, x);
      norm = Vectors.norm(x);
    }
    // Power steps approach the norm from below.
    scale = norm > 0 ? 1.1 * norm : 1;
  }

  /** A ray overlaps itself by the image's side; at low frequencies all views overlap as well. */
  private double shape(double frequency) {
    int side = Math.max(geometry.image().size(0), geometry.image().size(1));
    return Math.max(side, geometry.views() / Math.max(Math.PI * frequency, 1.0 / side));
  }

  /** The filter whose gain is the given function of h. */
  public ViewFilter filter(DoubleUnaryOperator gain) {
    return ViewFilter.ofGains(geometry.bins(), f -> gain.applyAsDouble(scale * shape(f)));
  }
}
