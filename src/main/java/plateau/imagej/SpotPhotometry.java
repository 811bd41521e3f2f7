package plateau.imagej;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import plateau.array.Batch;
import plateau.array.Checks;
import plateau.array.Memory;
import plateau.array.Sorting;
import plateau.io.Raster;
import plateau.measure.Trace;
import plateau.monitor.Monitor;

/**
 * Aperture photometry: the sum or mean of each spot of a time-lapse, less the mean of an annulus or
 * of another ROI, in one pass over the frames.
 */
public final class SpotPhotometry {
  /** The pixels by which a spot's light is taken to spill: all eight neighbours, and no more. */
  private static final double GAP = 1.5;

  /** The reach of the annulus. A wider one has less noise, but follows the background less well. */
  private static final double RING = 4.5;

  private final Raster images;
  private final List<Spot> spots;
  private final int[][] backgrounds;
  private double floor;

  /** A plain stack's slices are its frames. There is no background until a call names one. */
  public SpotPhotometry(Raster given, List<Spot> spots) {
    images = timeLapse(given);
    this.spots = spots;
    backgrounds = new int[spots.size()][0];
  }

  private static Raster timeLapse(Raster given) {
    Checks.require(
        given.slices() == 1 || given.frames() == 1,
        "input has both slices and frames; make one plane a frame with Image > Stacks > Z"
            + " Project.");
    return given.shaped(given.channels(), 1, given.slices() * given.frames());
  }

  /** Gives each spot its ring, less all these spots and their spill, as its background. */
  public void subtractRings(List<Spot> all) {
    BitSet taken = new BitSet();
    all.forEach(
        spot -> Arrays.stream(spot.around(GAP, images.height(), new BitSet())).forEach(taken::set));
    Arrays.setAll(backgrounds, k -> spots.get(k).around(RING, images.height(), taken));
  }

  public void subtract(Spot background) {
    Arrays.fill(backgrounds, background.pixels);
  }

  /** How many spots have no pixels of background. */
  public long withoutBackground() {
    return Arrays.stream(backgrounds).filter(pixels -> pixels.length == 0).count();
  }

  /** The usual background that the last reading took from a trace, above the pedestal. */
  public double floor() {
    return floor;
  }

  /**
   * The traces of each spot in turn, in each channel. Frames and channels are counted from 0.
   *
   * @param pedestal what a pixel reads in the dark, which is taken off where no background is
   */
  public List<Trace> read(
      int[] frames, int[] channels, boolean sums, double pedestal, Monitor monitor) {
    int count = spots.size() * channels.length;
    Memory.require(
        16.0 * count * frames.length, "Reading " + count + " traces", "take fewer spots or frames");
    double[][] signals = new double[count][frames.length];
    double[][] levels = new double[count][frames.length];
    int width = images.width();
    BitSet used = new BitSet();
    Stream.concat(spots.stream().map(spot -> spot.pixels), Arrays.stream(backgrounds))
        .forEach(pixels -> Arrays.stream(pixels).forEach(p -> used.set(p / width)));
    int[] rows = used.stream().toArray();
    IntUnaryOperator place = p -> Arrays.binarySearch(rows, p / width) * width + p % width;
    UnaryOperator<int[]> packed = pixels -> Arrays.stream(pixels).map(place).toArray();
    int[][] inner = spots.stream().map(spot -> packed.apply(spot.pixels)).toArray(int[][]::new);
    int[][] outer = Arrays.stream(backgrounds).map(packed).toArray(int[][]::new);
    Monitor reading =
        Monitor.of(
            (stage, fraction) -> monitor.progress("Reading the movie", fraction),
            monitor::cancelled);
    Batch.run(
        frames.length,
        reading,
        (t, progress) -> {
          progress.progress("", 0);
          for (int c = 0; c < channels.length; c++) {
            double[] values = images.rows(images.index(channels[c], 0, frames[t]), rows);
            for (int s = 0, k = c; s < inner.length; s++, k += channels.length) {
              double scale = sums ? inner[s].length : 1;
              double level = outer[s].length == 0 ? pedestal : mean(values, outer[s]);
              signals[k][t] = scale * (mean(values, inner[s]) - level);
              levels[k][t] = scale * (level - pedestal);
            }
          }
        });
    double[] means = new double[count];
    Arrays.setAll(
        means, k -> Arrays.stream(levels[k]).filter(Double::isFinite).average().orElse(0));
    floor = Math.max(0, Sorting.select(means, count, count / 2));
    List<Trace> traces = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int s = k / channels.length;
      String suffix = channels.length == 1 ? "" : "_c" + (channels[k % channels.length] + 1);
      traces.add(new Trace(spots.get(s).name + suffix, signals[k], s, outer[s].length > 0));
    }
    return traces;
  }

  private static double mean(double[] values, int[] pixels) {
    double sum = 0;
    int count = 0;
    for (int p : pixels) {
      if (!Double.isNaN(values[p])) {
        sum += values[p];
        count++;
      }
    }
    return sum / count;
  }
}
