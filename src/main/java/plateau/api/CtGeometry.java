package plateau.api;

import plateau.array.Checks;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.tomo.Geometry;
import plateau.tomo.ParallelRadon;

/**
 * How a slice and its sinogram relate, in parallel beam. With x to the right and y up from the
 * axis, the point (x, y) falls on bin {@code center + x cos t + y sin t} at angle t. A pixel is one
 * bin wide. Geometries are immutable: each {@code with} method returns a changed copy.
 */
public final class CtGeometry {
  private static final int DEFAULT_VIEWS = 180;

  private double @Nullable [] degrees;
  private OptionalDouble center = OptionalDouble.empty();
  private Origin origin = Origin.MIDDLE;
  private Layout layout = Layout.ROWS;
  private @Nullable Grid size; private int holdout;
  private OptionalInt bins = OptionalInt.empty();

  private CtGeometry() {}

  /** One view a row, view k of V at 180 k / V degrees, and the axis in the middle. */
  public static CtGeometry parallel() {
    return new CtGeometry();
  }

  private CtGeometry with(Consumer<CtGeometry> change) {
    CtGeometry copy = new CtGeometry();
    copy.degrees = degrees;
    copy.center = center;
    copy.origin = origin;
    copy.layout = layout;
    copy.size = size;
    copy.bins = bins; copy.holdout = holdout;
    change.accept(copy);
    return copy;
  }

  /** Gives the angle of each view, in any order. */
  public CtGeometry withAngles(double... values) {
    Checks.require(
        values.length > 0 && Arrays.stream(values).allMatch(Double::isFinite),
        "angles must be one or more finite numbers of degrees.");
    return with(g -> g.degrees = values.clone());
  }

  /** Spreads that many views evenly over 180 degrees. A projection has 180 unless told. */
  public CtGeometry withViews(int count) {
    return withAngles(even(Checks.atLeastOne("views", count)));
  }

  /** Places the axis on the detector, where 0 is the middle of the first bin. */
  public CtGeometry withCenter(double bin) {
    return with(g -> g.center = OptionalDouble.of(bin));
  }

  public CtGeometry withOrigin(Origin value) {
    return with(g -> g.origin = value);
  }

  public CtGeometry withLayout(Layout value) {
    return with(g -> g.layout = value);
  }

  /** Sizes a reconstruction, which is otherwise a square as wide as the detector. */
  public CtGeometry withSize(int width, int height) {
    Grid grid = new Grid(Checks.atLeastOne("size", width), Checks.atLeastOne("size", height));
    return with(g -> g.size = grid);
  }

  /** Sizes the detector of a projection, which otherwise covers the image's diagonal. */
  public CtGeometry withBins(int count) {
    return with(g -> g.bins = OptionalInt.of(Checks.atLeastOne("bins", count)));
  }

  /** Asks for a second solve without every n-th view, and for its error on those. */
public CtGeometry withHoldout(int every) {
 Checks.require(every >= 2, "holdout is " + every + "; give 2 or more, or none.");
 return with(g -> g.holdout = every);
}

int holdout() { return holdout; }

public Origin origin() {
    return origin;
  }

  public Layout layout() {
    return layout;
  }

  /** The operator that explains a sinogram of this size, with its views in rows. */
  ParallelRadon forSinogram(Grid sinogram) {
    int width = sinogram.size(0);
    int views = sinogram.size(1);
    if (degrees != null && degrees.length != views) {
      String other = layout == Layout.ROWS ? "columns" : "rows";
      throw new IllegalArgumentException(
          "The sinogram has "
              + views
              + " views but "
              + degrees.length
              + " angles are given; "
              + (degrees.length == width
                  ? "its views seem to lie in " + other + ", so set layout=" + other + "."
                  : "give one angle for each view."));
    }
    return radon(size == null ? new Grid(width, width) : size, views, width);
  }

  /** The operator that projects an image of this size. */
  ParallelRadon forImage(Grid image) {
    return radon(image, DEFAULT_VIEWS, bins.orElse(origin.bins(image.size(0), image.size(1))));
  }

  private ParallelRadon radon(Grid image, int views, int width) {
    double axis = center.orElse(origin.axisBin(width));
    Checks.require(
        axis >= -0.5 && axis <= width - 0.5,
        "center is " + axis + ", off the detector; give a bin from 0 to " + (width - 1) + ".");
    double column = origin.axisPixel(image.size(0));
    double row = origin.axisPixel(image.size(1));
    double[] angles = degrees == null ? even(views) : degrees;
    return new ParallelRadon(
        new Geometry(image, column, row, angles, width, axis), origin.footprint());
  }

  /** What looks wrong but can be run. */
  List<String> warnings() {
    if (degrees != null && degrees.length > 2 && Vectors.maxAbs(degrees) < 6.3) {
      return Collections.singletonList(
          "All angles are below 6.3 degrees and look like radians; if they are, give degrees.");
    }
    return Collections.emptyList();
  }

  private static double[] even(int views) {
    return IntStream.range(0, views).mapToDouble(k -> 180.0 * k / views).toArray();
  }
}
