package plateau.command;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.api.CtGeometry;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.array.Grid;
import plateau.array.Memory;
import plateau.io.Raster;

/** Simulates the sinogram of an image. */
@Plugin(
    type = Command.class,
    name = "project",
    label = "Plateau Project",
    description = "Simulate the sinogram of an image.",
    headless = true,
    visible = false)
public final class Project extends PlateauCommand {
  private static final Option INPUT =
      Option.of(Option.Kind.IMAGE, "input", "Image", "The grey image or stack to project.");
  private static final Option VIEWS =
      Option.text(
              "views",
              "Views (if angles are even)",
              "180",
              "How many views to spread over 180 degrees, when angles is even.")
          .everyday();
  private static final Option BINS =
      Option.text(
              "bins",
              "Detector width (bins)",
              "diagonal",
              "A number of bins, or diagonal: enough to cover the image from every side.")
          .everyday();

  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable
  Object input,
      angles,
      views,
      bins,
      center,
      layout,
      unit,
      reverse,
      tilt,
      origin,
      beam,
      sod,
      sdd,
      pitch;

  @Override
  List<Option> ownOptions() {
    List<Option> options =
        new ArrayList<>(
            Arrays.asList(INPUT, ScanKeys.ANGLES, VIEWS, BINS, ScanKeys.CENTER, ScanKeys.LAYOUT));
    options.addAll(ScanKeys.ADVANCED);
    return options;
  }

  @Override
  void compute(Run run) {
    Values values = run.values();
    Raster image = values.image(INPUT);
    CtGeometry geometry = ScanKeys.centered(ScanKeys.read(values, image, false), values);
    int count = values.count(VIEWS);
    geometry = ScanKeys.anglesAreEven(values) ? geometry.withViews(count) : geometry;
    geometry = values.is(BINS, BINS.preset()) ? geometry : geometry.withBins(values.count(BINS));
    Grid rays = geometry.projectionOf(image.width(), image.height());
    Memory.require(
        24 * image.samples() + (20.0 * image.planes() + 40) * rays.samples(),
        "The projection",
        "take fewer views or slices");
    Result scan = Plateau.project(image.grey(Job.INPUT), geometry, run.settings());
    run.report().figures(scan);
    run.used(BINS, rays.size(0));
    run.used(VIEWS, rays.size(1));
    Calibration detector = new Calibration();
    ScanKeys.lengthUnit(values, image)
        .ifPresent(
            name -> {
              detector.setUnit(name);
              detector.pixelWidth =
                  values
                      .numberOr(ScanKeys.PITCH.preset(), ScanKeys.PITCH)
                      .orElse(image.calibration().pixelWidth);
              detector.pixelHeight = detector.pixelWidth;
            });
    run.image(
        CommonKeys.OUTPUT,
        Raster.of(Run.title(image.title(), "sinogram"), scan.image()).calibrated(detector));
  }
}
