package plateau.ct.job;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.io.Raster;
import plateau.monitor.Monitor;
import plateau.potts.region.Partition;
import plateau.potts.region.UnionFind;

/**
 * Gives a region one label through all slabs, each of which has numbered its own from 1. Two that
 * face each other across a seam are one if their values there are equal; or nearly so, and one of
 * them faces no other as much.
 */
final class SlabSeams {
  /** Of the largest value at a seam. Both slabs fit a large region to within a third of this. */
  private static final double NEAR = 0.05;

  private final Raster labels;
  private final Raster image;
  private final int thickness;
  private final int[] offsets;
  private final UnionFind sets;

  private SlabSeams(Raster labels, Raster image, int thickness, Monitor monitor) {
    this.labels = labels;
    this.image = image;
    this.thickness = thickness;
    offsets = new int[(labels.planes() - 1) / thickness + 2];
    for (int plane = 0; plane < labels.planes(); plane++) {
      monitor.check();
      int slab = plane / thickness;
      double most = offsets[slab] + Vectors.maxAbs(labels.plane(plane));
      // Labels are passed on as 32-bit floats.
      Checks.require(most < 1 << 24, "The slabs have too many regions to number; raise factor.");
      offsets[slab + 1] = Math.max(offsets[slab + 1], (int) most);
    }
    sets = new UnionFind(offsets[offsets.length - 1] + 1);
  }

  static Raster joined(Raster labels, Raster image, int thickness, Monitor monitor) {
    SlabSeams seams = new SlabSeams(labels, image, thickness, monitor);
    for (int plane = thickness; plane < labels.planes(); plane += thickness) {
      monitor.check();
      seams.join(plane);
    }
    Partition regions = seams.sets.partition();
    return labels.from(
        (plane, rows) ->
            Vectors.map(labels.rows(plane, rows), own -> regions.label(seams.number(plane, own))));
  }

  private int number(int plane, double own) {
    return own > 0 ? offsets[plane / thickness] + (int) own : 0;
  }

  /** Across the seam before that plane. */
  private void join(int plane) {
    double[] upper = labels.plane(plane - 1);
    double[] lower = labels.plane(plane);
    double[] above = image.plane(plane - 1);
    double[] below = image.plane(plane);
    Map<List<Integer>, Face> faces = new LinkedHashMap<>();
    for (int p = 0; p < upper.length; p++) {
      if (upper[p] > 0 && lower[p] > 0) {
        Face face =
            faces.computeIfAbsent(
                Arrays.asList(number(plane - 1, upper[p]), number(plane, lower[p])),
                pair -> new Face());
        face.area++;
        face.step += below[p] - above[p];
      }
    }
    Map<Integer, Integer> widest = new HashMap<>();
    faces.forEach(
        (pair, face) -> pair.forEach(region -> widest.merge(region, face.area, Math::max)));
    double near = NEAR * Math.max(Vectors.maxAbs(above), Vectors.maxAbs(below));
    faces.forEach(
        (pair, face) -> {
          boolean chief =
              pair.stream().anyMatch(region -> widest.getOrDefault(region, 0) == face.area);
          if (Math.abs(face.step) <= (chief ? near * face.area : 0)) {
            sets.join(pair.get(0), pair.get(1));
          }
        });
  }

  /** Where two regions meet: so many pixels, and the sum of the steps between them. */
  private static final class Face {
    int area;
    double step;
  }
}
