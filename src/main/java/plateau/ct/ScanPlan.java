package plateau.ct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.ct.diagnosis.ScanModel;
import plateau.ct.diagnosis.ScanSample;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.Beam;
import plateau.ct.projector.Projector;
import plateau.monitor.Warning;
import plateau.monitor.WarningCode;
import plateau.operator.Differences;
import plateau.potts.JumpOperator;
import plateau.settings.Settings;

/** The settings applied to a scan of a known size: the views kept, the grids, and the geometry. */
public final class ScanPlan {

  /** A wide sample is solved over this many detector widths. More would cost time as its square. */
  private static final double WIDE = 1.6;

  final ScanSettings given;
  final int[] views;

  /** The slice that is returned, and the larger one that is solved for a wide sample. */
  public final Grid slice;

  final Grid solved;
  private final int bins;
  private final int rows;

  /** Of the views that are kept, in the sense that was given and without the offset. */
  private final double[] degrees;

  /** As they were given, with those that are excluded. */
  final double[] all;

  /** For a scan of that many bins, views and rows, before binning and exclusion. */
  ScanPlan(ScanSettings given, int bins, int count, int rows) {
    this.rows = rows;
    this.given = given;
    this.bins = bins;
    all = given.degrees == null ? ScanSettings.evenAngles(count) : given.degrees;
    if (all.length != count) {
      String other = given.layout == ScanLayout.COLUMNS ? "rows" : "columns";
      throw Checks.refusal(
          "The scan has %s views but %s angles are given; %s",
          count,
          all.length,
          all.length == bins && given.layout != ScanLayout.PROJECTIONS
              ? "its views seem to lie in " + other + ", so set layout=" + other + "."
              : "give one angle for each view, and check layout.");
    }
    Checks.require(
        Arrays.stream(given.excluded).allMatch(view -> view >= 0 && view < count),
        "exclude names a view beyond the scan's " + count + "; correct it.");
    BitSet excluded = new BitSet();
    Arrays.stream(given.excluded).forEach(excluded::set);
    views =
        IntStream.range(0, count)
            .filter(view -> view % given.every == 0 && !excluded.get(view))
            .toArray();
    Checks.require(views.length > 0, "exclude leaves no view; keep some.");
    Checks.require(
        given.binning <= bins, "binning is more than the detector's " + bins + " bins; give less.");
    degrees =
        Arrays.stream(views).mapToDouble(view -> given.reversed ? -all[view] : all[view]).toArray();
    Grid size = given.size == null ? new Grid(bins, bins) : given.size;
    slice =
        new Grid(
            Math.max(1, size.size(0) / given.binning), Math.max(1, size.size(1) / given.binning));
    solved = given.wide ? widened() : slice;
  }

  /**
   * A square grows on all sides. A slab keeps its thickness, and grows as far as its tilts look.
   */
  private Grid widened() {
    int width = slice.size(0);
    int height = slice.size(1);
    double detector = (double) bins / given.binning;
    // A slab grows at most as for a tilt of 72.5 degrees, whose cosine is 0.3.
    double steepest =
        Math.max(
            0.3,
            Arrays.stream(degrees)
                .map(angle -> Math.abs(StrictMath.cos((given.offset + angle) / 180 * Math.PI)))
                .min()
                .orElse(1));
    double reach = height < width ? (detector + height) / steepest : WIDE * detector;
    IntUnaryOperator grown = side -> side + 2 * (int) Math.max(0, Math.ceil((reach - side) / 2));
    return new Grid(grown.applyAsInt(width), height < width ? height : grown.applyAsInt(height));
  }

  /** The side of a voxel, in the unit that the values are per. */
  public double voxel() {
    return given.voxel();
  }

  /** The bins, after binning, and the views that are kept. */
  public Grid rays() {
    return new Grid(bins / given.binning, views.length);
  }

  /** The axis that was given, or else the usual one. */
  double center() {
    double axis = given.center.orElse(given.convention.axisBin(bins));
    Checks.require(
        axis >= -0.5 && axis <= bins - 0.5,
        "center is " + axis + ", off the detector; give a bin from 0 to " + (bins - 1) + ".");
    return axis;
  }

  /** Whether rays cross slices. A single row is taken as the midplane, which is a fan. */
  public boolean isCone() {
    return given.cone && rows > 1;
  }

  /** The row at the source's height, before binning. */
  public double givenMidRow() {
    return given.midrow.orElse((rows - 1) / 2.0);
  }

  /** The same after binning. */
  double midRow() {
    return (givenMidRow() + 0.5) / given.binning - 0.5;
  }

  /** The slice's radius over the source's distance: by this share a ray's height varies in it. */
  double divergence() {
    double radius =
        Math.max(solved.size(0), solved.size(1)) / 2.0 + Math.abs(given.shift) / given.binning;
    return radius * given.binning * given.pitch / given.sourceToDetector;
  }

