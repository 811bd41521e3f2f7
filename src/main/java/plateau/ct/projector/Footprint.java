package plateau.ct.projector;

/**
 * How a pixel is shared among bins. In each view its weight in a bin at distance d is an even,
 * piecewise-linear function of d that is zero beyond 1.5 bins and sums to 1 over the bins.
 */
public enum Footprint {
  /**
   * The pixel is a uniform segment along the image axis that lies closest to the detector, and a
   * bin takes the share that falls on it (distance-driven: De Man and Basu, 2004).
   */
  SEGMENT {
    @Override
    Hinges hinges(double cos, double sin) {
      double width = Math.max(Math.abs(cos), Math.abs(sin));
      double outer = (1 + width) / 2;
      double inner = (1 - width) / 2;
      return new Hinges(
          new double[] {-outer, -inner, inner, outer},
          new double[] {1 / width, -1 / width, -1 / width, 1 / width});
    }
  },

  /**
   * MATLAB's radon: the pixel is four points, a quarter of a pixel from its middle in x and y, each
   * shared linearly between the two nearest bins.
   */
  FOUR_POINTS {
    @Override
    Hinges hinges(double cos, double sin) {
      double far = (Math.abs(cos) + Math.abs(sin)) / 4;
      double near = Math.abs(Math.abs(cos) - Math.abs(sin)) / 4;
      double[] points = {-far, -near, near, far};
      double[] knots = new double[12];
      double[] bends = new double[12];
      for (int i = 0; i < 12; i++) {
        int shift = i / 4 - 1;
        knots[i] = shift + points[i % 4];
        bends[i] = shift == 0 ? -0.5 : 0.25;
      }
      return new Hinges(knots, bends);
    }
  };

  abstract Hinges hinges(double cos, double sin);

  /** An even function written as the sum of {@code bend * max(0, knot - d)}, by rising knot. */
  static final class Hinges {
    final double[] knots;
    final double[] bends;

    Hinges(double[] knots, double[] bends) {
      this.knots = knots;
      this.bends = bends;
    }

    /** The distance beyond which the function is zero. */
    double reach() {
      return knots[knots.length - 1];
    }

    double at(double distance) {
      double d = Math.abs(distance);
      double twice = 0;
      for (int m = knots.length / 2; m < knots.length; m++) {
        twice += bends[m] * (knots[m] - d + Math.abs(knots[m] - d));
      }
      return twice / 2;
    }
  }
}
