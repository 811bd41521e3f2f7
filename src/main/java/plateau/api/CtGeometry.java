package plateau.api;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import plateau.Internal;
import plateau.array.Checks;
import plateau.array.Grid;

/**
 * How slices and their scan relate. With x to the right and y up from the axis, the point (x, y)
 * falls on bin {@code center + x cos t + y sin t} at angle t, in parallel beam. A pixel is one bin
 * wide at the axis. Geometries are immutable: each {@code with} method returns a changed copy.
 * Bins, views and rows are counted from 0, and before any binning.
 */
public final class CtGeometry {
  double @Nullable [] degrees;
  OptionalDouble center = OptionalDouble.empty();
  boolean findsCenter;
  Origin origin = Origin.MIDDLE;
  Layout layout = Layout.ROWS;
  Tilt tilt = Tilt.VERTICAL;
  @Nullable Grid size;
  OptionalInt bins = OptionalInt.empty();
  double pitch = 1;
  double sourceToDetector = Double.POSITIVE_INFINITY;
  double magnification = 1;
  int[] excluded = {};
  int[] rows = {};
  double offset;
  double shift;
  int binning = 1;
  int holdout;
  boolean reversed;
  boolean wide;
  boolean coupled;
  boolean circle;
  @Nullable RandomAccessibleInterval<? extends RealType<?>> support;

  private CtGeometry() {}

  /** One view a row, view k of V at 180 k / V degrees, and the axis in the middle. */
  public static CtGeometry parallel() {
    return new CtGeometry();
  }

  /**
   * The same in fan beam with a flat detector, with the source at {@code sod * (sin t, -cos t)}.
   * All three lengths have one unit.
   */
  public static CtGeometry fan(double sod, double sdd, double pitch) {
    Checks.require(
        sod > 0 && sdd >= sod && Double.isFinite(sdd),
        "sod is %s and sdd is %s; give the source's distances to the axis and, no less, to the"
            + " detector.",
        sod,
        sdd);
    return parallel()
        .withPitch(pitch)
        .with(
            g -> {
              g.sourceToDetector = sdd;
              g.magnification = sdd / sod;
            });
  }

  private CtGeometry with(Consumer<CtGeometry> change) {
    CtGeometry copy = new CtGeometry();
    copy.degrees = degrees;
    copy.center = center;
    copy.findsCenter = findsCenter;
    copy.origin = origin;
    copy.layout = layout;
    copy.tilt = tilt;
    copy.size = size;
    copy.bins = bins;
    copy.pitch = pitch;
    copy.sourceToDetector = sourceToDetector;
    copy.magnification = magnification;
    copy.excluded = excluded;
    copy.rows = rows;
    copy.binning = binning;
    copy.offset = offset;
    copy.shift = shift;
    copy.holdout = holdout;
    copy.reversed = reversed;
    copy.wide = wide;
    copy.coupled = coupled;
    copy.circle = circle;
    copy.support = support;
    change.accept(copy);
    return copy;
  }

  /** Gives the angle of each view in degrees, in any order, those to be excluded too. */
  public CtGeometry withAngles(double... values) {
    Checks.require(
        values.length > 0 && Arrays.stream(values).allMatch(Double::isFinite),
        "angles must be one or more finite numbers of degrees.");
    return with(g -> g.degrees = values.clone());
  }

  /** Spreads that many views evenly over 180 degrees. A projection has 180 unless told. */
  public CtGeometry withViews(int count) {
    return withAngles(Setup.even(Checks.atLeastOne("views", count)));
  }

  /** Negates every angle, for a stage that turns the other way. */
  public CtGeometry withReversal(boolean value) {
    return with(g -> g.reversed = value);
  }

  /** Adds degrees to every angle, after any reversal: the slice turns anticlockwise by as much. */
  public CtGeometry withAngleOffset(double value) {
    Checks.require(
        Double.isFinite(value), "offset is " + value + "; give a finite number of degrees.");
    return with(g -> g.offset = value);
  }

  /** Puts the middle of the slice at this y, in pixels, for a slab that lies off the axis. */
  public CtGeometry withShift(double pixels) {
    Checks.require(
        Math.abs(pixels) <= 1e6,
        "shift is " + pixels + "; give the pixels from the axis to the slice's middle.");
    return with(g -> g.shift = pixels);
  }

  /** Places the axis on the detector, where 0 is the middle of the first bin. */
  public CtGeometry withCenter(double bin) {
    return with(
        g -> {
          g.center = OptionalDouble.of(bin);
          g.findsCenter = false;
        });
  }

  /** Has the axis found from the data. */
  public CtGeometry withFoundCenter() {
    return with(
        g -> {
          g.center = OptionalDouble.empty();
          g.findsCenter = true;
        });
  }

  public CtGeometry withOrigin(Origin value) {
    return with(g -> g.origin = value);
  }

  public CtGeometry withLayout(Layout value) {
    return with(g -> g.layout = value);
  }

  /** Says how the axis lies, for {@link Layout#PROJECTIONS}. */
  public CtGeometry withTilt(Tilt value) {
    return with(g -> g.tilt = value);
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

  /** Gives the width of a bin. Values, bounds and levels are then per unit of that length. */
  public CtGeometry withPitch(double length) {
    Checks.require(
        length > 0 && Double.isFinite(length),
        "pitch is " + length + "; give the width of a bin, above 0.");
    return with(g -> g.pitch = length);
  }

  public CtGeometry withExcludedViews(int... views) {
    return with(g -> g.excluded = views.clone());
  }

  /** Reconstructs only these detector rows. Lambda and the axis are those of the whole scan. */
  public CtGeometry withRows(int... chosen) {
    return with(g -> g.rows = chosen.clone());
  }

  /** Takes so many bins, and so many rows, as one. */
  public CtGeometry withBinning(int factor) {
    return with(g -> g.binning = Checks.atLeastOne("binning", factor));
  }

  /**
   * Says that the sample reaches beyond the slice and the detector. A larger slice is then solved,
   * and cropped.
   */
  public CtGeometry withWideSample(boolean value) {
    return with(g -> g.wide = value);
  }

  /** Solves the slices as one volume, so that edges do not jitter from one to the next. */
  public CtGeometry withCoupledSlices(boolean value) {
    return with(g -> g.coupled = value);
  }

  /** Holds the slice at zero outside its inscribed circle. */
  public CtGeometry withCircle(boolean value) {
    return with(g -> g.circle = value);
  }

  /** Holds the slice at zero wherever this image of its size is zero. */
  public CtGeometry withSupport(RandomAccessibleInterval<? extends RealType<?>> mask) {
    return with(g -> g.support = mask);
  }

  /** Asks for a second solve without every n-th view, and for its error on those. */
  public CtGeometry withHoldout(int every) {
    Checks.require(every >= 2, "holdout is " + every + "; give 2 or more, or none.");
    return with(g -> g.holdout = every);
  }

  /** The bins and the views of an image's projection. */
  @Internal
  public Grid projectionOf(int width, int height) {
    return Setup.toProject(this, new Grid(width, height)).rays();
  }

  /** The side of a voxel of the result, in the unit of the pitch. */
  public double voxel() {
    return binning * pitch / magnification;
  }
}
