package plateau.ct.projector;

import java.util.Arrays;
import plateau.array.Grid;

/**
 * A few neighbouring lines of a slice, as running sums, and their product with one view of a fan.
 *
 * <p>Within pixel k, a line's running sum is {@code intercept[k] + at * value[k]}. A ray meets the
 * line at {@code at = source + depth * slope} and weighs it by {@code 1 / depth}, which gives
 * {@code term[k] + slope * value[k]}. The terms are the same for all rays of a view and take one
 * vector operation, so a ray only adds two numbers for each line. It steps from line to line in
 * fixed point.
 */
final class FanBand {
  /** More lines share a ray's set-up, and fewer stay in the first cache. */
  static final int LINES = 8;

  private static final int FRACTION_BITS = 40;
  private static final double ONE = 1L << FRACTION_BITS;

  private final Grid image;
  private final int side;

  /** The cells before and after each line, into which rays stray, and all its cells. */
  private final int margin;

  private final int width;
  private final double[] intercepts;
  private final double[] values;
  private final double[] terms;
  private int band;

  FanBand(Grid image, int side, int margin) {
    this.image = image;
    this.side = side;
    this.margin = margin;
    width = image.size(side) + 2 * margin;
    intercepts = new double[LINES * width];
    values = new double[intercepts.length];
    terms = new double[intercepts.length];
  }

  /** How many bands cover the lines of that side. */
  static int count(Grid image, int side) {
    return (image.size(1 - side) - 1) / LINES + 1;
  }

  private int lines() {
    return Math.min(LINES, image.size(1 - side) - band * LINES);
  }

  /** Moves to a band, with all sums at zero. */
  void clear(int to) {
    band = to;
    Arrays.fill(intercepts, 0);
    Arrays.fill(values, 0);
    Arrays.fill(terms, 0);
  }

  void load(double[] x) {
    int stride = image.stride(side);
    for (int line = 0; line < lines(); line++) {
      int pixel = (band * LINES + line) * image.stride(1 - side);
      int end = (line + 1) * width - margin;
      double total = 0;
      double place = 0;
      for (int k = line * width + margin; k < end; k++, place++, pixel += stride) {
        intercepts[k] = total - place * x[pixel];
        values[k] = x[pixel];
        total += x[pixel];
      }
      Arrays.fill(intercepts, end, end + margin, total);
    }
  }

  /** The transpose of {@link #load}, which adds to the image. */
  void store(double[] x) {
    int stride = image.stride(side);
    for (int line = 0; line < lines(); line++) {
      int end = (line + 1) * width - margin;
      double after = 0;
      for (int k = end; k < end + margin; k++) {
        after += intercepts[k];
      }
      double place = image.size(side) - 1;
      int pixel = (band * LINES + line) * image.stride(1 - side) + (image.size(side) - 1) * stride;
      for (int k = end - 1; k >= line * width + margin; k--, place--, pixel -= stride) {
        x[pixel] += after + values[k] - place * intercepts[k];
        after += intercepts[k];
      }
    }
  }

  /** Adds the band's part of a view, before the view's gains, to the bins from that offset on. */
  void gather(Rays rays, double[] bins, int offset) {
    int first = rays.firstBins[band];
    int end = rays.endBins[band];
    if (first >= end) {
      return;
    }
    for (int line = 0; line < lines(); line++) {
      double weight = 1 / (band * LINES + line - rays.view.sourceAcross);
      combine(weight, weight * rays.view.sourceAlong, line * width, (line + 1) * width);
    }
    double before = read(rays, first);
    for (int bin = first; bin < end; bin++) {
      double after = read(rays, bin + 1);
      bins[offset + bin] += after - before;
      before = after;
    }
  }

  private void combine(double ofIntercept, double ofValue, int from, int to) {
    double[] c = intercepts;
    double[] v = values;
    double[] t = terms;
    for (int k = from; k < to; k++) {
      t[k] = ofIntercept * c[k] + ofValue * v[k];
    }
  }

  private double read(Rays rays, int edge) {
    long at = start(rays, edge);
    long step = step(rays, edge);
    double term = 0;
    double value = 0;
    for (int line = 0; line < LINES; line++, at += step) {
      int k = (int) (at >> FRACTION_BITS);
      term += terms[k];
      value += values[k];
    }
    return term + rays.view.slopes[edge] * value;
  }

  private long start(Rays rays, int edge) {
    return rays.starts[edge] + rays.steps[edge] * band * LINES + ((long) margin << FRACTION_BITS);
  }

  private long step(Rays rays, int edge) {
    return rays.steps[edge] + ((long) width << FRACTION_BITS);
  }

  /** The transpose of {@link #gather}. */
  void scatter(Rays rays, double[] bins, int offset) {
    int first = rays.firstBins[band];
    int end = rays.endBins[band];
    if (first >= end) {
      return;
    }
    double before = 0;
    for (int edge = first; edge <= end; edge++) {
      double after = edge < end ? rays.view.gains[edge] * bins[offset + edge] : 0;
      write(rays, edge, before - after);
      before = after;
    }
    for (int line = 0; line < lines(); line++) {
      double weight = 1 / (band * LINES + line - rays.view.sourceAcross);
      split(weight, weight * rays.view.sourceAlong, line * width, (line + 1) * width);
    }
  }

  private void write(Rays rays, int edge, double term) {
    long at = start(rays, edge);
    long step = step(rays, edge);
    double value = rays.view.slopes[edge] * term;
    for (int line = 0; line < LINES; line++, at += step) {
      int k = (int) (at >> FRACTION_BITS);
      terms[k] += term;
      values[k] += value;
    }
  }

  private void split(double ofIntercept, double ofValue, int from, int to) {
    double[] c = intercepts;
    double[] v = values;
    double[] t = terms;
    for (int k = from; k < to; k++) {
      double term = t[k];
      c[k] += ofIntercept * term;
      v[k] += ofValue * term;
      t[k] = 0;
    }
  }

  /** The rays at the edges of a view's bins. */
  static final class Rays {
    final FanView view;

    /** The least margin of a band that holds these rays. */
    final int margin;

    /** In fixed point: where each meets the first line, and its slope. */
    private final long[] starts;

    private final long[] steps;

    /** By band: the bins that see it. */
    private final int[] firstBins;

    private final int[] endBins;

    Rays(FanView view, Grid image) {
      this.view = view;
      starts = new long[view.slopes.length];
      steps = new long[starts.length];
      for (int edge = 0; edge < starts.length; edge++) {
        starts[edge] = (long) (ONE * view.at(edge, -view.sourceAcross));
        steps[edge] = (long) (ONE * view.slopes[edge]);
      }
      firstBins = new int[count(image, view.side)];
      endBins = new int[firstBins.length];
      int length = image.size(view.side);
      double beyond = 0;
      for (int band = 0; band < firstBins.length; band++) {
        double near = band * LINES - view.sourceAcross;
        double far = Math.min(near + LINES, image.size(1 - view.side) - view.sourceAcross) - 1;
        int first = Math.min(view.firstBin(near, 0, length), view.firstBin(far, 0, length));
        int end = Math.max(view.lastBin(near, 0, length), view.lastBin(far, 0, length)) + 1;
        firstBins[band] = first;
        endBins[band] = end;
        for (int corner = 0; corner < 4 && first < end; corner++) {
          double at = view.at(corner < 2 ? first : end, near + corner % 2 * (LINES - 1));
          beyond = Math.max(beyond, Math.max(-at, at - length));
        }
      }
      margin = (int) beyond + 2;
    }
  }
}
