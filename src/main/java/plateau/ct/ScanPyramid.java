package plateau.ct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.ViewPose;
import plateau.ct.preprocess.Sinograms;
import plateau.ct.projector.Projector;
import plateau.noise.NoiseModel;
import plateau.potts.pyramid.Pyramid;
import plateau.potts.pyramid.Resolution;
import plateau.potts.region.Partition;
import plateau.settings.Outline;

/**
 * A scan on grids whose pixels double from step to step. Bins and rows are averaged as the pixels
 * are, and so are neighbouring views that such pixels cannot tell apart.
 */
final class ScanPyramid implements Pyramid {
  /**
   * The coarsest grid has at least this side. Chosen on the Helsinki discs, whose walls need it.
   */
  private static final int COARSEST = 100;

  /** The median of the views' ends is air's level if it is below this share of the peak. */
  private static final double AIR = 0.02;

  /**
   * A round outline leaves so many pixels beyond it free. On the coarsest grid, those from there to
   * RIM pixels inside it are solid.
   */
  private static final double MARGIN = 0.8;

  private static final double RIM = 3;

  private final ScanPlan plan;
  private final AcquisitionGeometry geometry;
  private final double[] data;
  private final double[] precisions;
  private final Optional<double[]> mask;
  private final boolean hardens;
  private final double noise;
  private final List<Optional<RoundOutline>> outlines = new ArrayList<>();

  /**
   * Keeps the signal and levels it. The precisions are the samples' weights in any unit, or none.
   */
  ScanPyramid(
      ScanPlan plan,
      AcquisitionGeometry geometry,
      double[] signal,
      double[] precisions,
      boolean hardens) {
    this.plan = plan;
    this.geometry = geometry;
    this.hardens = hardens;
    data = signal;
    mask = plan.mask();
    int bins = geometry.bins();
    double peak = Sinograms.quantile(data, 0.99);
    double[] ends =
        IntStream.range(0, data.length)
            .filter(i -> Math.min(i % bins, bins - 1 - i % bins) <= bins / 80)
            .mapToDouble(i -> signal[i])
            .filter(Double::isFinite)
            .toArray();
    double air = ends.length == 0 ? 0 : Sorting.select(ends, ends.length, ends.length / 2);
    Arrays.setAll(data, i -> signal[i] - (Math.abs(air) < AIR * peak ? air : 0));
    noise = NoiseModel.ofLines(data, new Grid(bins, data.length / bins));
    // The noise is that of a usual ray, so such a ray has the weight 1; the few that are brighter
    // count no more.
    double usual =
        Vectors.absQuantile(
            IntStream.range(0, precisions.length)
                .filter(i -> signal[i] > AIR * peak)
                .mapToDouble(i -> precisions[i])
                .toArray(),
            0.6);
    this.precisions =
        Vectors.map(precisions, precision -> precision < usual ? precision / usual : 1);
    for (int row = 0; row < geometry.rows() && plan.given.outline == Outline.ROUND; row++) {
      outlines.add(RoundOutline.of(geometry, Vectors.channel(data, row, bins * geometry.views())));
    }
  }

