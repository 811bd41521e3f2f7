package plateau.ct;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.settings.Outline;

/**
 * What the user says of a scan and of the slices wanted. {@code CtGeometry} documents the fields.
 */
public final class ScanSettings implements Cloneable {
  /** Null for views spread evenly over 180 degrees. */
  public double @Nullable [] degrees;

  public OptionalDouble center = OptionalDouble.empty();
  public boolean findsCenter;

  /** Whether the data may correct the axis, and the sense of rotation, which no key has stated. */
  public boolean opensAxis;

  public boolean opensSense;

  /** The lean that holds if none is stated, until the data show another. */
  public double presumedRoll;

  public OptionalDouble roll = OptionalDouble.empty();
  public boolean aligns;

  /** Whether the data may correct the even angles. */
  public boolean findsAngles = true;

  /** A detector pixel's height over its width. */
  public double aspect = 1;

  /** Whether all rows are seen from one point, and the row at its height. */
  public boolean cone;

  public OptionalDouble midrow = OptionalDouble.empty();

  /** The most slices of a cone that are returned by one solve; all if it is empty. */
  public OptionalInt block = OptionalInt.empty();

  public AxisConvention convention = AxisConvention.MIDDLE;
  public ScanLayout layout = ScanLayout.ROWS;
  public boolean horizontalAxis;
  public OptionalInt bins = OptionalInt.empty();
  public double pitch = 1;
  public boolean statesPitch;
  public int[] excluded = {};
  public int[] rows = {};
  public double offset;
  public double shift;
  public int binning = 1;

  /** Whether a binned slice is made of its middle rows alone, which is quick and noisy. */
  public boolean skims;

  public int every = 1;
  public OptionalInt holdout = OptionalInt.empty();
  public boolean reversed;
  public boolean wide;
  public boolean coupled;
  public boolean circle;
  public Outline outline = Outline.FREE;
  public @Nullable RandomAccessibleInterval<? extends RealType<?>> support;
  @Nullable Grid size;
  double sourceToDetector = Double.POSITIVE_INFINITY;
  private double magnification = 1;

  public ScanSettings copy() {
    try {
      return (ScanSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** All slices as one piece, with so many more pixels taken as one. A support no longer fits. */
  public ScanSettings binned(int factor) {
    ScanSettings coarser = copy();
    coarser.binning *= factor;
    coarser.rows = new int[0];
    coarser.block = OptionalInt.empty();
    coarser.support = null;
    return coarser;
  }

  /** Refuses values that cannot work with any scan. */
  public ScanSettings validated() {
    Checks.require(
        degrees == null
            || (degrees.length > 0 && Arrays.stream(degrees).allMatch(Double::isFinite)),
        "angles must be one or more finite numbers of degrees.");
    Checks.require(
        Double.isFinite(offset), "offset is %s; give a finite number of degrees.", offset);
    Checks.require(
        Math.abs(shift) <= 1e6,
        "shift is %s; give the pixels from the axis to the slice's middle.",
        shift);
    Checks.require(
        pitch > 0 && Double.isFinite(pitch),
        "pitch is %s; give the width of a bin, above 0.",
        pitch);
    holdout.ifPresent(
        every -> Checks.require(every >= 2, "holdout is %s; give 2 or more, or none.", every));
    Checks.require(
        aspect > 0 && Double.isFinite(aspect),
        "pitch has no height above 0; give WxH, such as 0.1x0.2.");
    Checks.require(
        Math.abs(roll.orElse(0)) <= 45,
        "roll is %s; give at most 45 degrees either way, and set tilt for an axis that lies along"
            + " the rows.",
        roll.orElse(0));
    Checks.require(
        Double.isFinite(midrow.orElse(0)),
        "midrow is %s; give a row, counted from 0.",
        midrow.orElse(0));
    Checks.atLeastOne("bins", bins.orElse(1));
    Checks.atLeastOne("binning", binning);
    Checks.atLeastOne("every", every);
    Checks.atLeastOne("block", block.orElse(1));
    return this;
  }

  public void setFan(double sod, double sdd) {
    Checks.require(
        sod > 0 && sdd >= sod && Double.isFinite(sdd),
        "sod is %s and sdd is %s; give the source's distances to the axis and, no less, to the"
            + " detector.",
        sod,
        sdd);
    sourceToDetector = sdd;
    magnification = sdd / sod;
  }

  public void setSize(int width, int height) {
    size = new Grid(Checks.atLeastOne("size", width), Checks.atLeastOne("size", height));
  }

  public static double[] evenAngles(int views) {
    Checks.atLeastOne("views", views);
    return IntStream.range(0, views).mapToDouble(k -> 180.0 * k / views).toArray();
  }

  /** The side of a voxel of the result, in the unit of the pitch. */
  public double voxel() {
    return binning * pitch / magnification;
  }
}
