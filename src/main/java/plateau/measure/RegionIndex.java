package plateau.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Memory;
import plateau.array.Vectors;
import plateau.io.Raster;
import plateau.monitor.Monitor;

/**
 * The solver's regions over a whole result, each with an index of its own, from 1. The solver
 * numbers them afresh in each part: a channel of a time point, or one slice of that. Planes are
 * read one at a time.
 */
final class RegionIndex {
  final Raster labels;
  final boolean volume;
  final int count;
  final double[] sizes;
  final double[] values;

  /** The first plane of each region's part. */
  final int[] planes;

  private final int[] offsets;

  RegionIndex(Raster labels, SolvedImage solved, boolean volume, Monitor monitor) {
    this.labels = labels;
    this.volume = volume;
    offsets = new int[labels.planes() + 1];
    int[] most = new int[labels.planes()];
    for (int plane = 0; plane < most.length; plane++) {
      monitor.check();
      most[part(plane)] = Math.max(most[part(plane)], (int) Vectors.maxAbs(labels.plane(plane)));
    }
    double total = Arrays.stream(most).asDoubleStream().sum();

    // A float holds whole numbers up to 2^24. A region is allowed 80 bytes here and in Labelling.
    Checks.require(
        Arrays.stream(most).allMatch(regions -> regions < 1 << 24) && total < Grid.MAX_SAMPLES,
        "There are too many regions to number; raise factor, or smooth the data.");
    Memory.require(80 * total, "Numbering " + (long) total + " regions", "raise factor");
    for (int plane = 0; plane < most.length; plane++) {
      offsets[plane + 1] = offsets[plane] + most[plane];
    }
    count = offsets[most.length];
    sizes = new double[count + 1];
    values = new double[count + 1];
    planes = new int[count + 1];
    for (int plane = 0; plane < most.length; plane++) {
      monitor.check();
      Arrays.fill(planes, offsets[plane] + 1, offsets[plane + 1] + 1, plane);
      int[] regions = plane(plane);
      double[] pixels = solved.image.plane(solved.source(plane));
      for (int p = 0; p < regions.length; p++) {
        sizes[regions[p]]++;
        values[regions[p]] += (pixels[p] - values[regions[p]]) / sizes[regions[p]];
      }
    }
  }

  /** The first plane of a plane's part. */
  private int part(int plane) {
    return volume ? series(plane) : plane;
  }

  /** The first plane of the same channel and time point. */
  int series(int plane) {
    return plane - plane / labels.channels() % labels.slices() * labels.channels();
  }

  /** Each pixel's region, or 0. */
  int[] plane(int plane) {
    double[] own = labels.plane(plane);
    int offset = offsets[part(plane)];
    int[] regions = new int[own.length];
    for (int p = 0; p < own.length; p++) {
      regions[p] = own[p] > 0 ? offset + (int) own[p] : 0;
    }
    return regions;
  }

  /** An image of what each pixel's region has in a table. */
  Raster mapped(int[] table) {
    return labels.from(
        (plane, rows) -> {
          int offset = offsets[part(plane)];
          return Vectors.map(
              labels.rows(plane, rows), own -> own > 0 ? table[offset + (int) own] : 0);
        });
  }

  /** Those that have pixels. */
  int[] regions() {
    return IntStream.rangeClosed(1, count).filter(region -> sizes[region] > 0).toArray();
  }
}
