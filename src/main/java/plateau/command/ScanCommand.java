package plateau.command;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import plateau.api.CtGeometry;
import plateau.api.Layout;
import plateau.api.Origin;
import plateau.api.Result;
import plateau.api.Settings;
import plateau.io.Angles;
import plateau.io.Pixels;
import plateau.monitor.Monitor;

/** The input image and the scan geometry, which the CT commands share. */
public abstract class ScanCommand extends PlateauCommand {
  private static final String EVEN = "even";
  private static final CtGeometry DEFAULTS = CtGeometry.parallel();

  @Parameter(
      label = "Input",
      description = "One grey image: a sinogram to reconstruct, or a slice to project.",
      persist = false)
  private ImagePlus input;

  @Parameter(
      label = "Angles (degrees)",
      description = "A file of degrees, or first:step:last, or even: view k of V at 180 k / V.",
      required = false,
      persist = false,
      attrs = @Attr(name = Option.MAY_BE_PATH))
  private String angles = EVEN;

  @Parameter(
      label = "Rotation axis (bin)",
      description = "The axis on the detector, where 0 is the middle of the first bin, or middle.",
      required = false,
      persist = false)
  private String center = "middle";

  @Parameter(
      label = "Views lie in",
      description = "Whether each view is a row or a column of the sinogram.",
      choices = {"rows", "columns"},
      required = false,
      persist = false)
  private String layout = Words.of(DEFAULTS.layout());

  @Parameter(
      label = "Conventions of",
      description = "Whose conventions place the axis in the image and on the detector.",
      choices = {"middle", "matlab", "skimage"},
      required = false,
      persist = false,
      attrs = @Attr(name = Option.ADVANCED))
  private String origin = Words.of(DEFAULTS.origin());

  ScanCommand() {}

  /** Runs on the input's values, with the geometry as far as the shared options give it. */
  abstract Result transform(
      Img<DoubleType> values,
      CtGeometry geometry,
      Settings defaults,
      Monitor progress,
      Report notes);

  /** What the result's title adds to the input's. */
  abstract String titleSuffix();

  final boolean anglesAreEven() {
    return Words.is(angles, EVEN);
  }

  @Override
  final Map<String, File> inputFiles() {
    Map<String, File> files = new LinkedHashMap<>();
    FileInfo source = input().getOriginalFileInfo();
    if (source != null
        && source.directory != null
        && !source.directory.isEmpty()
        && source.fileName != null) {
      files.put("input", new File(source.directory, source.fileName));
    }
    if (!anglesAreEven() && !Angles.isRange(angles)) {
      files.put("angles", new File(angles));
    }
    return files;
  }

  private ImagePlus input() {
    if (input == null) {
      throw new IllegalArgumentException("input is missing; give an image.");
    }
    return input;
  }

  @Override
  final ImagePlus compute(Settings defaults, Monitor progress, Report notes) {
    CtGeometry geometry =
        DEFAULTS
            .withLayout(Words.choice("layout", layout, Layout.class))
            .withOrigin(Words.choice("origin", origin, Origin.class));
    OptionalDouble axis = Words.numberOr("middle", "center", center);
    if (axis.isPresent()) {
      geometry = geometry.withCenter(axis.getAsDouble());
    }
    if (!anglesAreEven()) {
      geometry = geometry.withAngles(Angles.read(angles));
    }
    Result result = transform(Pixels.of(input()), geometry, defaults, progress, notes);
    notes.used("center", result.center());
    notes.figures(result);
    String stem = input().getTitle().replaceFirst("(?i)\\.[a-z]{3,4}$", "");
    return Pixels.toImageJ(stem + "-" + titleSuffix(), result.image());
  }
}
