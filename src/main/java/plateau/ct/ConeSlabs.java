package plateau.ct;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Grid;
import plateau.array.Memory;
import plateau.array.Vectors;
import plateau.ct.diagnosis.ScanModel;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.preprocess.Sinograms;
import plateau.monitor.Monitor;
import plateau.noise.NoiseModel;
import plateau.potts.MemoryEstimate;
import plateau.potts.ValueScale;
import plateau.potts.inverse.VolumeSearch;
import plateau.settings.Method;
import plateau.settings.Settings;

/**
 * Which slices of a cone are solved together, and from which detector rows. A slab is solved with a
 * margin that grows with the climb of its rays. What they cross beyond that comes from a {@link
 * ConeGuide}. FDK needs neither.
 */
final class ConeSlabs {
  /**
   * A row sees only air if it stays below this share of the peak, and so many deviations of noise.
   */
  private static final double AIR = 0.03;

  private static final double NOISE = 4;

  /** Up to so many voxels, the full search takes seconds, and the volume is solved whole. */
  private static final double SMALL = 1 << 17;

  /** A guide may have as many voxels as a slab, and always so many. */
  private static final double GUIDE = 1 << 22;

  /**
   * The margin in slices, and the share of the rays' climb that is added. Chosen on the molar and
   * porous balls: half of both saves 13 to 33 % of the time, but makes the steps between slabs'
   * values half as high again.
   */
  private static final int MARGIN = 4;

  private static final double CLIMB = 0.5;

  /** The heap's share for a slab; the rest is for the rows that are read, and for garbage. */
  private static final double SHARE = 0.6;

  /** A refusal serves better than a run that solves over so many slices for each one it returns. */
  private static final double WASTE = 8;

  /** Lambda is settled on so many slices. */
  private static final int TRIAL = 8;

  private final SinogramSource source;
  private final ScanPlan plan;
  private final Settings settings;
  private final int[] wanted;
  private final Span detector;
  private final boolean direct;
  private final int thickness;
  private @Nullable ConeGuide guide;
  private double hardening;

  /** The settings are in voxels. */
  ConeSlabs(SinogramSource source, Settings settings) {
    this(source, settings, source.plan.given.block.orElse(Integer.MAX_VALUE));
  }

  private ConeSlabs(SinogramSource source, Settings settings, int most) {
    this.source = source;
    this.settings = settings;
    plan = source.plan;
    wanted = source.slices();
    detector = new Span(0, source.count());
    direct = settings.method() == Method.FBP;
    thickness = (wanted.length - 1) / ((wanted.length - 1) / most + 1) + 1;
  }

  /**
   * The most slices at once for which the heap has room; or else the fewest that are worth their
   * margins.
   */
  int thickest() {
    ConeSlabs cut = new ConeSlabs(source, settings, wanted.length);
    while (cut.thickness > 1 && !cut.fits()) {
      ConeSlabs thinner = new ConeSlabs(source, settings, cut.thickness - 1 - cut.thickness / 16);
      if (thinner.voxels() > WASTE * plan.solved.samples() * thinner.thickness) {
        break;
      }
      cut = thinner;
    }
    return cut.thickness;
  }

  private boolean fits() {
    return need() <= SHARE * Memory.limit()
        && voxels() < Grid.MAX_SAMPLES
        && largest(slices -> (double) plan.rays().samples() * rows(slices).size())
            < Grid.MAX_SAMPLES;
  }

  int pieces() {
    return (wanted.length - 1) / thickness + 1;
  }

  int[] slicesOf(int piece) {
    return Arrays.copyOfRange(
        wanted, piece * thickness, Math.min(wanted.length, (piece + 1) * thickness));
  }

  private double largest(ToDoubleFunction<int[]> figure) {
    return IntStream.range(0, pieces())
        .mapToObj(this::slicesOf)
        .mapToDouble(figure)
        .max()
        .orElse(0);
  }

  private double voxels() {
    return largest(this::voxels);
  }

  /** At most, since the ends may be air. */
  private double voxels(int[] slices) {
    Span solved = solved(slices);
    return (double) plan.solved.samples()
        * (direct ? solved : lengthened(source, solved, true, true)).size();
  }

  /** The bytes that the largest slab takes. */
  double need() {
    return largest(
        slices -> {
          double rays = (double) plan.rays().samples() * rows(slices).size();
          return resumes()
              ? MemoryEstimate.ofLargeVolume(voxels(slices), rays, settings)
              : MemoryEstimate.ofScan(voxels(slices), 1, rays, true, settings);
        });
  }

  private boolean isSmall() {
    return pieces() == 1
        && !plan.given.skims
        && (double) plan.solved.samples() * detector.size() <= SMALL;
  }

  private boolean resumes() {
    return !isSmall() && VolumeSearch.suits(settings);
  }

