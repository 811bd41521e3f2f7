package plateau.api;

import plateau.settings.Settings;

/**
 * The bytes of heap that a solve takes at its peak, fitted to the smallest heaps in which solves
 * end.
 */
@Internal
public final class Needs {
  private Needs() {}

  static double ofScan(double pixels, double rays, boolean volume, Settings settings) {
    return 250 * pixels + 100 * rays;
  }

  public static double ofImage(double[] size, int channels, int[] blur, Settings settings) {
    return size[0] * size[1] * size[2] * channels * (blur[0] > 1 ? 300 : 45);
  }

  public static double ofTraces(
      double length, double together, double traces, boolean blurred, Settings settings) {
    return length * (together * 70 + traces * 24);
  }
}
