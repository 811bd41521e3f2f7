package plateau.command;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.api.CtGeometry;
import plateau.api.Layout;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.api.Settings;
import plateau.monitor.Monitor;

/** Simulates the sinogram of an image. */
@Plugin(
    type = Command.class,
    name = "project",
    label = "Plateau Project",
    description = "Simulate the parallel-beam sinogram of an image.",
    headless = true,
    visible = false)
public final class Project extends ScanCommand {
  private static final String DIAGONAL = "diagonal";

  @Parameter(
      label = "Views (if angles are even)",
      description = "How many views to spread over 180 degrees, when angles is even.",
      required = false,
      persist = false)
  private String views = "180";

  @Parameter(
      label = "Detector width (bins)",
      description = "A number of bins, or diagonal: enough to cover the image from every side.",
      required = false,
      persist = false)
  private String bins = DIAGONAL;

  @Override
  Result transform(
      Img<DoubleType> values,
      CtGeometry geometry,
      Settings defaults,
      Monitor progress,
      Report notes) {
    int count = Words.count("views", views);
    CtGeometry scan = anglesAreEven() ? geometry.withViews(count) : geometry;
    if (!Words.is(bins, DIAGONAL)) {
      scan = scan.withBins(Words.count("bins", bins));
    }
    Result result = Plateau.project(values, scan, defaults);
    int viewAxis = scan.layout() == Layout.ROWS ? 1 : 0;
    notes.used("views", (int) result.image().dimension(viewAxis));
    notes.used("bins", (int) result.image().dimension(1 - viewAxis));
    return result;
  }

  @Override
  String titleSuffix() {
    return "sinogram";
  }
}
