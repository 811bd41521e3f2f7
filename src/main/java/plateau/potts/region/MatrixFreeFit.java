package plateau.potts.region;

import java.util.Arrays;
import plateau.array.Vectors;
import plateau.function.Box;
import plateau.monitor.Monitor;

/**
 * Regions whose values are fitted to squares by conjugate gradients through the operator itself. It
 * keeps no column of a region, so that its memory does not grow with their number, but it stops
 * short of {@link RegionFit}'s precision.
 */
public final class MatrixFreeFit {
  // Budgets: a step costs two products, and a sweep runs on one thread.
  private static final int STEPS = 4;
  private static final int SWEEPS = 4;

  private final RegionModel model;
  private Partition regions;
  private double[] values;
  private final double[] image;
  private final double[] prediction;

  /** Starts from the image's means over the regions, and takes it over as working memory. */
  public MatrixFreeFit(RegionModel model, Partition regions, double[] image, Monitor monitor) {
    this.model = model;
    this.regions = regions;
    this.image = image;
    values = new Box(model.lower(0), model.upper(0)).clip(regions.means(image));
    prediction = model.operator.apply(image());
    refit(monitor);
  }

  public Partition regions() {
    return regions;
  }

  /** The flat image, which later calls overwrite. */
  public double[] image() {
    regions.spread(values, image);
    return image;
  }

  /** Moves border pixels wherever that lowers the energy, and fits the values again. */
  public void shift(double jumpCost, Monitor monitor) {
    int[] labels = regions.labels;
    new PixelMoves(model, labels, values, prediction, jumpCost).run(false, SWEEPS, monitor);
    double[] old = values;
    regions = Partition.ofLabels(model.differences, labels);
    values = Arrays.stream(regions.atFirsts(labels)).mapToDouble(label -> old[label]).toArray();
    refit(monitor);
  }

  /** A region of n pixels in a volume has a column whose square grows as n^(4/3). */
  private void refit(Monitor monitor) {
    double[] scales =
        Arrays.stream(regions.sizes()).mapToDouble(n -> 1 / (n * StrictMath.cbrt(n))).toArray();
    double[] direction = new double[values.length];
    double[] scaled = new double[values.length];
    double[] change = new double[prediction.length];
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < STEPS; step++) {
      monitor.check();
      model.operator.applyAdjoint(model.loss.slope(prediction), image);
      double[] slopes = regions.sums(image);
      Arrays.setAll(scaled, k -> isHeld(k, -slopes[k]) ? 0 : scales[k] * slopes[k]);
      double size = Vectors.dot(scaled, slopes);
      double kept = size / before;
      Arrays.setAll(direction, k -> kept * direction[k] - scaled[k]);
      Arrays.setAll(direction, k -> isHeld(k, direction[k]) ? 0 : direction[k]);
      regions.spread(direction, image);
      model.operator.apply(image, change);
      double curvature = Vectors.dot(change, change);
      if (!(curvature > 0 && size > 0)) {
        break;
      }
      double length = -Vectors.dot(direction, slopes) / curvature;
      Vectors.add(values, length, direction, values);
      Vectors.add(prediction, length, change, prediction);
      before = size;
    }
    values = new Box(model.lower(0), model.upper(0)).clip(values);
    model.operator.apply(image(), prediction);
  }

  /** Whether a bound keeps a value from moving that way. */
  private boolean isHeld(int region, double way) {
    return way < 0 ? values[region] <= model.lower(0) : values[region] >= model.upper(0);
  }
}