  /** The scan as the user has described it. */
  ScanModel stated() {
    ScanModel model = new ScanModel();
    model.center = center();
    model.roll = given.roll.orElse(given.presumedRoll);
    return model;
  }

  /** With no slices yet. */
  ScanSample sample(ScanModel model) {
    ScanSample sample =
        new ScanSample(geometry(stated()), given.binning, degrees, given.offset, model.roll);
    sample.widened = widened();
    sample.given = all.length;
    sample.span = span();
    sample.wide = given.wide;
    return sample;
  }

  double span() {
    return Arrays.stream(all).max().orElse(0) - Arrays.stream(all).min().orElse(0);
  }

  /** Of one slice. */
  AcquisitionGeometry geometry(ScanModel model) {
    int binning = given.binning;
    return new AcquisitionGeometry(
        solved,
        given.convention.axisPixel(solved.size(0)),
        given.convention.axisPixel(solved.size(1)) + given.shift / binning,
        new Grid(bins / binning),
        Beam.fan(given.sourceToDetector / given.pitch / binning),
        model.poses(degrees, given.offset, binning));
  }

  Projector projector(AcquisitionGeometry geometry) {
    return Projector.of(geometry, given.convention.footprint());
  }

  /** Between the voxels of one of its geometries. */
  Differences differences(AcquisitionGeometry geometry, Settings settings) {
    return JumpOperator.of(
        geometry.volume,
        Arrays.copyOf(new double[] {1, 1, given.aspect}, geometry.volume.axes()),
        settings);
  }

  /** Ones where the slice may differ from zero, if that is not everywhere. */
  Optional<double[]> mask() {
    if (given.support == null && !given.circle) {
      return Optional.empty();
    }
    Checks.require(!given.wide, "A wide sample has no mask; leave one of them out.");
    Checks.require(
        given.support == null || Images.grid(given.support).equals(slice),
        "The support must be one image of the slice's size, " + slice + "; resize it.");
    double[] mask =
        given.support == null ? Vectors.filled(slice.samples(), 1) : Images.copy(given.support);
    int width = slice.size(0);
    double radius = given.circle ? Math.min(width, slice.size(1)) / 2.0 : Double.POSITIVE_INFINITY;
    double axisX = given.convention.axisPixel(width);
    double axisY = given.convention.axisPixel(slice.size(1));
    IntPredicate near =
        p -> StrictMath.hypot(p % width - axisX, Math.floorDiv(p, width) - axisY) <= radius;
    Arrays.setAll(mask, p -> Math.abs(mask[p]) > 0 && near.test(p) ? 1 : 0);
    return Optional.of(mask);
  }

  /** Hands over each pixel of a slab's returned slices, with its place among those solved. */
  void forEachPixel(Slab slab, PixelCopy copy) {
    int width = slice.size(0);
    int height = slice.size(1);
    Parallel.tasks(
        slab.slices(),
        k -> {
          for (int y = 0; y < height; y++) {
            int line = slab.plane(k) * solved.size(1) + y + (solved.size(1) - height) / 2;
            int from = line * solved.size(0) + (solved.size(0) - width) / 2;
            for (int x = 0, to = (k * height + y) * width; x < width; x++) {
              copy.one(from + x, to + x);
            }
          }
        });
  }

  interface PixelCopy {
    void one(int solved, int returned);
  }

  /** The whole of a stack that is projected. */
  AcquisitionGeometry stack() {
    Span all = new Span(0, rows);
    return (isCone() ? Slab.inCone(this, all.all(), all, all) : Slab.stacked(rows))
        .geometry(geometry(stated()));
  }

  /**
   * What looks wrong but can be run: a span below 6.3, a turn in radians; and a fan for slices
   * whose rays in a cone would leave the slices next to them.
   */
  List<Warning> warnings(int[] slices) {
    List<Warning> found = new ArrayList<>();
    if (degrees.length > 2 && span() < 6.3) {
      found.add(WarningCode.RADIANS.with(Math.round(span())));
    }
    double crossed =
        2
            * divergence()
            * Arrays.stream(slices)
                .mapToDouble(slice -> Math.abs(slice - midRow()))
                .max()
                .orElse(0);
    if (!given.cone && given.layout == ScanLayout.PROJECTIONS && crossed > 2) {
      found.add(WarningCode.NOT_A_FAN.with(Math.round(crossed)));
    }
    return found;
  }

  /** The angles of the views that are used. */
  public double[] degrees(ScanModel model) {
    return model.poses(degrees, given.offset, 1).stream()
        .mapToDouble(pose -> pose.degrees)
        .toArray();
  }
}
