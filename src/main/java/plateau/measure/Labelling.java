package plateau.measure;

import java.util.Arrays;
import java.util.BitSet;
import plateau.io.Raster;
import plateau.io.table.Table;
import plateau.measure.Grouping.Zero;
import plateau.monitor.Monitor;
import plateau.potts.region.UnionFind;

/**
 * The labels that a user gets, 1 to N over the whole result: the regions of the solver, or, after
 * multi-level Otsu thresholding of their values, the connected components of each phase.
 */
public final class Labelling {
  private final RegionIndex index;
  private final Raster shape;
  private final Grouping grouping;
  private final int[] phases;
  private final int[] labels;
  private final UnionFind touching;
  private final BitSet exposed = new BitSet();
  private int count;

  /** The regions are the solver's, and span the slices if {@code volume}. */
  public Labelling(
      Raster regions, Raster result, boolean volume, Grouping grouping, Monitor monitor) {
    index = new RegionIndex(regions, result, volume, grouping.channel, monitor);
    shape = regions;
    this.grouping = grouping;
    phases = new int[index.count + 1];
    labels = new int[index.count + 1];
    touching = new UnionFind(labels.length);
    for (int c = 0; c < regions.channels() && hasPhases(); c++) {
      classify(c);
    }
    for (int plane = 0; plane < regions.planes() && hasPhases(); plane++) {
      monitor.check();
      connect(plane);
    }
    number();
  }

  /** One set of classes serves all slices and time points of a channel. */
  private void classify(int channel) {
    int[] own = Arrays.stream(index.regions()).filter(k -> channel(k) == channel).toArray();
    double[] values = Arrays.stream(own).mapToDouble(k -> index.values[k]).toArray();
    double[] sizes = Arrays.stream(own).mapToDouble(k -> index.sizes[k]).toArray();
    int[] classes = MultiOtsu.of(values, sizes, grouping.phases);
    for (int i = 0; i < own.length; i++) {
      phases[own[i]] = classes[i];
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

  /** A row for each phase of each channel and time point. */
  public Table fractions(String title) {

    int classes = grouping.phases;
    int rows = shape.channels() * shape.frames() * classes;
    double[] pixels = new double[rows];
    double[] inner = new double[rows];
    double[] sums = new double[rows];
    BitSet open = new BitSet();
    exposed.stream().forEach(k -> open.set(touching.find(k)));
    for (int k : index.regions()) {
      int frame = index.planes[k] / shape.channels() / shape.slices();
      int row = (frame * shape.channels() + channel(k)) * classes + phases[k] - 1;
      pixels[row] += index.sizes[k];
      inner[row] += phases[k] == 1 && open.get(touching.find(k)) ? 0 : index.sizes[k];
      sums[row] += index.sizes[k] * index.values[k];
    }
    Table table = new Table(title, rows).add("phase", row -> row % classes + 1);
    if (shape.channels() > 1) {
      table.add("channel", row -> row / classes % shape.channels() + 1);
    }
    if (shape.frames() > 1) {
      table.add("frame", row -> Math.floorDiv(row, classes * shape.channels()) + 1);
    }
    boolean deep = shape.slices() > 1;
    double voxel = RegionTable.size(shape, deep);
    return table
        .add("value", row -> sums[row] / pixels[row])
        .add("pixels", pixels)
        .add(deep ? "volume" : "area", row -> pixels[row] * voxel)
        .add("fraction", row -> share(pixels, row, classes))
        .add("inner_fraction", row -> share(inner, row, classes))
        .addText("unit", row -> shape.calibration.getUnit());
  }

  private static double share(double[] sizes, int row, int classes) {
    return sizes[row]
        / Arrays.stream(sizes, row - row % classes, row - row % classes + classes).sum();
  }
}
