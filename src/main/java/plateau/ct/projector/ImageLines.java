package plateau.ct.projector;

import plateau.array.Grid;
import plateau.array.Parallel;

/** An image held twice, as separate rows and as separate columns, for {@link ViewSweep}. */
final class ImageLines {
  /** Columns are gathered this many rows at a time, to use whole cache lines. */
  private static final int BAND = 16;

  final double[][] rows;
  final double[][] columns;
  private final int width;

  ImageLines(Grid image) {
    width = image.size(0);
    rows = new double[image.size(1)][width];
    columns = new double[width][image.size(1)];
  }

  void load(double[] image) {
    Parallel.blocks(
        rows.length,
        BAND,
        (from, to) -> {
          for (int y = from; y < to; y++) {
            System.arraycopy(image, y * width, rows[y], 0, width);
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
  void store(double[] image) {
    Parallel.blocks(
        rows.length,
        BAND,
        (from, to) -> {
          for (int x = 0; x < width; x++) {
            double[] column = columns[x];
            for (int y = from; y < to; y++) {
              rows[y][x] += column[y];
            }
          }
          for (int y = from; y < to; y++) {
            System.arraycopy(rows[y], 0, image, y * width, width);
          }
        });
  }
}
