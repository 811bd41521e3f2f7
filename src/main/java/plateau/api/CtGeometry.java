package plateau.api;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.Checks;
import plateau.array.ImgPlusAxes;
import plateau.ct.AxisConvention;
import plateau.ct.ScanLayout;
import plateau.ct.ScanSettings;
import plateau.settings.Outline;

/**
 * How slices and their scan relate. With x to the right and y up from the axis, the point (x, y)
 * falls on bin {@code center + x cos t + y sin t} at angle t, in parallel beam. A pixel is one bin
 * wide at the axis. Geometries are immutable: each {@code with} method returns a changed copy.
 * Bins, views and rows are counted from 0, and before any binning.
 */
public final class CtGeometry {
  final ScanSettings scan;

  private CtGeometry(ScanSettings scan) {
    this.scan = scan;
  }

  /** One view a row, view k of V at 180 k / V degrees, and the axis in the middle. */
  public static CtGeometry parallel() {
    return new CtGeometry(new ScanSettings());
  }

  /**
   * The same in fan beam with a flat detector, with the source at {@code sod * (sin t, -cos t)}.
   * All three lengths have one unit.
   */
  public static CtGeometry fan(double sod, double sdd, double pitch) {
    return parallel().with(g -> g.setFan(sod, sdd)).withPitch(pitch);
  }

  /**
   * The same in cone beam, for a stack. Slice k lies at the height of detector row k at the axis,
   * and the source at that of the middle row.
   */
  public static CtGeometry cone(double sod, double sdd, double pitch) {
    return fan(sod, sdd, pitch).with(g -> g.cone = true);
  }

  /**
   * Gives the detector row at the height of a cone's source, where 0 is the middle of the first.
   */
  public CtGeometry withMidrow(double row) {
    Checks.require(scan.cone, "midrow is for a cone; begin with CtGeometry.cone, or leave it out.");
    return with(g -> g.midrow = OptionalDouble.of(row));
  }

  private CtGeometry with(Consumer<ScanSettings> change) {
    ScanSettings copy = scan.copy();
    change.accept(copy);
    return new CtGeometry(copy.validated());
  }

  /** Gives the angle of each view in degrees, in any order, those to be excluded too. */
  public CtGeometry withAngles(double... values) {
    return with(g -> g.degrees = values.clone());
  }

  /** Spreads that many views evenly over 180 degrees. A projection has 180 unless told. */
  public CtGeometry withViews(int count) {
    return with(g -> g.degrees = ScanSettings.evenAngles(count));
  }

  /** Negates every angle, for a stage that turns the other way. */
  public CtGeometry withReversal(boolean value) {
    return with(g -> g.reversed = value);
  }

  /** Adds degrees to every angle, after any reversal: the slice turns anticlockwise by as much. */
  public CtGeometry withAngleOffset(double value) {
    return with(g -> g.offset = value);
  }

  /** Puts the middle of the slice at this y, in pixels, for a slab that lies off the axis. */
  public CtGeometry withShift(double pixels) {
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

  /**
   * Says by how many degrees the axis leans on the detector: positive if its end on row 0 lies at
   * lower bins. Without this call, a clear lean is found from the data.
   */
  public CtGeometry withRoll(double degrees) {
    return with(g -> g.roll = OptionalDouble.of(degrees));
  }

  /** Has each view's shift along the detector fitted, for a sample that moved. */
  public CtGeometry withAlignment(boolean value) {
    return with(g -> g.aligns = value);
  }

  /** Gives a detector pixel's height over its width, which spaces the slices. */
  public CtGeometry withPixelAspect(double ratio) {
    return with(g -> g.aspect = ratio);
  }

  public CtGeometry withOrigin(Origin value) {
    return with(g -> g.convention = AxisConvention.valueOf(value.name()));
  }

  public CtGeometry withLayout(Layout value) {
    return with(g -> g.layout = ScanLayout.valueOf(value.name()));
  }

  /** Says how the axis lies, for {@link Layout#PROJECTIONS}. */
  public CtGeometry withTilt(Tilt value) {
    return with(g -> g.horizontalAxis = value == Tilt.HORIZONTAL);
  }

  /** Sizes a reconstruction, which is otherwise a square as wide as the detector. */
  public CtGeometry withSize(int width, int height) {
    return with(g -> g.setSize(width, height));
  }

  /** Sizes the detector of a projection, which otherwise covers the image's diagonal. */
  public CtGeometry withBins(int count) {
    return with(g -> g.bins = OptionalInt.of(count));
  }

  /**
   * Gives the width of a bin. Values, bounds and levels are then per unit of that length. Without
   * it, an ImgPlus or a Dataset gives its own.
   */
  public CtGeometry withPitch(double length) {
    return with(
        g -> {
          g.pitch = length;
          g.statesPitch = true;
        });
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
    return with(g -> g.binning = factor);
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

  /** Says what is known of the sample's outer boundary, for settings that name its materials. */
  public CtGeometry withOutline(Outline value) {
    return with(g -> g.outline = value);
  }

  /** Holds the slice at zero wherever this image of its size is zero. */
  public CtGeometry withSupport(RandomAccessibleInterval<? extends RealType<?>> mask) {
    return with(g -> g.support = ImgPlusAxes.asStack(mask));
  }

  /** Asks for a second solve without every n-th view, and for its error on those. */
  public CtGeometry withHoldout(int every) {
    return with(g -> g.holdout = OptionalInt.of(every));
  }

  /** The side of a voxel of the result, in the unit of the pitch. */
  public double voxel() {
    return scan.voxel();
  }
}
