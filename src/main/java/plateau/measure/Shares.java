package plateau.measure;

import java.util.function.IntPredicate;

/**
 * Each phase's share of a part of an image, with a range. The range adds up three doubts: where the
 * thresholds belong, where the boundaries lie, and what the fit has missed. Its constants were
 * chosen on simulated porous discs and cores, so that it holds the truth at least nine times in
 * ten.
 */
final class Shares {
  /** How far a threshold may be off, as a share of the contrast between its phases. */
  private static final double LEEWAY = 0.1;

  /** How far a boundary may be off on average, in diameters of the smallest visible feature. */
  private static final double SHIFT = 0.02;

  /** With a wider range than this, the threshold cuts noise, and the share may be anything. */
  private static final double HOPELESS = 0.4;

  private final double[] limits;
  private final double[] means;
  private final double[] pixels;
  private final double[] losses;
  private final double[] gains;
  private final double shift;
  private double all;

  /** For phases of these mean values, from the darkest, and that diameter in pixels. */
  Shares(double[] limits, double[] means, double smallest) {
    shift = SHIFT * smallest;
    this.limits = limits;
    this.means = means;
    pixels = new double[means.length];
    losses = new double[means.length];
    gains = new double[means.length];
  }

  /** Adds the chosen pixels of a plane, whose phases count from 1. */
  void add(double[] phases, double[] values, int width, IntPredicate chosen) {
    for (int p = 0; p < phases.length; p++) {
      int own = (int) phases[p] - 1;
      if (own < 0 || !chosen.test(p)) {
        continue;
      }
      all++;
      pixels[own]++;
      int near = rival(own, values[p]);
      if (near != own) {
        losses[own]++;
        gains[near]++;
      }
      addBoundary(phases, p, width);
    }
  }

  private void addBoundary(double[] phases, int p, int width) {
    int own = (int) phases[p] - 1;
    int unlike = 0;
    int near = own;
    for (int side = 0; side < 4; side++) {
      int q = p + (side % 2 * 2 - 1) * (side < 2 ? 1 : width);
      boolean outside = q < 0 || q >= phases.length || (side < 2 && q / width != p / width);
      int other = outside ? -1 : (int) phases[q] - 1;
      if (other >= 0 && other != own) {
        unlike++;
        near = other;
        losses[own] += shift;
        gains[other] += shift;
      }
    }
    // A pixel that is nearly alone may well be noise.
    if (unlike >= 3) {
      losses[own]++;
      gains[near]++;
    }
  }

  /** The phase that the value would have if a threshold were moved by its leeway. */
  private int rival(int own, double value) {
    if (own > 0 && value < limits[own - 1] + LEEWAY * (means[own] - means[own - 1])) {
      return own - 1;
    }
    return own < limits.length && value > limits[own] - LEEWAY * (means[own + 1] - means[own])
        ? own + 1
        : own;
  }

  double pixels() {
    return all;
  }

  double of(int phase) {
    return pixels[phase] / all;
  }

  /** Its least and greatest share, if missed features fill so many pixels, in any phase alike. */
  double[] range(int phase, double missed) {
    double low = pixels[phase] - losses[phase] - missed * of(phase);
    double high = pixels[phase] + gains[phase] + missed * (1 - of(phase));
    double[] range = {Math.max(0, low / all), Math.min(1, high / all)};
    return range[1] - range[0] > HOPELESS ? new double[] {0, 1} : range;
  }
}
