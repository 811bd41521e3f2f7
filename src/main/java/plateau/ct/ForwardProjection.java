package plateau.ct;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.result.ScanSummary;
import plateau.result.SolveResult;
import plateau.result.Summary;

/**
 * Simulates a scan: the ray transform of an image or a stack, with a detector row for each slice.
 */
public final class ForwardProjection {
  private static final int DEFAULT_VIEWS = 180;

  private ForwardProjection() {}

  /** For slices of that size. Unless the bins are given, the detector covers the diagonal. */
  public static ScanPlan plan(ScanSettings settings, int width, int height, int depth) {
    Checks.require(!settings.findsCenter, "center=auto needs a scan to look at; give a number.");
    ScanSettings scan = settings.copy();
    scan.binning = 1;
    scan.wide = false;
    scan.setSize(width, height);
    int plain = scan.convention.bins(width, height);
    // A fan widens the shadow of a disc by 1 / sqrt(1 - reach^2), which is capped near the source.
    double reach = plain / 2.0 / (scan.sourceToDetector / scan.pitch);
    double widening = 1 / Math.sqrt(1 - Math.min(0.9, reach * reach));
    int bins = scan.bins.orElse(plain + 2 * (int) Math.ceil(plain / 2.0 * (widening - 1)));
    return new ScanPlan(
        scan, bins, scan.degrees == null ? DEFAULT_VIEWS : scan.degrees.length, depth);
  }

  public static SolveResult of(
      RandomAccessibleInterval<? extends RealType<?>> image, ScanSettings scan) {
    Grid grid = Images.grid(image);
    Checks.require(
        grid.samples() > 0 && grid.axes() <= 3,
        "The image is %s; give an image or a plain stack.",
        grid);
    Checks.finite("image", image);
    ScanPlan plan = plan(scan, grid.size(0), grid.extent(1), grid.extent(2));
    double[] values = Vectors.map(Images.copy(image), value -> value * plan.given.voxel());
    long start = System.nanoTime();
    double[] integrals = plan.projector(plan.stack()).apply(values);
    Summary summary = new Summary().timed(start);
    summary.scan = new ScanSummary(plan.center(), 0);
    summary.warnings.addAll(plan.warnings(new int[0]));
    return new SolveResult(
        scan.layout.fromSinograms(
            Images.wrap(integrals, plan.rays().by(grid.extent(2))), scan.horizontalAxis),
        summary);
  }
}
