package plateau.ct.job;

import ij.measure.Calibration;
import java.util.OptionalInt;
import plateau.array.Grid;
import plateau.array.Memory;
import plateau.ct.ForwardProjection;
import plateau.ct.ScanLayout;
import plateau.ct.ScanSettings;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.OptionList;
import plateau.option.OptionValues;
import plateau.result.SolveResult;
import plateau.run.CommonKeys;
import plateau.run.Pipeline;
import plateau.run.Run;

/** The command project: simulates the scan of an image. */
public final class ProjectPipeline implements Pipeline {
  private static final Option<String> INPUT =
      Option.of(Option.Kind.IMAGE, "input", "Image").help("The grey image or stack to project.");
  private static final Option<Integer> VIEWS =
      Option.count("views", "Views (if angles are even)", "180")
          .help("How many views to spread over 180 degrees, when angles is even.")
          .everyday()
          .idleIf(values -> !values.isDefault(GeometryKeys.ANGLES), "angles gives the views");
  private static final Option<OptionalInt> BINS =
      Option.countOr("bins", "Detector width (bins)", "diagonal")
          .help("A number of bins, or diagonal: enough to cover the image from every side.")
          .everyday();

  @Override
  public OptionList options() {
    return OptionList.of(INPUT, GeometryKeys.ANGLES, VIEWS, BINS, GeometryKeys.CENTER)
        .and(GeometryKeys.LAYOUT, OptionValues.DATASET)
        .and(GeometryKeys.ADVANCED)
        .and(CommonKeys.writing(".tif"));
  }

  @Override
  public void run(Run run) {
    OptionValues values = run.values();
    Raster image = values.image(INPUT);
    ScanHeader header = ScanFile.of(image).header();
    ScanSettings geometry = GeometryKeys.read(run, header, false);
    int views = values.get(VIEWS);
    geometry.degrees = geometry.degrees == null ? ScanSettings.evenAngles(views) : geometry.degrees;
    geometry.bins = values.get(BINS);
    Grid rays =
        ForwardProjection.plan(geometry.validated(), image.width(), image.height(), image.planes())
            .rays();
    Memory.require(
        24 * image.samples() + (20.0 * image.planes() + 40) * rays.samples(),
        "The projection",
        "take fewer views or slices");
    SolveResult scan = ForwardProjection.of(image.grey(Option.INPUT), geometry);
    run.report().figures(scan.summary);
    run.note(Finding.NO_CONE, !geometry.cone || image.planes() == 1);
    run.used(BINS, rays.size(0));
    run.used(VIEWS, rays.size(1));
    Calibration detector =
        GeometryKeys.calibration(geometry.pitch, GeometryKeys.lengthUnit(values, header));
    detector.pixelDepth = 1;
    if (geometry.layout == ScanLayout.PROJECTIONS) {
      detector.pixelWidth *= geometry.horizontalAxis ? geometry.aspect : 1;
      detector.pixelHeight *= geometry.horizontalAxis ? 1 : geometry.aspect;
    }
    run.image(
        CommonKeys.OUTPUT,
        Raster.of(Run.title(image.title(), "sinogram"), scan.image).calibrated(detector));
  }

  @Override
  public boolean hasFigures() {
    return false;
  }
}
