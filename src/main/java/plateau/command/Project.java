package plateau.command;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.api.CtGeometry;
import plateau.api.Layout;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.io.Pixels;

/** Simulates the sinogram of an image. */
@Plugin(type = Command.class, name = "project", label = "Plateau Project", description = "Simulate the sinogram of an image.", headless = true, visible = false)
public final class Project extends PlateauCommand {
private static final Option INPUT = Option.of(Option.Kind.IMAGE, "input", "Image", "The grey image to project.");
private static final Option VIEWS = Option.text("views", "Views (if angles are even)", "180", "How many views to spread over 180 degrees, when angles is even.").everyday();
private static final Option BINS = Option.text("bins", "Detector width (bins)", "diagonal", "A number of bins, or diagonal: enough to cover the image from every side.").everyday();

@Parameter(required = false, persist = false, autoFill = false)
@Nullable Object input, angles, views, bins, center, layout, origin;

@Override List<Option> ownOptions() { return Arrays.asList(INPUT, ScanKeys.ANGLES, VIEWS, BINS, ScanKeys.CENTER, ScanKeys.LAYOUT, ScanKeys.ORIGIN); }

@Override void compute(Run run) {
 Values values = run.values();
 CtGeometry geometry = ScanKeys.read(values);
 int count = values.count(VIEWS);
 geometry = ScanKeys.anglesAreEven(values) ? geometry.withViews(count) : geometry;
 geometry = values.is(BINS, BINS.preset()) ? geometry : geometry.withBins(values.count(BINS));
 ImagePlus image = values.image(INPUT);
 Result scan = Plateau.project(Pixels.grey("input", image), geometry, run.settings());
 int viewAxis = geometry.layout() == Layout.ROWS ? 1 : 0;
 run.used(VIEWS, (int) scan.image().dimension(viewAxis));
 run.used(BINS, (int) scan.image().dimension(1 - viewAxis));
 run.figures(scan);
 run.result(Pixels.toImageJ(Run.title(image.getTitle(), "sinogram"), scan.image()));
}
}
