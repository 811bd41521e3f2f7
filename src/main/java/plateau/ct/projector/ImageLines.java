package plateau.ct.projector;

import plateau.array.Grid;
import plateau.array.Parallel;

/**
 * A tile of an image held twice, as separate rows and as separate columns, for {@link ViewSweep}.
 */
final class ImageLines {
  /** Columns are gathered this many rows at a time, to use whole cache lines. */
  private static final int BAND = 16;

  final double[][] rows;
  final double[][] columns;

  /** From one row of the image to the next. */
  private final int stride;

  /** For tiles of up to that size. */
  ImageLines(Grid largest, int stride) {
    this.stride = stride;
    rows = new double[largest.size(1)][largest.size(0)];
    columns = new double[largest.size(0)][largest.size(1)];
  }

  /** Copies the tile that begins at that pixel. */
  void load(double[] image, int first, Grid tile) {
    int width = tile.size(0);
    Parallel.blocks(
        tile.size(1),
        BAND,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            System.arraycopy(image, first + y * stride, rows[y], 0, width);
          }
          for (int x = 0; x < width; x++) {
            double[] column = columns[x];
            for (int y = from; y < to; y++) {
              column[y] = rows[y][x];
            }
          }
        });
  }

  /** Writes the sum of both copies. */
  void store(double[] image, int first, Grid tile) {
    int width = tile.size(0);
    Parallel.blocks(
        tile.size(1),
        BAND,
        (from, to) -> {
          for (int x = 0; x < width; x++) {
            double[] column = columns[x];
            for (int y = from; y < to; y++) {
              rows[y][x] += column[y];
            }
          }
          for (int y = from; y < to; y++) {
            System.arraycopy(rows[y], 0, image, first + y * stride, width);
          }
        });
  }
}
