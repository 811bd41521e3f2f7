package plateau.noise;

import java.util.Arrays;

/** The size of a trace's usual step, among which may be many small ones and some double ones. */
public final class UsualStep {
  /** Steps from this share of the size-weighted median on are whole, though it be a triple one. */
  private static final double WHOLE = 0.3;

  private UsualStep() {}

  /**
   * The lower median of the whole sizes, or 0 if none is positive. Wander makes many steps, but
   * they add up to little.
   */
  public static double of(double[] all) {
    double[] sizes = Arrays.stream(all).filter(size -> size > 0).sorted().toArray();
    double left = Arrays.stream(sizes).sum() / 2;
    for (double size : sizes) {
      left -= size;
      if (left <= 0) {
        double[] whole = Arrays.stream(sizes).filter(other -> other >= WHOLE * size).toArray();
        return whole[(whole.length - 1) / 2];
      }
    }
    return 0;
  }
}
