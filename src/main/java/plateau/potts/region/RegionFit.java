package plateau.potts.region;

import java.util.Arrays;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.function.Box;
import plateau.function.LocationEstimator;
import plateau.function.Loss;
import plateau.monitor.Monitor;
import plateau.operator.SparseMatrix;
import plateau.solver.Iterate;
import plateau.solver.JumpPenalty;
import plateau.solver.Ppsna;
import plateau.solver.Problem;
import plateau.solver.ProximalSchedule;
import plateau.solver.Solution;

/** Regions with the values that PPSNA fits to them, solving for one unknown per region. */
public final class RegionFit {
  private enum Precision {
    /** Enough to rank moves by. */
    ROUGH(2, 1e-3),
    /** Leaves the full problem's stationarity far below the paper's tolerance. */
    FINE(30, 1e-8);

    private final int iterations;
    private final double tolerance;

    Precision(int iterations, double tolerance) {
      this.iterations = iterations;
      this.tolerance = tolerance;
    }
  }

  private final RegionModel model;
  private final Partition regions;
  private final SparseMatrix columns;
  private final double[] norms;
  private final double[] values;
  private final Solution reduced;

  private RegionFit(
      RegionModel model,
      Partition regions,
      SparseMatrix columns,
      double[] start,
      Precision precision,
      Monitor monitor) {
    this.model = model;
    this.regions = regions;
    this.columns = columns;
    // Unknowns are scaled to columns of length 1, so that one gamma suits large and small regions.
    norms = new double[start.length];
    Arrays.setAll(norms, k -> Math.max(1e-3, columns.columnNorm(k)));
    int count = regions.count();
    Box box = model.box(count, k -> norms[k]);
    Problem problem =
        new Problem(
            columns.divideColumns(norms), model.loss(), box, JumpPenalty.none(norms.length));
    double[] scaled = new double[norms.length];
    Vectors.multiply(start, norms, scaled);
    reduced = solve(problem, box.clip(scaled), precision, monitor);

    // One projected step puts the values that a bound holds exactly on it.
    Iterate end = reduced.iterate();
    double[] probe = Vectors.sum(end.x(), -1e-3, problem.pull(end.y(), end.z()));
    values = new double[norms.length];
    for (int k = 0; k < values.length; k++) {
      double lower = model.lower(k / count);
      double upper = model.upper(k / count);
      values[k] =
          probe[k] <= box.lower(k)
              ? lower
              : probe[k] >= box.upper(k)
                  ? upper
                  : Vectors.clamp(end.x()[k] / norms[k], lower, upper);
    }
    if (model.history().isOn()) {
      model
          .history()
          .add(
              model.loss().value(columns.apply(values)),
              regions.jumps(model.differences()),
              reduced.stationarity());
    }
  }

  private static Solution solve(Problem problem, double[] x, Precision precision, Monitor monitor) {
    Loss loss = problem.loss();
    double[] prediction = problem.operator().apply(x);
    double gamma = firstGamma(loss, prediction);
    double[] y = new double[prediction.length];
    loss.dualStep(prediction, new double[y.length], gamma, y);
    Iterate start = new Iterate(x, y, new double[0], new boolean[0]);
    Monitor quiet = monitor.silent();
    return Ppsna.solve(
        problem,
        start,
        new double[0],
        ProximalSchedule.steep(gamma, precision.iterations, precision.tolerance),
        quiet);
  }

  /**
   * A smooth loss allows a long first step. One with kinks has multipliers of a set size, and
   * allows a step that stretches the residuals to that size.
   */
  private static double firstGamma(Loss loss, double[] prediction) {
    if (loss.level() == LocationEstimator.MEAN) {
      return 100 * loss.nat(1);
    }
    double typical = Math.max(1e-3, Dispersion.ofAll(Vectors.sum(prediction, -1, loss.data())));
    return (loss.isRobust() ? 1 : 1.0 / prediction.length) / typical;
  }

  /** Fits the regions roughly, starting from the image's means over them. */
  public static RegionFit of(
      RegionModel model, Partition regions, double[] image, Monitor monitor) {
    SparseMatrix columns = RegionColumns.of(model.operator(), regions, monitor);
    return new RegionFit(model, regions, columns, regions.means(image), Precision.ROUGH, monitor);
  }

  /** Joins regions and fits them roughly again, from the given value for each old region. */
  RegionFit merge(Partition ofRegions, double[] start, Monitor monitor) {
    SparseMatrix merged = RegionColumns.of(columns, ofRegions, monitor);
    return new RegionFit(
        model,
        regions.coarsen(ofRegions),
        merged,
        ofRegions.means(start),
        Precision.ROUGH,
        monitor);
  }

  /**
   * Gives each pixel the region that its new label names, splits what falls apart, and fits roughly
   * again.
   */
  RegionFit relabel(int[] labels, Monitor monitor) {
    Partition next = Partition.ofLabels(model.differences(), labels);
    int[] parents = next.atFirsts(labels);
    double[] start = new double[parents.length * model.channels()];
    Arrays.setAll(
        start, k -> values[k / parents.length * regions.count() + parents[k % parents.length]]);
    return new RegionFit(
        model,
        next,
        RegionColumns.updated(this, next, parents, monitor),
        start,
        Precision.ROUGH,
        monitor);
  }

  /** The same regions, fitted to full precision with another loss or other bounds. */
  public RegionFit under(RegionModel other, Monitor monitor) {
    return new RegionFit(other, regions, columns, values, Precision.FINE, monitor);
  }

  /** The same regions, fitted to full precision. */
  public RegionFit refine(Monitor monitor) {
    return under(model, monitor);
  }

  public RegionModel model() {
    return model;
  }

  public Partition regions() {
    return regions;
  }

  /** The exactly flat image, inside the bounds. */
  public double[] image() {
    return regions.spread(values);
  }

  /** The image after the operator. */
  public double[] prediction() {
    return columns.apply(values);
  }

  /** What the operator makes of each region alone, at a value of 1. */
  SparseMatrix columns() {
    return columns;
  }

  /** The length of a column, where channel c of region k has column {@code c * regions + k}. */
  double norm(int column) {
    return norms[column];
  }

  double[] values() {
    return values.clone();
  }

  /** PPSNA's result for the scaled region values. */
  Solution reduced() {
    return reduced;
  }
}
