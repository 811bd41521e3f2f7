package plateau.io.zarr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import plateau.array.Vectors;
import plateau.io.PhysicalUnits;
import plateau.io.Raster;

/**
 * The levels of an image. Each halves the axes that are about the finest, so voxels grow towards
 * cubes, until one chunk holds a level.
 */
final class Pyramid {
  /** Sides along x, y and z: a cube of 1 MB for volumes, and a square of 1 MB for planes. */
  final int[] chunk;

  /** For each level, how many of the finest voxels one of its own spans along x, y and z. */
  final List<int[]> factors = new ArrayList<>();

  Pyramid(Raster image) {
    int[] sizes = {image.width(), image.height(), image.slices()};
    int depth = Math.min(64, sizes[2]);
    int side = depth > 16 ? 64 : depth > 4 ? 128 : depth > 1 ? 256 : 512;
    chunk = new int[] {side, side, depth};
    double[] voxel = PhysicalUnits.voxel(image.calibration);
    int[] factor = {1, 1, 1};
    factors.add(factor.clone());
    while (IntStream.range(0, 3).anyMatch(a -> reduced(sizes[a], factor[a]) > chunk[a])) {
      int[] open = Vectors.indices(3, a -> sizes[a] > factor[a]);
      double finest = Arrays.stream(open).mapToDouble(a -> voxel[a] * factor[a]).min().orElse(0);
      for (int axis : open) {
        factor[axis] *= voxel[axis] * factor[axis] > Math.sqrt(2) * finest ? 1 : 2;
      }
      factors.add(factor.clone());
    }
  }

  private static int reduced(int size, int factor) {
    return (size - 1) / factor + 1;
  }

  /**
   * A level, from the one before: the means of the values that are not NaN, or one label of each
   * block, since a mean of labels is none.
   */
  Raster level(int level, Raster finer, boolean labels) {
    int[] by =
        IntStream.range(0, 3).map(a -> factors.get(level)[a] / factors.get(level - 1)[a]).toArray();
    int[] taken = labels ? new int[] {1, 1, 1} : by;
    int width = reduced(finer.width(), by[0]);
    int slices = reduced(finer.slices(), by[2]);
    int channels = finer.channels();
    int[] sizes = {width, reduced(finer.height(), by[1]), channels, slices, finer.frames()};
    Raster.Source source =
        (plane, rows) -> {
          double[] sums = new double[rows.length * width];
          byte[] counts = new byte[sums.length];
          int[] needed =
              Arrays.stream(rows)
                  .flatMap(row -> IntStream.range(row * by[1], row * by[1] + taken[1]))
                  .filter(row -> row < finer.height())
                  .toArray();
          int first = plane / channels % slices * by[2];
          for (int z = first; z < Math.min(finer.slices(), first + taken[2]); z++) {
            double[] values =
                finer.rows(finer.index(plane % channels, z, plane / channels / slices), needed);
            for (int k = 0; k < needed.length; k++) {
              int line = k / taken[1] * width;
              for (int x = 0; x < finer.width(); x += labels ? by[0] : 1) {
                double value = values[k * finer.width() + x];
                if (!Double.isNaN(value)) {
                  sums[line + (x >> (by[0] - 1))] += value;
                  counts[line + (x >> (by[0] - 1))]++;
                }
              }
            }
          }
          return Vectors.of(sums.length, i -> sums[i] / counts[i]);
        };
    return new Raster(finer.title(), sizes, finer.calibration, source);
  }
}
