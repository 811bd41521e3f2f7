package plateau.measure;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import plateau.array.Memory;
import plateau.array.Moments;
import plateau.array.Vectors;
import plateau.io.PhysicalUnits;
import plateau.io.Raster;
import plateau.io.table.Table;
import plateau.monitor.Monitor;

/**
 * Region properties: the size, Crofton perimeter or surface, intensities, centroid and bounding box
 * of each label, with two planes in memory at a time. Row k is label k + 1.
 */
public final class RegionTable {
  private final Raster labels;
  private final Raster raw;
  private final boolean deep;
  private final int count;
  private final int padded;
  private final Crofton crofton;
  private final double[] pixels;
  private final double[] surfaces;
  private final int[] planes;
  private final double[][] sums;
  private final int[][] lows;
  private final int[][] highs;
  private final Moments[] moments;

  private RegionTable(Raster labels, int count, Raster raw, boolean deep) {

    // The bytes of a row: these arrays and the columns made of them, and each channel's moments.
    Memory.require(
        (200.0 + 60 * raw.channels()) * count, "A table of " + count + " regions", "raise factor");
    this.labels = labels;
    this.raw = raw;
    this.deep = deep;
    this.count = count;
    padded = labels.width() + 2;
    crofton = new Crofton(PhysicalUnits.voxel(labels.calibration), deep);
    pixels = new double[count];
    surfaces = new double[count + 1];
    planes = new int[count];
    sums = new double[3][count];
    lows = new int[3][count];
    highs = new int[3][count];
    Arrays.stream(lows).forEach(low -> Arrays.fill(low, Integer.MAX_VALUE));
    moments = new Moments[raw.channels()];
    Arrays.setAll(moments, c -> new Moments(count));
  }

  /**
   * Measures the labels of a labelling, which may have been turned, on data of their shape.
   *
   * @param deep whether to give volumes and surfaces, or else areas and perimeters
   */
  public static Table of(
      String title, Labelling labelling, Raster labels, Raster raw, boolean deep, Monitor monitor) {
    RegionTable job = new RegionTable(labels, labelling.count(), raw, deep);
    for (int series = 0; series < labels.channels() * labels.frames(); series++) {
      job.measure(series % labels.channels(), series / labels.channels(), monitor);
    }
    return job.table(title, labelling);
  }

  /** The area of a pixel, or the volume of a voxel. */
  public static double size(Raster image, boolean deep) {
    double[] voxel = PhysicalUnits.voxel(image.calibration);
    return voxel[0] * voxel[1] * (deep ? voxel[2] : 1);
  }

  private void measure(int channel, int frame, Monitor monitor) {
    int[] blank = new int[padded * (labels.height() + 2)];
    int[] before = blank;
    for (int z = 0; z < labels.slices(); z++) {
      monitor.check();
      int[] here = tally(labels.index(channel, z, frame), z, frame);
      cross(here, before);
      before = here;
    }
    cross(blank, before);
  }

  /** Adds up a plane, and returns its labels within a frame of zeros. */
  private int[] tally(int plane, int z, int frame) {
    double[] own = labels.plane(plane);
    int[] framed = new int[padded * (labels.height() + 2)];
    int[] at = {0, 0, z};
    for (int p = 0; p < own.length; p++) {
      int row = (int) own[p] - 1;
      at[0] = p % labels.width();
      at[1] = p / labels.width();
      framed[(at[1] + 1) * padded + at[0] + 1] = row + 1;
      if (row >= 0) {
        pixels[row]++;
        planes[row] = plane;
        for (int axis = 0; axis < 3; axis++) {
          sums[axis][row] += at[axis];
          lows[axis][row] = Math.min(lows[axis][row], at[axis]);
          highs[axis][row] = Math.max(highs[axis][row], at[axis] + 1);
        }
      }
    }
    for (int c = 0; c < moments.length; c++) {
      double[] samples = raw.plane(raw.index(c, z, frame));
      for (int p = 0; p < own.length; p++) {
        if (own[p] > 0) {
          moments[c].add((int) own[p] - 1, samples[p]);
        }
      }
    }
    return framed;
  }

