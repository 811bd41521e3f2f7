package plateau.potts;

import java.util.Arrays;
import plateau.settings.Boundary;
import plateau.settings.Frame;
import plateau.settings.LossType;
import plateau.settings.Method;
import plateau.settings.Prior;
import plateau.settings.Settings;

/**
 * The bytes of heap that a solve takes at its peak. The figures for each sample were measured on
 * generated data, as the largest size of a heap that grows only when it must.
 */
public final class MemoryEstimate {
  private MemoryEstimate() {}

  private static int directions(int axes, Settings settings) {
    return settings.boundary() == Boundary.AXIAL ? axes : (int) (Math.pow(3, axes) - 1) / 2;
  }

  /** For each unknown, on routes that keep several numbers for each row of the prior; else 0. */
  private static double ofRoute(int axes, Settings settings) {
    boolean frame = settings.prior() == Prior.FRAME;
    int filters = settings.frame() == Frame.HAAR ? 2 : 3;
    double rows = frame ? Math.pow(filters, axes) - 1 : directions(axes, settings);
    if (settings.method() == Method.PAPER) {
      return 150 + 100 * rows;
    }
    return settings.method() == Method.TV ? 100 + 42 * rows : frame ? 100 + 55 * rows : 0;
  }

  /** Of a search that starts from total variation. */
  private static double ofSearch(int axes, Settings settings) {
    return 190 + 12 * directions(axes, settings);
  }

  /** The phase field, and the level sets on a grid of up to a million pixels. */
  private static double ofMaterials(double pixels, Settings settings) {
    int fields = settings.materials().orElse(4) - 1;
    return pixels * (PottsSolution.wantsSoft(settings) ? 80 : 56)
        + Math.min(pixels, 1 << 20) * (30 + 36 * fields);
  }

  /** The projector holds copies of that share of the pixels, which tells only in FBP and SIRT. */
  public static double ofScan(
      double pixels, double copied, double rays, boolean volume, Settings settings) {
    if (settings.method() == Method.FBP || settings.method() == Method.SIRT) {
      return pixels * (settings.method() == Method.FBP ? 22 + 16 * copied : 26 + 24 * copied)
          + 56 * rays;
    }
    // An open count may end in the search for free values, and other losses use its moves.
    if (settings.materials().isPresent() && settings.loss() == LossType.L2) {
      return ofMaterials(pixels, settings) + 200 * rays;
    }
    int axes = volume ? 3 : 2;
    return pixels * Math.max(ofRoute(axes, settings), ofSearch(axes, settings)) + 400 * rays;
  }

  /** The size and the blur's are along x, y and z. */
  public static double ofImage(double[] size, int channels, int[] blur, Settings settings) {
    int axes = (int) Arrays.stream(size).filter(side -> side > 1).count();
    double pixels = size[0] * size[1] * size[2];
    double taps = (double) blur[0] * blur[1] * blur[2];
    if (axes < 2) {
      return ofTraces(pixels, channels, channels, taps > 1, settings);
    }
    // A blur's share grows with its reach, which thickens every boundary.
    double denoising = (settings.loss().family().isSquares() ? 15 : 27) + 5 * axes;
    double deblurring =
        ofSearch(axes, settings) + (axes == 3 ? 27 : 13) * Math.pow(taps, 1.0 / axes);
    double unblurred = PottsSolution.wantsSoft(settings) ? ofSearch(axes, settings) : denoising;
    double search = taps > 1 ? deblurring : unblurred;
    double each = PottsMethod.isRegionSearch(settings) ? search : ofRoute(axes, settings);
    each =
        settings.hasMaterials()
            ? Math.max(each, ofMaterials(pixels, settings) / pixels + 40)
            : each;
    double outputs = settings.residual() ? 32 : 0;
    return pixels * (5 + channels * Math.max(each, outputs + 16));
  }

  /** So many traces are solved together, among all that there are. */
  public static double ofTraces(
      double length, double together, double traces, boolean blurred, Settings settings) {
    double search = blurred || settings.loss().family().isRobust() ? 240 : 50;
    double each = PottsMethod.isRegionSearch(settings) ? search : ofRoute(1, settings);
    return length * (together * each + traces * 28);
  }

  /** Of a scan's volume that is solved from a coarser one, in the way that takes few bytes. */
  public static double ofLargeVolume(double voxels, double rays, Settings settings) {
    return voxels * (PottsSolution.wantsSoft(settings) ? 160 : 42) + 130 * rays;
  }
}
