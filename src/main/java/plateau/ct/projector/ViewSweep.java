package plateau.ct.projector;

import java.util.Arrays;
import plateau.array.Grid;
import plateau.array.Sorting;
import plateau.array.Vectors;

/**
 * Projects one view with two vector additions per image line, and no look-up per pixel.
 *
 * <p>Take as lines the rows or the columns, whichever run more nearly along the detector. Measured
 * in the spacing of a line's pixels, every line is the same grid of unit cells, shifted: pixel i of
 * line l sits in cell {@code i + shift[l]}, a fraction {@code phase[l]} into it. A bin is a sum of
 * hinges ({@link Footprint.Hinges}), and a hinge whose knot lies a fraction g into some cell needs
 * only the mass and the first moment of the pixels in that cell with a phase below g, and the
 * totals of the few cells before it. So the lines are added up in order of phase, each knot reads
 * its cell when its own phase comes up, and the totals are read at the end. Nothing is
 * approximated. The transpose takes the same steps backwards.
 *
 * <p>The JIT vectorises a loop only if all its arrays share one index, hence the copies.
 */
final class ViewSweep {
  /** Empty cells on each side, so that every knot of a bin that sees the image has a cell. */
  private static final int MARGIN = 6;

  /** Room for the 12 knots of the largest footprint. */
  private static final int KNOT_BITS = 4;

  private static final int KNOT_MASK = (1 << KNOT_BITS) - 1;

  private final int length;
  private final int cells;
  private final int firstBin;
  private final int endBin;
  private final double cellsPerBin;

  /** Where the knots of bin 0 lie among the cells, rising. */
  private final double[] knots;

  private final double[] bends;

  /** The most cell borders between a bin's first and last knot. */
  private final int span;

  private final int[] shift;
  private final double[] phase;
  private final int[] linesByPhase;

  /** Each is a bin and, in the low bits, one of its knots. */
  private final int[] readsByPhase;

  /** The reads from {@code firstRead[n]} to {@code firstRead[n + 1]} follow the first n lines. */
  private final int[] firstRead;

  /** Pixel i of line l falls on bin {@code corner + i * perPixel + l * perLine}. */
  ViewSweep(
      Grid lineGrid, double corner, double perPixel, double perLine, int bins, Footprint.Hinges h) {
    length = lineGrid.size(0);
    int lines = lineGrid.size(1);
    double slope = perLine / perPixel;
    double origin = MARGIN + Math.max(0, -slope * (lines - 1));
    cells = maxCells(length, lines);
    cellsPerBin = 1 / perPixel;
    knots = Vectors.map(h.knots, k -> origin + k / Math.abs(perPixel) - corner / perPixel);
    bends = Vectors.map(h.bends, bend -> bend * Math.abs(perPixel));
    span = (int) (2 * h.reach() / Math.abs(perPixel) + 1e-6) + 1;

    double alongLine = perPixel * (length - 1);
    double acrossLines = perLine * (lines - 1);
    double low = corner + Math.min(0, alongLine) + Math.min(0, acrossLines) - h.reach();
    double high = corner + Math.max(0, alongLine) + Math.max(0, acrossLines) + h.reach();
    firstBin = (int) Math.max(0, Math.min(bins, Math.floor(low) + 1));
    endBin = (int) Math.max(firstBin, Math.min(bins, Math.ceil(high)));

    shift = new int[lines];
    phase = new double[lines];
    for (int line = 0; line < lines; line++) {
      double position = origin + slope * line;
      shift[line] = (int) position;
      phase[line] = position - shift[line];
    }
    linesByPhase = Sorting.rising(phase);
    firstRead = new int[lines + 2];
    readsByPhase = scheduleReads();
  }

  private static int maxCells(int length, int lines) {
    return length + lines + 3 * MARGIN;
  }

  private int[] scheduleReads() {
    double[] readPhase = new double[(endBin - firstBin) * knots.length];
    for (int i = 0; i < readPhase.length; i++) {
      double position = position(firstBin + i / knots.length, i % knots.length);
      readPhase[i] = position - (int) position;
    }
    int[] reads = Sorting.rising(readPhase);
    int next = 0;
    for (int n = 0; n < phase.length; n++) {
      while (next < reads.length && readPhase[reads[next]] <= phase[linesByPhase[n]]) {
        next++;
      }
      firstRead[n + 1] = next;
    }
    firstRead[phase.length + 1] = reads.length;
    Arrays.setAll(
        reads, r -> (firstBin + reads[r] / knots.length) << KNOT_BITS | reads[r] % knots.length);
    return reads;
  }

  private double position(int bin, int knot) {
    return knots[knot] + bin * cellsPerBin;
  }

  /** Adds the view of the image to the bins that start at {@code out[offset]}. */
  void project(double[][] lines, Cells work, double[] out, int offset) {
    work.clear(cells);
    for (int n = 0; n < linesByPhase.length; n++) {
      read(firstRead[n], firstRead[n + 1], work, out, offset);
      int line = linesByPhase[n];
      System.arraycopy(lines[line], 0, work.line, shift[line], length);
      accumulate(work.line, phase[line], work.mass, work.moment, shift[line], shift[line] + length);
    }
    read(firstRead[linesByPhase.length], readsByPhase.length, work, out, offset);
    readTotals(work, out, offset);
  }

