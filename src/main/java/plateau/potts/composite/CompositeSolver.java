package plateau.potts.composite;

import java.util.Arrays;
import plateau.array.Vectors;
import plateau.function.Box;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.operator.Assembly;
import plateau.operator.Identity;
import plateau.operator.LinearOperator;
import plateau.operator.Product;
import plateau.operator.RowOperator;
import plateau.operator.SparseMatrix;
import plateau.operator.SparseVector;
import plateau.solver.History;
import plateau.solver.Iterate;
import plateau.solver.JumpPenalty;
import plateau.solver.Padmm;
import plateau.solver.Problem;
import plateau.solver.Solution;

/**
 * Solves problem (P) for any A and B. In units that make it well scaled, PADMM proposes supports,
 * PPSNA fits each, and where fits are cheap a {@link SupportSearch} improves on the best.
 */
public final class CompositeSolver {
  /** A is stored up to this many entries, or 50 MB. */
  private static final double MOST_ENTRIES = 2e6;

  /** Newton's systems are factorised up to this many multiplications, a tenth of a second or so. */
  private static final double MOST_WORK = 1e8;

  /** A rough count of what else a Newton step costs, for each unknown, sample and row. */
  private static final double OVERHEAD = 100;

  /** The search's trials times the cost of a Newton step. It bounds the search to some seconds. */
  private static final double SEARCH_WORK = 2e9;

  /** PADMM first runs with B's rows as long as the first differences that its constants suit. */
  private static final double FIRST_LENGTH = Math.sqrt(2);

  /**
   * Longer rows mean a stiffer penalty, which rows of higher order need: for second differences,
   * the best length grows with the distance between the kinks. So up to this many runs try tenfold
   * lengths.
   */
  private static final int MOST_STARTS = 5;

  /** Up to this many rows, a second search from no ties is quick. */
  private static final int FEW_ROWS = 32;

  /** The paper's sigma for traces, and the iterations of {@code method=paper} on images. */
  private static final double SIGMA = 0.1;

  private static final int PADMM_ITERATIONS = 200;

  /**
   * How often the box that stands in for missing bounds is widened a hundredfold. Beyond 1e12 times
   * the data's scale, the data no longer determine a value.
   */
  private static final int WIDENINGS = 5;

  private final Misfit misfit;
  private final double[] lambda;
  private final double[] lower;
  private final double[] upper;
  private final CompositeUnits units;

  /** A and B as they act on the scaled unknowns. */
  private final LinearOperator a;

  private final SparseMatrix b;
  private final double[] rowLengths;
  private int bandwidth;
  private double work;

  private CompositeSolver(
      LinearOperator given,
      LinearOperator prior,
      Misfit misfit,
      double[] lambda,
      double[] lower,
      double[] upper,
      Monitor monitor) {
    this.misfit = misfit;
    this.lambda = lambda;
    this.lower = lower;
    this.upper = upper;
    SparseMatrix rows = Assembly.of(prior, Double.POSITIVE_INFINITY, monitor).get();
    units = CompositeUnits.of(given, rows, misfit.data);
    SparseMatrix identity =
        Assembly.of(new Identity(given.domain()), Double.POSITIVE_INFINITY, monitor).get();
    a =
        Assembly.of(given, MOST_ENTRIES, monitor)
            .<LinearOperator>map(matrix -> matrix.divideColumns(units.gains))
            .orElseGet(() -> new Product(given, identity.divideColumns(units.gains)));
    b = rows.divideColumns(units.gains);
    rowLengths =
        Vectors.map(
            Vectors.of(lambda.length, b.transposed()::columnNorm),
            length -> length > 0 ? length : 1);
  }

  /** Lambda has a cost for each row of B, and a bound may be infinite. */
  public static CompositeSolution solve(
      LinearOperator a,
      LinearOperator b,
      Misfit misfit,
      double[] lambda,
      double[] lower,
      double[] upper,
      Monitor monitor) {
    CompositeSolver solver = new CompositeSolver(a, b, misfit, lambda, lower, upper, monitor);
    solver.measureBand();
    double unit = solver.units.unit(solver.a, misfit, lower, upper);
    for (int round = 0; ; round++, unit *= CompositeUnits.WIDE) {
      Attempt attempt = solver.new Attempt(unit);
      SupportFit fit = attempt.solve(round == 0 ? monitor : monitor.silent());
      boolean held = Vectors.maxAbs(fit.end.iterate().x()) > 0.99 * CompositeUnits.WIDE;
      if (!held || round == WIDENINGS) {
        return attempt.unscale(fit, held ? Status.LIMIT : fit.end.status());
      }
    }
  }

  /** Finds the bandwidth of Newton's systems, and what it takes to assemble and factorise one. */
  private void measureBand() {
    if (!(a instanceof RowOperator)) {
      work = Double.POSITIVE_INFINITY;
      return;
    }
    SparseVector row = new SparseVector();
    for (RowOperator matrix : Arrays.asList((RowOperator) a, b)) {
      for (int i = 0; i < matrix.range().samples(); i++) {
        matrix.row(i, row);
        bandwidth =
            Math.max(bandwidth, row.size() == 0 ? 0 : row.index(row.size() - 1) - row.index(0));
        work += 0.5 * row.size() * row.size();
      }
    }
    work += 0.5 * bandwidth * bandwidth * lower.length;
  }

