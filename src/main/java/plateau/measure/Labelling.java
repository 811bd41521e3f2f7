package plateau.measure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import plateau.io.Raster;
import plateau.io.table.Table;
import plateau.monitor.Monitor;
import plateau.potts.region.UnionFind;

/** The labels that a user gets: 1 to N over the whole result, after any grouping into phases. */
public final class Labelling {
  private final RegionIndex census;
  private final Grouping grouping;
  private final int[] phases;
  private final int[] labels;
  private final UnionFind touching;
  private final BitSet exposed = new BitSet();
  private int count;

  /** The regions are the solver's, and span the slices if {@code volume}. */
  public Labelling(
      Raster regions, Raster result, boolean volume, Grouping grouping, Monitor monitor) {
    census = new RegionIndex(regions, result, volume, grouping.channel, monitor);
    this.grouping = grouping;
    phases = new int[census.count + 1];
    labels = new int[census.count + 1];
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
    int[] own =
        census
            .regions()
            .filter(k -> census.planes[k] % census.labels.channels() == channel)
            .toArray();
    int[] classes =
        MultiOtsu.of(
            Arrays.stream(own).mapToDouble(k -> census.values[k]).toArray(),
            Arrays.stream(own).mapToDouble(k -> census.sizes[k]).toArray(),
            grouping.phases);
    for (int i = 0; i < own.length; i++) {
      phases[own[i]] = classes[i];
    }
  }

  /** Joins the regions of one phase that share a face, and marks those at a side or at the mask. */
  private void connect(int plane) {
    int width = census.labels.width();
    int[] here = census.plane(plane);
    int[] before =
        isVolume() && census.series(plane) != plane
            ? census.plane(plane - census.labels.channels())
            : here;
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
    double[] sizes = new double[labels.length];
    census.regions().forEach(k -> sizes[object(k)] += census.sizes[k]);
    int[] largest = new int[census.labels.planes()];
    int[] brightest = new int[census.labels.channels()];
    census
        .regions()
        .forEach(
            k -> {
              largest[home(k)] = sizes[k] > sizes[largest[home(k)]] ? k : largest[home(k)];
              brightest[home(k) % brightest.length] =
                  Math.max(brightest[home(k) % brightest.length], phases[k]);
            });
    IntPredicate background =
        k ->
            grouping.zero == Grouping.Zero.LARGEST
                ? object(k) == largest[home(k)]
                : grouping.zero != Grouping.Zero.NONE
                    && phases[k]
                        == (grouping.zero == Grouping.Zero.DARKEST
                            ? 1
                            : brightest[home(k) % brightest.length]);
    // An object is named by its lowest region, which is met first.
    census
        .regions()
        .filter(background.negate())
        .forEach(k -> labels[k] = object(k) == k ? ++count : labels[object(k)]);
  }

  private int home(int region) {
    return isVolume() ? census.series(census.planes[region]) : census.planes[region];
  }

  /** Whether labels reach across slices. */
  public boolean isVolume() {
    return census.labels.slices() > 1 && (census.volume || grouping.join);
  }

  public boolean hasPhases() {
    return grouping.phases > 0;
  }

  public int count() {
    return count;
  }

  public Raster labels() {
    return census.mapped(labels);
  }

  /** Each pixel's phase, from 1 for the darkest. */
  public Raster classes() {
    return census.mapped(phases);
  }

  /** For each label in turn. */
  double[] phaseOfLabels() {
    double[] ofLabel = new double[count];
    census.regions().filter(k -> labels[k] > 0).forEach(k -> ofLabel[labels[k] - 1] = phases[k]);
    return ofLabel;
  }

  /** The mean of the result over each label in turn. */
  double[] valueOfLabels() {
    double[] means = new double[count];
    double[] sizes = new double[count];
    census
        .regions()
        .filter(k -> labels[k] > 0)
        .forEach(
            k -> {
              sizes[labels[k] - 1] += census.sizes[k];
              means[labels[k] - 1] +=
                  (census.values[k] - means[labels[k] - 1])
                      * (census.sizes[k] / sizes[labels[k] - 1]);
            });
    return means;
  }

  /** A row for each phase of each channel and time point. */
  public Table fractions(String title) {
    Raster shape = census.labels;
    int classes = grouping.phases;
    int rows = shape.channels() * shape.frames() * classes;
    double[] pixels = new double[rows];
    double[] inner = new double[rows];
    double[] sums = new double[rows];
    BitSet open = new BitSet();
    exposed.stream().forEach(k -> open.set(touching.find(k)));
    census
        .regions()
        .forEach(
            k -> {
              int plane = census.planes[k];
              int row =
                  (plane / shape.channels() / shape.slices() * shape.channels()
                              + plane % shape.channels())
                          * classes
                      + phases[k]
                      - 1;
              pixels[row] += census.sizes[k];
              inner[row] += phases[k] == 1 && open.get(touching.find(k)) ? 0 : census.sizes[k];
              sums[row] += census.sizes[k] * census.values[k];
            });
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
        .addText("unit", row -> shape.calibration().getUnit());
  }

  private static double share(double[] sizes, int row, int classes) {
    return sizes[row]
        / Arrays.stream(sizes, row - row % classes, row - row % classes + classes).sum();
  }
}