  /** Those that see the slices; for FDK, their corners too. */
  Span rows(int[] slices) {
    Span solved = solved(slices);
    double spread = Math.min(0.9, (direct ? Math.sqrt(2) : 1) * plan.divergence());
    Span seeing =
        (direct ? solved : Span.around(slices))
            .scaled(plan.midRow(), 1 / (1 + spread), 1 / (1 - spread));
    // The slices may lie beyond the last row, for which FDK then takes that.
    return seeing.grown(1).with(solved).within(detector);
  }

  private Span solved(int[] slices) {
    Span own = Span.around(slices);
    if (direct) {
      return settings.residual() ? crossed(plan, own, Math.sqrt(2)) : own;
    }
    return isSmall() ? detector : crossed(plan, own, CLIMB).grown(MARGIN).within(detector);
  }

  /** The slices that the rays of some rows cross, within that share of the slice's radius. */
  private static Span crossed(ScanPlan plan, Span rows, double share) {
    double climb = share * plan.divergence();
    return rows.scaled(plan.midRow(), 1 - climb, 1 + climb);
  }

  /**
   * A long sample leaves the cone at its ends, and what the last rows see of it lies beyond the
   * last slice. That is solved too, or it would pile up in the end slices; but not beyond a row of
   * air.
   */
  static Span lengthened(SinogramSource source, Span solved, Span rows, double[] data) {
    double peak = Sinograms.quantile(data, 0.99);
    Grid rays = source.plan.rays();
    IntPredicate filled =
        row -> {
          double[] sinogram = Vectors.channel(data, row, rays.samples());
          return Vectors.maxAbs(Sinograms.smoothed(sinogram, rays.size(0)))
              >= AIR * peak + NOISE * NoiseModel.ofLines(sinogram, rays);
        };
    return lengthened(source, solved, filled.test(0), filled.test(rows.size() - 1));
  }

  private static Span lengthened(SinogramSource source, Span solved, boolean above, boolean below) {
    Span all = crossed(source.plan, new Span(0, source.count()), 1).with(solved);
    return new Span(
        above && solved.first == 0 ? all.first : solved.first,
        below && solved.end == source.count() ? all.end : solved.end);
  }

  /** A few slices where the sample is heaviest. */
  int[] trial(ScanModel model, Monitor monitor) {
    int middle =
        (int) Vectors.clamp(plan.midRow() + guide(model, monitor).heaviest(), 0, detector.end - 1);
    return new Span(middle, middle + 1)
        .grown(Math.min(TRIAL, thickness - 1) / 2)
        .within(detector)
        .all();
  }

  /** For the sinograms of its rows. */
  Slab slab(int[] slices, double[] data, ScanModel model, Monitor monitor) {
    Span rows = rows(slices);
    Span solved = direct ? solved(slices) : lengthened(source, solved(slices), rows, data);
    Slab slab = Slab.inCone(plan, slices, solved, rows);
    if (resumes()) {
      slab.start = guide(model, monitor)::on;
    }
    if (!direct && solved.within(detector).size() < detector.size()) {
      slab.beyond = beyond(solved, rows, guide(model, monitor), plan.geometry(model));
    }
    return slab;
  }

  /** What the rows see outside the solved slices, taken no more of them at a time. */
  private double[] beyond(Span solved, Span rows, ConeGuide whole, AcquisitionGeometry slice) {
    double[] sum = new double[plan.rays().by(rows.size()).samples()];
    Span seen = crossed(plan, rows, 1);
    Span[] sides = {
      new Span(solved.first > 0 ? seen.first : solved.first, solved.first),
      new Span(solved.end, solved.end < detector.end ? seen.end : solved.end)
    };
    for (Span side : sides) {
      for (int first = side.first; first < side.end; first += solved.size()) {
        Span part = new Span(first, first + solved.size()).within(side);
        AcquisitionGeometry geometry = Slab.inCone(plan, new int[0], part, rows).geometry(slice);
        Vectors.add(sum, 1, plan.projector(geometry).apply(whole.on(geometry)), sum);
      }
    }
    return sum;
  }

  /** Made once, since a run has one model; but again if the materials have added a hardening. */
  private synchronized ConeGuide guide(ScanModel model, Monitor monitor) {
    if (guide == null || hardening != model.hardening) {
      hardening = model.hardening;
      double excess =
          (double) plan.solved.samples() * detector.size() / Math.max(GUIDE, voxels() / 2);
      int binning = Math.min(source.bins(), Math.max(2, (int) Math.ceil(StrictMath.cbrt(excess))));
      guide =
          new ConeGuide(
              source.binned(binning),
              binning,
              model,
              new ValueScale(settings, binning).settings(),
              monitor);
    }
    return guide;
  }
}