  private void cross(int[] here, int[] before) {
    for (int d = 0; d < crofton.steps.length; d++) {
      int[] step = crofton.steps[d];
      int[] other = step[2] == 0 ? here : before;
      int offset = step[0] + step[1] * padded;
      for (int p = Math.max(0, -offset), end = here.length - Math.max(0, offset); p < end; p++) {
        if (here[p] != other[p + offset]) {
          surfaces[here[p]] += crofton.weights[d];
          surfaces[other[p + offset]] += crofton.weights[d];
        }
      }
    }
  }

  private Table table(String title, Labelling labelling) {
    Table table = new Table(title, count).add("label", row -> row + 1);
    if (labels.channels() > 1) {
      table.add("channel", row -> planes[row] % labels.channels() + 1);
    }
    if (labels.slices() > 1 && !deep) {
      table.add("slice", row -> lows[2][row] + 1);
    }
    if (labels.frames() > 1) {
      table.add(
          "frame", row -> Math.floorDiv(planes[row], labels.channels() * labels.slices()) + 1);
    }
    if (labelling.hasPhases()) {
      int[] phases = labelling.phaseOfLabels();
      table.add("phase", row -> phases[row + 1]);
    }
    double voxel = size(labels, deep);
    table
        .add("pixels", pixels)
        .add(deep ? "volume" : "area", row -> pixels[row] * voxel)
        .add(deep ? "surface" : "perimeter", row -> surfaces[row + 1])
        .add("value", Arrays.copyOfRange(labelling.valueOfLabels(), 1, count + 1));
    for (int c = 0; c < moments.length; c++) {
      String suffix = moments.length == 1 ? "" : "_c" + (c + 1);
      table
          .add("mean" + suffix, moments[c]::mean)
          .add("sd" + suffix, moments[c]::deviation)
          .add("sum" + suffix, moments[c]::sum);
    }
    addPlaces(table);
    double[] diameters =
        Vectors.map(
            pixels,
            size ->
                deep
                    ? StrictMath.cbrt(6 * size * voxel / Math.PI)
                    : Math.sqrt(4 * size * voxel / Math.PI));
    // Wadell's sphericity is pi d^2 / surface, and ImageJ's circularity (pi d / perimeter)^2.
    return table
        .addText("unit", row -> labels.calibration.getUnit())
        .add("diameter", diameters)
        .add(
            deep ? "sphericity" : "circularity",
            row ->
                Math.min(
                    1,
                    Math.PI
                        * diameters[row]
                        * diameters[row]
                        / surfaces[row + 1]
                        * (deep ? 1 : Math.PI / surfaces[row + 1])));
  }

  private void addPlaces(Table table) {
    int[] ends = {labels.width(), labels.height(), labels.slices()};
    int axes = deep ? 3 : 2;
    for (int axis = 0; axis < axes; axis++) {
      int a = axis;
      DoubleUnaryOperator place = coordinate(a);
      table.add(
          "xyz".substring(a, a + 1), row -> place.applyAsDouble(sums[a][row] / pixels[row] + 0.5));
    }
    for (int axis = 0; axis < axes; axis++) {
      double[] low = Arrays.stream(lows[axis]).asDoubleStream().map(coordinate(axis)).toArray();
      double[] high = Arrays.stream(highs[axis]).asDoubleStream().map(coordinate(axis)).toArray();
      table
          .add("xyz".charAt(axis) + "_min", row -> Math.min(low[row], high[row]))
          .add("xyz".charAt(axis) + "_max", row -> Math.max(low[row], high[row]));
    }
    IntPredicate touches =
        row ->
            IntStream.range(0, axes).anyMatch(a -> lows[a][row] == 0 || highs[a][row] == ends[a]);
    table.add("border", row -> touches.test(row) ? 1 : 0);
  }

  /** From pixels, of which the first has its middle at 0.5, to what ImageJ's Measure gives. */
  private DoubleUnaryOperator coordinate(int axis) {
    Calibration scale = labels.calibration;
    double origin = new double[] {scale.xOrigin, scale.yOrigin, scale.zOrigin}[axis];
    double signed = new double[] {scale.pixelWidth, scale.pixelHeight, scale.pixelDepth}[axis];
    double step = Math.copySign(PhysicalUnits.voxel(scale)[axis], signed);
    if (axis == 1 && scale.getInvertY()) {
      double top = origin == 0 ? labels.height() - 1 : origin;
      return y -> (top - y) * step;
    }
    return at -> (at - origin) * step;
  }
}
