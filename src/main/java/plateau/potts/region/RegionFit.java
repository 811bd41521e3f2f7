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

/**
 * Regions with their best values, min over v in the box of loss(APv), where P spreads a value over
 * its region. PPSNA solves this convex problem, with one unknown per region and no jumps.
 */
public final class RegionFit {

  /** How far PPSNA goes. */
  private enum Precision {
    /** As ROUGH, after moves that leave most values near their best. */
    UPDATE(2, 1e-3),

    /** Enough to rank moves. */
    ROUGH(2, 1e-3),

    /** Its full stationarity is far below the paper's tolerance. */
    FINE(30, 1e-8);

    final int iterations;
    final double tolerance;

    Precision(int iterations, double tolerance) {
      this.iterations = iterations;
      this.tolerance = tolerance;
    }
  }

  /**
   * An update of over so many values under a smooth loss takes only so many Newton steps an
   * iteration. Further ones settle which values lie on a bound, a few at a time. Chosen on two
   * foams.
   */
  private static final int MANY = 300;

  private static final int UPDATE_STEPS = 2;

  /** A thousandth of the values' scale: the floor of what is divided by, and a short step. */
  private static final double SMALL = 1e-3;

  public final RegionModel model;
  public final Partition regions;

  /** What the operator makes of each region alone, at a value of 1. */
  final SparseMatrix columns;

  private final double[] norms;
  private final double[] values;

  /** PPSNA's result for the scaled region values. */
  final Solution reduced;

  private RegionFit(
      RegionModel model,
      Partition regions,
      SparseMatrix columns,
      double[] norms,
      double[] values,
      Solution reduced) {
    this.model = model;
    this.regions = regions;
    this.columns = columns;
    this.norms = norms;
    this.values = values;
    this.reduced = reduced;
  }

  private static RegionFit fit(
      RegionModel model,
      Partition regions,
      SparseMatrix columns,
      double[] start,
      Precision precision,
      Monitor monitor) {
    // Unknowns are scaled to columns of length 1, so that one gamma suits large and small regions.
    double[] norms = new double[start.length];
    Arrays.setAll(norms, k -> Math.max(SMALL, columns.columnNorm(k)));
    int count = regions.count;
    Box box = model.box(count, k -> norms[k]);
    JumpPenalty none = JumpPenalty.none(norms.length);
    Problem problem = new Problem(columns.divideColumns(norms), model.loss, box, none);
    double[] values = new double[norms.length];
    Vectors.multiply(start, norms, values);
    Solution reduced = solve(problem, model.loss, box.clip(values), precision, monitor);

    // One projected step puts the values that a bound holds exactly on it.
    Iterate end = reduced.iterate();
    double[] probe = Vectors.sum(end.x(), -SMALL, problem.adjoint(end.y(), end.z()));
    for (int k = 0; k < values.length; k++) {
      double lower = model.lower(k / count);
      double upper = model.upper(k / count);
      double free = Vectors.clamp(end.x()[k] / norms[k], lower, upper);
      values[k] = probe[k] <= box.lower(k) ? lower : probe[k] >= box.upper(k) ? upper : free;
    }
    if (model.history.isOn()) {
      double misfit = model.loss.value(columns.apply(values));
      model.history.add(misfit, regions.jumps(model.differences), reduced.stationarity());
    }
    return new RegionFit(model, regions, columns, norms, values, reduced);
  }

  private static Solution solve(
      Problem problem, Loss loss, double[] x, Precision precision, Monitor monitor) {
    double[] prediction = problem.operator().apply(x);
    double gamma = firstGamma(loss, prediction);
    double[] y = new double[prediction.length];
    loss.dualStep(prediction, new double[y.length], gamma, y);
    Iterate start = new Iterate(x, y, new double[0], new boolean[0]);
    ProximalSchedule schedule =
        ProximalSchedule.steep(gamma, precision.iterations, precision.tolerance);
    if (precision == Precision.UPDATE
        && loss.level() == LocationEstimator.MEAN
        && x.length > MANY) {
      schedule = schedule.hurried(UPDATE_STEPS);
    }
    return Ppsna.solve(problem, start, new double[0], schedule, monitor.silent());
  }

  /**
   * A smooth loss allows a long first step. One with kinks has multipliers of a set size, and
   * allows a step that stretches the residuals to that size.
   */
  private static double firstGamma(Loss loss, double[] prediction) {
    if (loss.level() == LocationEstimator.MEAN) {
      return 100 * loss.nat(1);
    }
    double typical = Math.max(SMALL, Dispersion.ofAll(Vectors.sum(prediction, -1, loss.data())));
    return (loss.isRobust() ? 1 : 1.0 / prediction.length) / typical;
  }

  /** Fits the regions roughly, starting from the image's means over them. */
  public static RegionFit of(
      RegionModel model, Partition regions, double[] image, Monitor monitor) {
    SparseMatrix columns = RegionColumns.of(model.operator, regions, monitor);
    return fit(model, regions, columns, regions.means(image), Precision.ROUGH, monitor);
  }

  /** Joins regions and fits them roughly again, from the given value for each old region. */
  RegionFit merge(Partition ofRegions, double[] start, Monitor monitor) {
    SparseMatrix merged = RegionColumns.of(columns, ofRegions, monitor);
    return fit(
        model,
        regions.coarsen(ofRegions),
        merged,
        ofRegions.means(start),
        Precision.UPDATE,
        monitor);
  }

  /** Moves each pixel to the region of its label, splits what falls apart, and fits roughly. */
  RegionFit relabel(int[] labels, Monitor monitor) {
    Partition next = Partition.ofLabels(model.differences, labels);
    int[] parents = next.atFirsts(labels);
    double[] start = new double[parents.length * model.channels()];
    Arrays.setAll(
        start, k -> values[k / parents.length * regions.count + parents[k % parents.length]]);
    SparseMatrix updated = RegionColumns.updated(this, next, parents, monitor);
    return fit(model, next, updated, start, Precision.UPDATE, monitor);
  }

  /** The same regions, fitted to full precision with another loss or other bounds. */
  public RegionFit under(RegionModel other, Monitor monitor) {
    return fit(other, regions, columns, values, Precision.FINE, monitor);
  }

  /** The same regions, fitted to full precision. */
  public RegionFit refine(Monitor monitor) {
    return under(model, monitor);
  }

  /** The exactly flat image, inside the bounds. */
  public double[] image() {
    return regions.spread(values);
  }

  /** The image after the operator. */
  public double[] prediction() {
    return columns.apply(values);
  }

  /** The length of a column, where channel c of region k has column {@code c * regions + k}. */
  double norm(int column) {
    return norms[column];
  }

  double[] values() {
    return values.clone();
  }
}
