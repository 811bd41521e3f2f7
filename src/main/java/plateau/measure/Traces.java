package plateau.measure;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.io.table.Table;

/** Traces of one length, on one axis. */
public final class Traces {
  public final List<Trace> all;
  public final String axisName;
  public final double[] axis;

  /** The place of each sample in its source, counted from 1. */
  public final int[] frames;

  /** How many traces in a row may share their steps. */
  public final int together;

  /** The clock or date of each sample of the source, as written there; or none. */
  private final List<String> stamps;

  public Traces(List<Trace> all, String axisName, double[] axis, int[] frames, int together) {
    this(all, axisName, axis, frames, together, Collections.emptyList());
  }

  private Traces(
      List<Trace> all,
      String axisName,
      double[] axis,
      int[] frames,
      int together,
      List<String> stamps) {
    this.all = all;
    this.axisName = axisName;
    this.axis = axis;
    this.frames = frames;
    this.together = together;
    this.stamps = stamps;
  }

  public Traces stamped(List<String> ofSource) {
    return new Traces(all, axisName, axis, frames, together, ofSource);
  }

  /** Adds the stamps, if there are any, of the sample that each row stands for. */
  Table addStamps(Table table, IntUnaryOperator sample) {
    return stamps.isEmpty()
        ? table
        : table.addText("stamp", row -> stamps.get(frames[sample.applyAsInt(row)] - 1));
  }

  /** On an axis of seconds if the interval is known, and else of the frames' numbers. */
  public static Traces timed(
      List<Trace> all, int[] frames, double interval, String counted, int together) {
    IntToDoubleFunction time = frame -> interval > 0 ? multiple(interval, frame - 1) : frame;
    double[] axis = Arrays.stream(frames).mapToDouble(time).toArray();
    return new Traces(all, interval > 0 ? "time" : counted, axis, frames, together);
  }

  /** Seven times 0.1 is 0.7 here. */
  public static double multiple(double step, int count) {
    return BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(count)).doubleValue();
  }

  public Traces with(List<Trace> others) {
    return new Traces(others, axisName, axis, frames, others.size(), stamps);
  }

  /** With the axes sample, trace of a group, and group. */
  public RandomAccessibleInterval<DoubleType> samples(double shift) {
    DoubleUnaryOperator shifted = value -> shift > 0 ? Math.max(0, value + shift) : value;
    double[] values = Vectors.join(all.size(), k -> Vectors.map(all.get(k).samples, shifted));
    return Images.wrap(values, new Grid(axis.length, together, all.size() / together));
  }

  /**
   * The axis, and each trace beside its fit. The fits keep their names, whatever the traces are
   * called.
   */
  public Table withFits(String title, List<TraceFit> fits) {
    IntFunction<String> suffix = k -> all.size() == 1 ? "" : "_" + all.get(k).name;
    Set<String> taken = new HashSet<>();
    for (int k = 0; k < all.size(); k++) {
      taken.add("fit" + suffix.apply(k));
      if (fits.get(k).baseline != null) {
        taken.add("baseline" + suffix.apply(k));
      }
    }
    UnaryOperator<String> free = name -> taken.contains(name) ? name + "_data" : name;
    Table table = new Table(title, axis.length).add(free.apply(axisName), axis);
    for (int k = 0; k < all.size(); k++) {
      TraceFit fit = fits.get(k);
      table
          .add(free.apply(all.get(k).name), all.get(k).samples)
          .add("fit" + suffix.apply(k), fit.levels);
      if (fit.baseline != null) {
        table.add("baseline" + suffix.apply(k), fit.baseline.values);
      }
    }
    return addStamps(table, row -> row);
  }
}
