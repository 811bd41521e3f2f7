package plateau.noise;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import plateau.array.Grid;
import plateau.array.MissingSamples;
import plateau.array.Moments;
import plateau.array.Vectors;
import plateau.function.LossFamily;

/** The noise and the variance of a channel. A volume gives the same slab by slab as whole. */
public final class ImageNoiseEstimator {
  private final long total;
  private final LossFamily loss;
  private final boolean blurred;
  private final Moments moments = new Moments(1);
  private long done;
  private double[] squares = {};

  ImageNoiseEstimator(long total, LossFamily loss, boolean blurred) {
    this.total = total;
    this.loss = loss;
    this.blurred = blurred;
  }

  /** Takes the next slices from a channel of the data, in which NaN marks a missing sample. */
  public ImageNoiseEstimator add(double[] data, int channel, Grid grid) {
    // Behind a blur, neighbours are alike; without one, a camera may have mixed their noise.
    DifferenceNoiseEstimator roughness =
        DifferenceNoiseEstimator.of(data, channel, grid, loss.isForCounts());
    double[] more = roughness.squares(blurred ? 1 : 2, done, total);
    squares = DoubleStream.concat(Arrays.stream(squares), Arrays.stream(more)).toArray();
    done += grid.samples();
    for (int p = 0; p < grid.samples(); p++) {
      moments.add(0, roughness.at(p));
    }
    return this;
  }

  /** How many samples are neither missing nor in a constant area. */
  public double samples() {
    return moments.count(0);
  }

  /** That of those samples. */
  public double variance() {
    return moments.variance(0);
  }

  /** The noise in all that was added. The given part of it decides on wild samples and rounding. */
  public double deviation(double[] data, int channel, Grid grid) {
    DifferenceNoiseEstimator roughness =
        DifferenceNoiseEstimator.of(data, channel, grid, loss.isForCounts());
    double deviation = roughness.ofSquares(squares);
    if (loss.isRobust()) {
      // Most squares hold a wild sample if a fifth of the pixels are wild; most pixels are not.
      double[] filled = new double[grid.samples()];
      Arrays.setAll(filled, roughness::at);
      double seen = 1 - (double) MissingSamples.count(filled) / filled.length;
      MissingSamples.fill(filled, grid);
      // The median residual of Gaussian noise is taken as half its deviation.
      double typical = Vectors.absQuantile(MedianResiduals.of(filled, grid), 1 - seen / 2);
      deviation = seen > 0 ? Math.min(deviation, typical / 0.5) : deviation;
    }
    // A blur leaves no steps, so those that remain are rounding.
    return blurred ? Math.max(deviation, roughness.rounding()) : deviation;
  }
}