  /** Adds the transpose's product with the view to the lines from {@code from} to {@code to}. */
  void backProject(double[] in, int offset, Cells work, double[][] lines, int from, int to) {
    work.clear(cells);
    writeTotals(in, offset, work);
    int written = readsByPhase.length;
    for (int n = linesByPhase.length - 1; n >= 0; n--) {
      int line = linesByPhase[n];
      if (line >= from && line < to) {
        write(firstRead[n + 1], written, in, offset, work);
        written = firstRead[n + 1];
        combine(work.mass, phase[line], work.moment, work.line, shift[line], shift[line] + length);
        System.arraycopy(work.line, shift[line], work.aligned, 0, length);
        add(work.aligned, lines[line]);
      }
    }
  }

  private static void accumulate(
      double[] line, double phase, double[] mass, double[] moment, int from, int to) {
    for (int i = from; i < to; i++) {
      double value = line[i];
      mass[i] += value;
      moment[i] += phase * value;
    }
  }

  private static void combine(
      double[] mass, double phase, double[] moment, double[] line, int from, int to) {
    for (int i = from; i < to; i++) {
      line[i] = mass[i] + phase * moment[i];
    }
  }

  private static void add(double[] values, double[] line) {
    for (int i = 0; i < line.length; i++) {
      line[i] += values[i];
    }
  }

  private void read(int from, int to, Cells work, double[] out, int offset) {
    for (int r = from; r < to; r++) {
      int bin = readsByPhase[r] >> KNOT_BITS;
      int knot = readsByPhase[r] & KNOT_MASK;
      double position = position(bin, knot);
      int cell = (int) position;
      out[offset + bin] += bends[knot] * ((position - cell) * work.mass[cell] - work.moment[cell]);
    }
  }

  /** Runs backwards, so that the order of the sums does not depend on which lines a task owns. */
  private void write(int from, int to, double[] in, int offset, Cells work) {
    for (int r = to - 1; r >= from; r--) {
      int bin = readsByPhase[r] >> KNOT_BITS;
      int knot = readsByPhase[r] & KNOT_MASK;
      double position = position(bin, knot);
      int cell = (int) position;
      double value = bends[knot] * in[offset + bin];
      work.mass[cell] += (position - cell) * value;
      work.moment[cell] -= value;
    }
  }

  /**
   * Adds what each hinge takes from the cells wholly before its knot. Before a bin's first knot its
   * hinges cancel, so the running sums start there.
   */
  private void readTotals(Cells work, double[] out, int offset) {
    double[] massBefore = work.massBefore;
    double[] leverage = work.leverage;
    massBefore[0] = 0;
    leverage[0] = 0;
    for (int bin = firstBin; bin < endBin; bin++) {
      int first = (int) position(bin, 0);
      for (int c = 0; c < span; c++) {
        massBefore[c + 1] = massBefore[c] + work.mass[first + c];
        leverage[c + 1] = leverage[c] + massBefore[c + 1] - work.moment[first + c];
      }
      double sum = 0;
      for (int knot = 1; knot < knots.length; knot++) {
        double position = position(bin, knot);
        int cell = (int) position;
        sum +=
            bends[knot] * (leverage[cell - first] + (position - cell) * massBefore[cell - first]);
      }
      out[offset + bin] += sum;
    }
  }

  private void writeTotals(double[] in, int offset, Cells work) {
    double[] massBefore = work.massBefore;
    double[] leverage = work.leverage;
    Arrays.fill(massBefore, 0);
    Arrays.fill(leverage, 0);
    for (int bin = firstBin; bin < endBin; bin++) {
      int first = (int) position(bin, 0);
      for (int knot = 1; knot < knots.length; knot++) {
        double position = position(bin, knot);
        int cell = (int) position;
        double value = bends[knot] * in[offset + bin];
        leverage[cell - first] += value;
        massBefore[cell - first] += (position - cell) * value;
      }
      double slope = 0;
      double mass = 0;
      for (int c = span; c > 0; c--) {
        slope += leverage[c];
        mass += massBefore[c] + slope;
        work.mass[first + c - 1] += mass;
        work.moment[first + c - 1] -= slope;
        leverage[c] = 0;
        massBefore[c] = 0;
      }
    }
  }

  /** One thread's working arrays. */
  static final class Cells {
    private final double[] mass;
    private final double[] moment;
    private final double[] line;
    private final double[] aligned;
    private final double[] massBefore = new double[MARGIN];
    private final double[] leverage = new double[MARGIN];

    Cells(Grid image) {
      int cells = maxCells(image.size(0), image.size(1));
      mass = new double[cells];
      moment = new double[cells];
      line = new double[cells];
      aligned = new double[cells];
    }

    private void clear(int cells) {
      Arrays.fill(mass, 0, cells, 0);
      Arrays.fill(moment, 0, cells, 0);
    }
  }
}
