package plateau.operator.blur;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import plateau.array.Grid;

/** An image's grid with margins around it, which hold its mirror image or zeros. */
final class Padding {
  private final Grid image;
  final Grid padded;
  private final int left;

  /** By axis and padded position: the position in the image, or -1 for a zero. */
  private final int[][] sources = new int[3][];

  /** No margin may be wider than the image. */
  Padding(Grid image, IntUnaryOperator before, IntUnaryOperator after, boolean mirrored) {
    this.image = image;
    left = before.applyAsInt(0);
    for (int axis = 0; axis < 3; axis++) {
      int size = image.extent(axis);
      sources[axis] =
          IntStream.range(-before.applyAsInt(axis), size + after.applyAsInt(axis))
              .map(i -> i >= 0 && i < size ? i : !mirrored ? -1 : i < 0 ? -1 - i : 2 * size - 1 - i)
              .toArray();
    }
    padded = new Grid(sources[0].length, sources[1].length, sources[2].length);
  }

  /** Writes all but the zeros, which {@code out} must hold already. */
  void pad(double[] x, double[] out) {
    int width = image.size(0);
    forEachLine(
        (start, source) -> {
          System.arraycopy(x, source, out, start + left, width);
          for (int i = skip(0); i < sources[0].length; i = skip(i + 1)) {
            out[start + i] = sources[0][i] < 0 ? 0 : x[source + sources[0][i]];
          }
        });
  }

  /** The transpose of {@link #pad}. */
  void fold(double[] values, double[] out) {
    Arrays.fill(out, 0);
    forEachLine(
        (start, source) -> {
          for (int i = 0; i < sources[0].length; i++) {
            if (sources[0][i] >= 0) {
              out[source + sources[0][i]] += values[start + i];
            }
          }
        });
  }

  private int skip(int position) {
    return position == left ? left + image.size(0) : position;
  }

  private void forEachLine(LineVisitor visitor) {
    int start = 0;
    for (int z : sources[2]) {
      for (int y : sources[1]) {
        if (z >= 0 && y >= 0) {
          visitor.visit(start, (z * image.extent(1) + y) * image.size(0));
        }
        start += sources[0].length;
      }
    }
  }

  private interface LineVisitor {
    void visit(int paddedStart, int imageStart);
  }
}
