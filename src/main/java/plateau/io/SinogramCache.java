package plateau.io;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Localizable;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import plateau.array.Grid;
import plateau.array.Memory;
import plateau.array.Vectors;
import plateau.monitor.Monitor;

/**
 * Reslices projections into sinograms. A section is one row, or one column, of every plane. Only a
 * band of them is in memory, and each band reads each plane once.
 */
public final class SinogramCache {
  /** The heap a band may take: more opens each file less often, but leaves fewer solves room. */
  private static final double SHARE = 0.15;

  private final Raster stack;
  private final boolean columns;
  private final int length;
  private final int count;
  private volatile float[][] held;

  public SinogramCache(Raster stack, boolean columns) {
    this.stack = stack;
    this.columns = columns;
    length = columns ? stack.height() : stack.width();
    count = columns ? stack.width() : stack.height();
    held = new float[count][];
  }

  /** How many sections may be held at once. */
  public int band() {
    return (int) Vectors.clamp(SHARE * Memory.limit() / (4.0 * length * stack.planes()), 1, count);
  }

  /** The bytes that holding so many takes, as far as they fit in a band. */
  public double bytes(int sections) {
    return 4.0 * length * stack.planes() * Math.min(sections, band());
  }

  /** Holds these sections in place of all others. */
  public synchronized void hold(int[] wanted, Monitor monitor) {
    float[][] next = new float[count][];
    Arrays.stream(wanted).forEach(k -> next[k] = held[k]);
    held = next.clone();
    int[] missing =
        Arrays.stream(wanted).filter(k -> next[k] == null).sorted().distinct().toArray();
    Arrays.stream(missing)
        .forEach(k -> next[k] = new float[new Grid(length, stack.planes()).samples()]);
    float[][] lines = Arrays.stream(missing).mapToObj(k -> next[k]).toArray(float[][]::new);
    for (int plane = 0; columns && plane < stack.planes() && missing.length > 0; plane++) {
      monitor.check();
      columnsInto(plane, missing, lines);
    }
    if (!columns && missing.length > 0) {
      stack.rowsInto(missing, lines, monitor);
    }
    held = next;
  }

  private void columnsInto(int plane, int[] wanted, float[][] lines) {
    double[] values = stack.plane(plane);
    for (int k = 0; k < wanted.length; k++) {
      for (int i = 0; i < length; i++) {
        lines[k][plane * length + i] = (float) values[wanted[k] + i * count];
      }
    }
  }

  private synchronized float[] load(int index) {
    if (held[index] == null) {
      int first = index - index % band();
      hold(IntStream.range(first, Math.min(count, first + band())).toArray(), Monitor.NONE);
    }
    return held[index];
  }

  /** With the axes x, y and plane. A section that is not held brings in its band. */
  public RandomAccessibleInterval<DoubleType> view() {
    int axis = columns ? 0 : 1;
    BiConsumer<Localizable, DoubleType> reader =
        (at, value) -> {
          float[] section = held[at.getIntPosition(axis)];
          section = section == null ? load(at.getIntPosition(axis)) : section;
          value.set(section[at.getIntPosition(2) * length + at.getIntPosition(1 - axis)]);
        };
    return Views.interval(
        new FunctionRandomAccessible<DoubleType>(3, reader, DoubleType::new),
        new FinalInterval(stack.width(), stack.height(), stack.planes()));
  }
}
