package plateau.measure;

import java.util.Arrays;
import java.util.BitSet;
import plateau.io.Raster;
import plateau.measure.Grouping.Zero;
import plateau.monitor.Monitor;
import plateau.potts.region.UnionFind;

/**
 * The labels that a user gets, 1 to N over the whole result: the regions of the solver, or, after
 * multi-level Otsu thresholding of their values, the connected components of each phase.
 */
public final class Labelling {
  final RegionIndex index;
  final int[] phases;

  /** Between the phases of each channel. There are fewer if the values differ too little. */
  final double[][] limits;

  private final Raster shape;
  private final Grouping grouping;
  private final int[] labels;
  private final UnionFind touching;
  private final BitSet exposed = new BitSet();
  private int count;

  /** Of the solver's regions, or else of the result's pixels by their phase. */
  public static Labelling of(SolvedImage solved, Grouping grouping, Monitor monitor) {
    double[][] limits = new double[solved.like().channels()][];
    if (solved.regions != null) {
      Arrays.fill(limits, grouping.thresholds);
      return new Labelling(
          new RegionIndex(solved.regions, solved, solved.volume, monitor),
          grouping,
          limits,
          monitor);
    }
    Grouping phased = grouping.inPhases(solved.volume);
    Arrays.setAll(
        limits, c -> Thresholding.limits(solved.image, solved.source(c), phased, monitor));
    return new Labelling(
        new RegionIndex(Thresholding.regions(solved, limits), solved, false, monitor),
        phased,
        limits,
        monitor);
  }

  /** Of objects that have been found on it. */
  static Labelling ofObjects(SolvedImage solved, Raster objects, Monitor monitor) {
    return new Labelling(
        new RegionIndex(objects, solved, solved.stacked, monitor),
        Grouping.NONE,
        new double[0][],
        monitor);
  }

  private Labelling(RegionIndex index, Grouping grouping, double[][] limits, Monitor monitor) {
    this.index = index;
    this.grouping = grouping;
    this.limits = limits;
    shape = index.labels;
    phases = new int[index.count + 1];
    labels = new int[index.count + 1];
    touching = new UnionFind(labels.length);
    for (int c = 0; c < shape.channels() && hasPhases(); c++) {
      classify(c);
    }
    for (int plane = 0; plane < shape.planes() && hasPhases(); plane++) {
      monitor.check();
      connect(plane);
    }
    Arrays.stream(exposed.stream().toArray()).forEach(k -> exposed.set(touching.find(k)));
    number();
  }

  /** One set of classes serves all slices and time points of a channel. */
  private void classify(int channel) {
    int[] own = Arrays.stream(index.regions()).filter(k -> channel(k) == channel).toArray();
    double[] values = Arrays.stream(own).mapToDouble(k -> index.values[k]).toArray();
    double[] sizes = Arrays.stream(own).mapToDouble(k -> index.sizes[k]).toArray();
    if (limits[channel].length == 0) {
      limits[channel] = MultiOtsu.thresholds(values, sizes, grouping.phases);
    }
    for (int k : own) {
      phases[k] = Grouping.phase(index.values[k], limits[channel]);
    }
  }

  /** Joins the regions of one phase that share a face, and marks those at a side or at the mask. */
  private void connect(int plane) {
    int width = shape.width();
    int[] here = index.plane(plane);
    int[] before =
        isVolume() && index.series(plane) != plane ? index.plane(plane - shape.channels()) : here;
    for (int p = 0; p < here.length; p++) {
      meet(here[p], p % width == 0 ? 0 : here[p - 1]);
      meet(here[p], p < width ? 0 : here[p - width]);
      if (p % width == width - 1 || p + width >= here.length) {
        exposed.set(here[p]);
      }
      if (phases[here[p]] == phases[before[p]]) {
        meet(here[p], before[p]);
      }
    }
  }

  private void meet(int region, int other) {
    if (region == other) {
      return;
    }
    if (region == 0 || other == 0) {
      exposed.set(region + other);
    } else if (phases[region] == phases[other]) {
      touching.join(region, other);
    }
  }

  private int object(int region) {
    return grouping.join ? touching.find(region) : region;
  }

  private void number() {
    int[] regions = index.regions();
    double[] sizes = new double[labels.length];
    int[] largest = new int[shape.planes()];
    int[] brightest = new int[shape.channels()];
    Arrays.stream(regions).forEach(k -> sizes[object(k)] += index.sizes[k]);
    for (int k : regions) {
      largest[home(k)] = sizes[k] > sizes[largest[home(k)]] ? k : largest[home(k)];
      brightest[channel(k)] = Math.max(brightest[channel(k)], phases[k]);
    }
    for (int k : regions) {
      Zero zero = grouping.zero;
      boolean background =
          (zero == Zero.LARGEST && object(k) == largest[home(k)])
              || (zero == Zero.DARKEST && phases[k] == 1)
              || (zero == Zero.BRIGHTEST && phases[k] == brightest[channel(k)]);
      // An object is named by its lowest region, which is met first.
      labels[k] = background ? 0 : object(k) == k ? ++count : labels[object(k)];
    }
  }

  private int channel(int region) {
    return index.planes[region] % shape.channels();
  }

  private int home(int region) {
    return isVolume() ? index.series(index.planes[region]) : index.planes[region];
  }

  /** Whether labels reach across slices. */
  public boolean isVolume() {
    return shape.slices() > 1 && (index.volume || grouping.join);
  }

  public boolean hasPhases() {
    return grouping.phases > 0;
  }

  /** How many were asked for. */
  public int phases() {
    return grouping.phases;
  }

  /** Those between the phases of the first channel. */
  public double[] limits() {
    return limits[0].clone();
  }

  /** Whether the darkest phase of the first channel, at a limit that was found, looks like two. */
  public boolean hasMixedPores(SolvedImage solved, Monitor monitor) {
    return grouping.thresholds.length == 0
        && limits[0].length > 0
        && Thresholding.isMixed(solved.image, solved.source(0), limits[0][0], monitor);
  }

  public int count() {
    return count;
  }

  public Raster labels() {
    return index.mapped(labels);
  }

  /** Each pixel's phase, from 1 for the darkest. */
  public Raster classes() {
    return index.mapped(phases);
  }

  /** For each label, the background's 0 included. */
  int[] phaseOfLabels() {
    int[] ofLabel = new int[count + 1];
    Arrays.stream(index.regions()).forEach(k -> ofLabel[labels[k]] = phases[k]);
    return ofLabel;
  }

  /** The mean of the result over each label, likewise. */
  double[] valueOfLabels() {
    double[] means = new double[count + 1];
    double[] sizes = new double[count + 1];
    for (int k : index.regions()) {
      sizes[labels[k]] += index.sizes[k];
      means[labels[k]] +=
          (index.values[k] - means[labels[k]]) * (index.sizes[k] / sizes[labels[k]]);
    }
    return means;
  }

  /**
   * Whether a region is of the darkest phase, and connects to a side of the image or to the mask.
   */
  boolean isOuter(int region) {
    return phases[region] == 1 && exposed.get(touching.find(region));
  }

  /** The share of the image that lies in such regions and has a label all the same. */
  public double labelledAir() {
    return Arrays.stream(index.regions())
            .filter(k -> labels[k] > 0 && isOuter(k))
            .mapToDouble(k -> index.sizes[k])
            .sum()
        / shape.samples();
  }
}