  /** A solve in one choice of the unit. */
  private final class Attempt {
    private final double unit;
    private final double energy;
    private final RescaledLoss loss;
    private final Box box;
    private final boolean direct = work <= MOST_WORK;
    private final double fitLength = direct ? SupportFit.rowLength(lower.length) : FIRST_LENGTH;
    private final double overhead = OVERHEAD * (lower.length + lambda.length + misfit.data.length);
    private History history = new History();

    Attempt(double unit) {
      this.unit = unit;
      double natural = misfit.energyAt(unit);
      energy =
          natural > 0 ? natural : Arrays.stream(lambda).filter(cost -> cost > 0).min().orElse(1);
      loss =
          misfit.shifted == null
              ? new RescaledLoss(misfit.loss, units.origin, unit, energy)
              : new RescaledLoss(
                  misfit.shifted.apply(units.origin), new double[misfit.data.length], unit, energy);
      box = new Box(units.scale(lower, unit), units.scale(upper, unit));
    }

    private Problem problem(double length, boolean factorised) {
      SparseMatrix rows =
          b.transposed().divideColumns(Vectors.map(rowLengths, own -> own / length)).transposed();
      // Far beyond the cost at which no jump remains, a cap keeps sums of costs finite.
      JumpPenalty penalty =
          new JumpPenalty(rows, 1, Vectors.map(lambda, cost -> Math.min(1e200, cost / energy)), 1);
      return new Problem(a, loss, box, penalty).strict(factorised ? bandwidth : -1);
    }

    SupportFit solve(Monitor monitor) {
      Problem fits = problem(fitLength, direct);
      int starts = direct ? MOST_STARTS : 1;
      SupportFit best = start(fits.notedIn(history), FIRST_LENGTH, monitor.part(0, 0.7 / starts));
      for (int k = 1; k < starts; k++) {
        History course = new History();
        Monitor part = monitor.part(0.7 * k / starts, 0.7 * (k + 1) / starts);
        SupportFit fit = start(fits.notedIn(course), FIRST_LENGTH * StrictMath.pow(10, k), part);
        if (fit.beats(best)) {
          best = fit;
          history = course;
        } else if (fit.penalty > best.penalty && best.penalty > 0) {
          break;
        }
      }
      int trials = (int) (SEARCH_WORK / (work + overhead));
      best = new SupportSearch(fits.notedIn(history), best, trials, monitor.part(0.7, 1)).run();
      if ((lambda.length <= FEW_ROWS || !best.converged())
          && SupportSearch.affords(trials, lambda.length)) {
        // Backward elimination from no ties at all, which alone the bounds can never contradict.
        Problem noted = fits.notedIn(new History());
        double[] x = new double[lower.length];
        double[] y = new double[misfit.data.length];
        Iterate zero = new Iterate(x, y, new double[lambda.length], new boolean[lambda.length]);
        SupportFit free = SupportFit.of(noted, fitLength, zero, zero.zeroRows(), monitor.silent());
        free = new SupportSearch(noted, free, trials, monitor.silent()).run();
        if (free.beats(best)) {
          best = free;
          history = noted.history();
        }
      }
      return best;
    }

    /** PADMM with rows of that length, and then PPSNA on the support that it ends with. */
    private SupportFit start(Problem fits, double length, Monitor monitor) {
      // PADMM's systems take CG few steps, so only a cheap factorisation pays.
      Problem splitting = problem(length, work < 10 * overhead).notedIn(fits.history());
      Iterate end = Padmm.run(splitting, SIGMA, PADMM_ITERATIONS, monitor.part(0, 0.7)).iterate();
      Iterate from =
          new Iterate(
              end.x(), end.y(), Vectors.map(end.z(), z -> z * length / fitLength), end.zeroRows());
      return SupportFit.of(fits, fitLength, from, from.zeroRows(), monitor.part(0.7, 1));
    }

    CompositeSolution unscale(SupportFit fit, Status status) {
      Iterate at = fit.end.iterate();
      double[] x = new double[lower.length];
      Arrays.setAll(x, j -> units.offset + unit * at.x()[j] / units.gains[j]);
      double[] z = loss.unscale(at.z());
      SparseVector row = new SparseVector();
      for (int i = 0; i < z.length; i++) {
        z[i] *= fitLength / rowLengths[i];
        b.row(i, row);
        if (row.size() == 1 && at.zeroRows()[i] && fit.converged()) {
          x[row.index(0)] = 0;
        }
      }
      Arrays.setAll(x, j -> Vectors.clamp(x[j], lower[j], upper[j]));
      fit.note(history);
      Iterate result = new Iterate(x, loss.unscale(at.y()), z, at.zeroRows());
      return new CompositeSolution(
          new Solution(result, fit.end.stationarity(), status),
          Vectors.map(history.energies(1), value -> value * energy),
          history.stationarities());
    }
  }
}