  @Override
  public int steps() {
    int side =
        Math.min(geometry.bins(), Math.max(geometry.volume.size(0), geometry.volume.size(1)));
    return Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(side / COARSEST));
  }

  @Override
  public double noise() {
    return noise;
  }

  @Override
  public boolean hasAir() {
    return true;
  }

  @Override
  public boolean mayHarden() {
    return hardens;
  }

  @Override
  public Resolution at(int step) {
    int binning = 1 << step;
    int[] groups = groups(binning);
    int views = groups[groups.length - 1] + 1;
    Partition alike =
        Partition.ofRuns(
            IntStream.rangeClosed(0, groups.length)
                .filter(v -> v == 0 || v == groups.length || groups[v] != groups[v - 1])
                .toArray());
    double[] degrees = alike.means(Vectors.of(groups.length, view -> geometry.pose(view).degrees));
    double[] centers = alike.means(Vectors.of(groups.length, view -> geometry.pose(view).center));
    AcquisitionGeometry coarse =
        geometry.binned(
            binning,
            IntStream.range(0, views)
                .mapToObj(view -> new ViewPose(degrees[view], centers[view]))
                .collect(Collectors.toList()));
    double[] sums = new double[coarse.sinogram.samples()];
    double[] weights = new double[sums.length];
    int[] counts = new int[sums.length];
    int[] seen = new int[sums.length];
    int bins = geometry.bins();
    for (int line = 0; line < data.length / bins; line++) {
      int first =
          (line / groups.length / binning * views + groups[line % groups.length]) * coarse.bins();
      for (int bin = 0, i = line * bins; bin < coarse.bins() * binning; bin++, i++) {
        int to = first + bin / binning;
        counts[to]++;
        if (!Double.isNaN(data[i])) {
          double weight = precisions.length > 0 ? precisions[i] : 1;
          sums[to] += data[i];
          weights[to] += weight;
          seen[to]++;
        }
      }
    }
    Arrays.setAll(sums, i -> sums[i] / seen[i]);
    Arrays.setAll(weights, i -> weights[i] / counts[i]);
    Projector radon = plan.projector(coarse);
    Resolution level =
        new Resolution(
            radon,
            radon.preconditioner(),
            sums,
            noise / Math.sqrt(Arrays.stream(counts).average().orElse(1)));
    level.weights = Arrays.stream(weights).allMatch(weight -> weight == 1) ? null : weights;
    level.aspect = plan.given.aspect;
    level.wedge = geometry.wedge();
    confine(level, coarse, step);
    return level;
  }

  /**
   * Each view's group. A group's views differ by at most a pixel either way at the slice's edge,
   * and half that on the finest grid.
   */
  private int[] groups(int binning) {
    double span =
        (binning > 1 ? 4.0 * binning : 2)
            / Math.max(geometry.volume.size(0), geometry.volume.size(1))
            * 180
            / Math.PI;
    int[] groups = new int[geometry.views()];
    ViewPose first = geometry.pose(0);
    for (int view = 1; view < groups.length; view++) {
      ViewPose pose = geometry.pose(view);
      boolean apart =
          Math.abs(pose.degrees - first.degrees) > Math.min(span, 2)
              || Math.abs(pose.center - first.center) > binning / 4.0;
      groups[view] = groups[view - 1] + (apart ? 1 : 0);
      first = apart ? pose : first;
    }
    return groups;
  }

  /** Marks what the support and the outline say. */
  private void confine(Resolution level, AcquisitionGeometry coarse, int step) {
    int width = coarse.volume.size(0);
    int area = width * coarse.volume.size(1);
    int fine = geometry.volume.size(0);
    int binning = 1 << step;
    BitSet allowed = new BitSet();
    mask.ifPresent(
        ones ->
            IntStream.range(0, ones.length)
                .filter(p -> ones[p] > 0)
                .forEach(p -> allowed.set(p / fine / binning * width + p % fine / binning)));
    boolean coarsest = step == steps() - 1;
    // Only a short arc, which misses most of the outline, needs the rim.
    boolean rimmed = coarsest && geometry.wedge() > 90;
    for (int p = 0; p < coarse.volume.samples(); p++) {
      double x = (p % width - coarse.axisColumn) * binning;
      double y = (coarse.axisRow - Math.floorDiv(p % area, width)) * binning;
      Optional<RoundOutline> outline =
          outlines.isEmpty() ? Optional.empty() : outlines.get(rowOf(p / area * binning));
      double depth = outline.isPresent() ? outline.get().depth(x, y) / binning : Double.NaN;
      level.empty.set(
          p,
          depth < -MARGIN * (1 << (steps() - 1 - step))
              || (mask.isPresent() && !allowed.get(p % area)));
      level.full.set(p, rimmed && depth > MARGIN && depth < RIM);
    }
    level.even =
        coarsest
            && !outlines.isEmpty()
            && outlines.stream().allMatch(Optional::isPresent)
            && geometry.wedge() > Resolution.WIDE_WEDGE;
  }

  /** The detector row at a plane's height. */
  private int rowOf(int plane) {
    double shift = geometry.beam.isCone() ? geometry.beam.midRow - geometry.beam.midSlice : 0;
    return (int) Vectors.clamp(Math.rint(plane + shift), 0, geometry.rows() - 1);
  }
}
