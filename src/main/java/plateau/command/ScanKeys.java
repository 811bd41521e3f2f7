package plateau.command;

import java.util.OptionalDouble;
import plateau.api.CtGeometry;
import plateau.api.Layout;
import plateau.api.Origin;
import plateau.io.Angles;

/** The keys of a scan's geometry, which the CT commands share. */
final class ScanKeys {
private static final String EVEN = "even";

static final Option ANGLES = Option.of(Option.Kind.PATH_OR_TEXT, "angles", "Angles (degrees)", "A file of degrees, or first:step:last, or even: view k of V at 180 k / V.").preset(EVEN).everyday();
static final Option CENTER = Option.text("center", "Rotation axis (bin)", "middle", "The axis on the detector, where 0 is the middle of the first bin, or middle.").everyday();
static final Option LAYOUT = Option.choice("layout", "Views lie in", Layout.ROWS, "Whether each view is a row or a column of the sinogram.").everyday();
static final Option ORIGIN = Option.choice("origin", "Conventions of", Origin.MIDDLE, "Whose conventions place the axis in the image and on the detector.");

private ScanKeys() {}

static boolean anglesAreEven(Values values) { return values.is(ANGLES, EVEN); }

static CtGeometry read(Values values) {
 CtGeometry geometry = CtGeometry.parallel().withLayout(values.choice(LAYOUT, Layout.class)).withOrigin(values.choice(ORIGIN, Origin.class));
 OptionalDouble axis = values.numberOr("middle", CENTER);
 geometry = axis.isPresent() ? geometry.withCenter(axis.getAsDouble()) : geometry;
 return anglesAreEven(values) ? geometry : geometry.withAngles(Angles.read(values.text(ANGLES)));
}
}
