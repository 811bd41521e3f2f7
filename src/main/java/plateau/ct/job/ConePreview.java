package plateau.ct.job;

import java.util.Arrays;
import java.util.Locale;
import net.imglib2.view.Views;
import plateau.array.Grid;
import plateau.ct.ScanCalibration;
import plateau.imagej.Montage;
import plateau.io.Raster;
import plateau.monitor.Monitor;
import plateau.result.SolveResult;
import plateau.run.Preview;
import plateau.settings.Method;
import plateau.settings.Settings;

/**
 * Three orthogonal slices through the middle of a binned volume, by FDK and by the chosen method.
 */
final class ConePreview {
  /** The most voxels along a side, so that the preview comes within seconds. */
  private static final double VOXELS = 64;

  private static final int PANEL = 300;
  private static final String[] PLANES = {"YZ", "XZ", "XY"};

  private ConePreview() {}

  static Preview of(CtWork work, ScanCalibration calibration, Settings settings, Monitor monitor) {
    Grid slice = work.ct.plan.slice;
    int longest = Math.max(work.ct.source.count(), Math.max(slice.size(0), slice.size(1)));
    int factor = (int) Math.min(Math.ceil(longest / VOXELS), work.ct.plan.rays().size(0));
    Settings direct = Settings.forCt().withThreads(settings.threads()).withMethod(Method.FBP);
    // A region's least size is in voxels of the result.
    Settings binned =
        settings.withSmallestRegion(
            Math.max(1, settings.smallestRegion() / factor / factor / factor));
    SolveResult fdk =
        work.skimmed(factor, direct).solver(calibration).solve(0, monitor.part(0, 0.1));
    SolveResult own =
        work.skimmed(factor, binned).solver(calibration).solve(0, monitor.part(0.1, 1));
    double[] scale = {0, 0};
    for (int axis = 0; axis < PLANES.length; axis++) {
      double[] range = Montage.scaleOf(middle(own, axis));
      scale[0] = Math.min(scale[0], range[0]);
      scale[1] = Math.max(scale[1], 1.1 * range[1]);
    }
    Montage panels = new Montage(PANEL);
    for (SolveResult result : Arrays.asList(fdk, own)) {
      for (int axis = PLANES.length - 1; axis >= 0; axis--) {
        panels.add(
            middle(result, axis),
            scale,
            (result.equals(fdk) ? "FDK, " : "Plateau, ") + PLANES[axis]);
      }
      panels.newRow();
    }
    Preview.warn(panels, own);
    return new Preview(
        panels.picture("Plateau preview"),
        String.format(
            Locale.ROOT,
            "%saxis at %.2f",
            factor > 1 ? "binned " + factor + " times, " : "",
            calibration.model.center));
  }

  private static Raster middle(SolveResult result, int axis) {
    return Raster.of("", Views.hyperSlice(result.image, axis, result.image.dimension(axis) / 2));
  }
}
