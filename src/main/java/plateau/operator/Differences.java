package plateau.operator;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.Parallel;

/**
 * Forward differences, the discrete gradient, on a grid of any dimension. Row {@code d * pixels +
 * p} is {@code x[p + offset(d)] - x[p]}, or zero where that neighbour lies outside the grid.
 *
 * <p>A line is a run of pixels along x. Kernels that fuse differences with other work loop over
 * lines, from {@link #start} to {@link #end}, and so never test for the border.
 */
public final class Differences extends AbstractOperator implements RowOperator {
  /** Enough work to outweigh handing it to a thread. */
  private static final int PIXELS_PER_TASK = 1 << 13;

  private final Neighbourhood neighbourhood;
  private final int width;
  private final int[] offsets;
  private final int[] lineOffsets;

  private final double[] weights;
  private final int[][] starts;
  private final int[][] ends;

  /** Receives a pixel and its neighbour along a direction. */
  public interface PairVisitor {
    void visit(int direction, int pixel, int neighbour);
  }

  public Differences(Grid grid, Neighbourhood neighbourhood) {
    super(grid, grid.by(neighbourhood.steps.size()));
    this.neighbourhood = neighbourhood;
    int directions = neighbourhood.steps.size();

    width = grid.size(0);
    offsets = new int[directions];
    lineOffsets = new int[directions];
    weights = neighbourhood.weights;
    starts = new int[directions][lines()];
    ends = new int[directions][lines()];
    for (int d = 0; d < directions; d++) {

      for (int axis = 0, stride = 1; axis < grid.axes(); stride *= grid.size(axis), axis++) {
        offsets[d] += stride * step(d, axis);
      }
      int stepX = step(d, 0);
      lineOffsets[d] = (offsets[d] - stepX) / width;
      for (int line = 0; line < lines(); line++) {
        starts[d][line] = line * width + Math.max(0, -stepX);
        ends[d][line] = starts[d][line] + (hasNextLine(d, line) ? width - Math.abs(stepX) : 0);
      }
    }
  }

  private boolean hasNextLine(int direction, int line) {
    for (int axis = 1, rest = line; axis < domain.axes(); rest /= domain.size(axis), axis++) {
      int next = rest % domain.size(axis) + step(direction, axis);
      if (next < 0 || next >= domain.size(axis)) {
        return false;
      }
    }
    return true;
  }

  public int directions() {
    return offsets.length;
  }

  /** From a pixel to its neighbour in the flat array. */
  public int offset(int direction) {
    return offsets[direction];
  }

  /** From a line to that of its neighbours. */
  public int lineOffset(int direction) {
    return lineOffsets[direction];
  }

  /** What one jump along the direction counts. */
  public double weight(int direction) {
    return weights[direction];
  }

  /** How far a direction moves along an axis: -1, 0 or 1. */
  public int step(int direction, int axis) {
    return axis < domain.axes() ? neighbourhood.steps.get(direction)[axis] : 0;
  }

  /** Whether the direction moves along that axis and no other. */
  public boolean isAlong(int direction, int axis) {
    return IntStream.range(0, domain.axes())
        .allMatch(other -> step(direction, other) == (other == axis ? 1 : 0));
  }

  /** What a flat boundary across the axis counts for each pixel. */
  public double faceWeight(int axis) {
    return IntStream.range(0, offsets.length)
        .mapToDouble(d -> weights[d] * Math.abs(step(d, axis)))
        .sum();
  }

  /** What the boundary of a lone pixel counts. */
  public double pixelWeight() {
    return 2 * Arrays.stream(weights).sum();
  }

  public int lines() {
    return domain.samples() / width;
  }

  /** The line's first pixel that has a neighbour along the direction. */
  public int start(int direction, int line) {
    return starts[direction][line];
  }

  /** One past the line's last pixel that has a neighbour along the direction. */
  public int end(int direction, int line) {
    return ends[direction][line];
  }

  /** Whether the pixel, which may lie outside the grid, has a neighbour along the direction. */
  public boolean hasNeighbour(int direction, int pixel) {
    return pixel >= 0
        && pixel < domain.samples()
        && pixel >= starts[direction][pixel / width]
        && pixel < ends[direction][pixel / width];
  }

  /** Replaces the content of {@code out} with the pixel's neighbours and their weights. */
  public void neighbours(int pixel, SparseVector out) {
    out.clear();
    int line = pixel / width;
    for (int d = 0; d < offsets.length; d++) {
      if (pixel >= starts[d][line] && pixel < ends[d][line]) {
        out.add(pixel + offsets[d], weights[d]);
      }
      int source = line - lineOffsets[d];
      int before = pixel - offsets[d];
      if (source >= 0 && before >= starts[d][source] && before < ends[d][source]) {
        out.add(before, weights[d]);
      }
    }
  }

  /** Visits every pair of neighbours once, on the calling thread, in the order of their rows. */
  public void forEachPair(PairVisitor visitor) {
    for (int d = 0; d < offsets.length; d++) {
      for (int line = 0; line < lines(); line++) {
        for (int p = starts[d][line], end = ends[d][line]; p < end; p++) {
          visitor.visit(d, p, p + offsets[d]);
        }
      }
    }
  }

  /** Visits the pairs of neighbours whose labels differ, in the order of their lines. */
  public void forEachJump(int[] labels, PairVisitor visitor) {
    for (int line = 0, lines = lines(); line < lines; line++) {
      for (int d = 0; d < offsets.length; d++) {
        int offset = offsets[d];
        for (int p = starts[d][line], end = ends[d][line]; p < end; p++) {
          if (labels[p] != labels[p + offset]) {
            visitor.visit(d, p, p + offset);
          }
        }
      }
    }
  }

  /** Visits every line once, in parallel. */
  public void forEachLine(IntConsumer action) {
    Parallel.blocks(
        lines(),
        Math.max(1, PIXELS_PER_TASK / width),
        (from, to) -> {
          for (int line = from; line < to; line++) {
            action.accept(line);
          }
        });
  }

  @Override
  public void apply(double[] x, double[] out) {
    forEachLine(
        line -> {
          for (int d = 0; d < offsets.length; d++) {
            int base = d * domain.samples();
            int offset = offsets[d];
            int end = ends[d][line];
            out[base + line * width] = 0;
            Arrays.fill(out, base + end, base + (line + 1) * width, 0);
            for (int p = starts[d][line]; p < end; p++) {
              out[base + p] = x[p + offset] - x[p];
            }
          }
        });
  }

  @Override
  public void applyAdjoint(double[] z, double[] out) {
    forEachLine(
        line -> {
          Arrays.fill(out, line * width, (line + 1) * width, 0);
          for (int d = 0; d < offsets.length; d++) {
            int base = d * domain.samples();
            for (int p = starts[d][line], end = ends[d][line]; p < end; p++) {
              out[p] -= z[base + p];
            }
            int offset = offsets[d];
            int source = line - lineOffsets[d];
            if (source >= 0) {
              for (int p = starts[d][source], end = ends[d][source]; p < end; p++) {
                out[p + offset] += z[base + p];
              }
            }
          }
        });
  }

  @Override
  public void row(int index, SparseVector out) {
    int direction = index / domain.samples();
    int pixel = index % domain.samples();
    out.clear();
    if (hasNeighbour(direction, pixel)) {
      out.add(pixel, -1);
      out.add(pixel + offsets[direction], 1);
    }
  }
}
