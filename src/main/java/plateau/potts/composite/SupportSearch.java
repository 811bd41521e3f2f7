package plateau.potts.composite;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.solver.History;
import plateau.solver.Problem;

/**
 * Local search over the jumps, as in stepwise regression: it removes one, adds one, or slides one
 * to a row nearby in B's order. PPSNA refits the values for each trial, and the energy decides.
 */
final class SupportSearch {
  /** A round tries this many new jumps, and ends at the first that pays. */
  private static final int ADDITIONS = 8;

  /** Sliding takes dozens of fits, so a new jump must first earn this share of its cost. */
  private static final double PROMISE = 0.1;

  private final Problem problem;
  private final History history;
  private final Monitor monitor;
  private final int mostTrials;
  private SupportFit best;
  private int trials;

  SupportSearch(Problem problem, SupportFit start, int mostTrials, Monitor monitor) {
    this.problem = problem.notedIn(History.NONE);
    history = problem.history();
    best = start;
    this.mostTrials = mostTrials;
    this.monitor = monitor;
  }

  /** Whether the trials last for a round over that many jumps, at about ten for each. */
  static boolean affords(int trials, int jumps) {
    return trials > 10L * jumps;
  }

  SupportFit run() {
    tieZeros();
    if (!affords(mostTrials, jumps(best).length)) {
      return best;
    }
    for (SupportFit before = null;
        !best.equals(before) && best.converged() && trials < mostTrials; ) {
      before = best;
      for (int row : jumps(best)) {
        remove(row);
      }
      for (int row : jumps(best)) {
        accept(slide(best, row));
      }
      add();
      tieZeros();
    }
    return best;
  }

  /** Ties the rows that come out as zero by themselves, to a hundred times the fit's tolerance. */
  private void tieZeros() {
    double[] rows = problem.penalty().operator().apply(best.end.iterate().x());
    double zero = 100 * SupportFit.tolerance(problem);
    boolean[] tied = best.tied().clone();
    for (int i = 0; i < rows.length; i++) {
      tied[i] |= Math.abs(rows[i]) < zero;
    }
    if (!Arrays.equals(tied, best.tied())) {
      accept(best.refit(problem, tied, monitor));
    }
  }

  /** If that does not pay, its neighbours may stand in by sliding, or the most strained row may. */
  private void remove(int row) {
    if (best.tied()[row]) {
      return;
    }
    SupportFit without = flipped(best, row);
    if (!accept(without) && without.converged() && !accept(slideAround(without, row))) {
      strained(without)
          .filter(other -> other != row)
          .limit(1)
          .forEach(other -> accept(flipped(without, other)));
    }
  }

  private void add() {
    for (int row : strained(best).limit(ADDITIONS).toArray()) {
      SupportFit with = flipped(best, row);
      boolean promising = best.loss - with.loss > PROMISE * problem.penalty().weight(row);
      if (promising && accept(slideAround(slide(with, row), row))) {
        return;
      }
    }
  }

  /** The tied rows by falling z^2 / lambda, the strain on their ties, with its peaks first. */
  private IntStream strained(SupportFit fit) {
    double[] z = fit.end.iterate().z();
    double[] strain = new double[z.length];
    Arrays.setAll(strain, i -> z[i] == 0 ? 0 : z[i] * z[i] / problem.penalty().weight(i));
    Comparator<Integer> peaksFirst = Comparator.comparing(i -> !isPeak(strain, i));
    Stream<Integer> strained = IntStream.range(0, z.length).filter(i -> strain[i] > 0).boxed();
    return strained.sorted(peaksFirst.thenComparing(i -> -strain[i])).mapToInt(i -> i);
  }

  private static boolean isPeak(double[] values, int i) {
    return values[i]
        >= Math.max(values[Math.max(0, i - 1)], values[Math.min(values.length - 1, i + 1)]);
  }

  /** Slides the nearest jump on each side of a row. */
  private SupportFit slideAround(SupportFit from, int row) {
    int[] jumps = jumps(from);
    int before = Arrays.stream(jumps).filter(jump -> jump < row).max().orElse(-1);
    int after = Arrays.stream(jumps).filter(jump -> jump > row).min().orElse(-1);
    return slide(slide(from, before), after);
  }

  /** A pattern search for the place of one jump: its stride doubles on success, and else halves. */
  private SupportFit slide(SupportFit from, int row) {
    SupportFit fit = from;
    int at = row;
    for (int direction = 1; direction >= -1 && row >= 0 && !fit.tied()[at]; direction -= 2) {
      for (int stride = 1; stride > 0; ) {
        int to = at + direction * stride;
        SupportFit moved =
            to >= 0 && to < fit.tied().length && fit.tied()[to] ? flipped(fit, at, to) : fit;
        boolean better = moved.converged() && moved.beats(fit);
        fit = better ? moved : fit;
        at = better ? to : at;
        stride = better ? 2 * stride : stride / 2;
      }
    }
    return fit;
  }

  /** The fit with these rows freed if they were tied, and tied if they were free. */
  private SupportFit flipped(SupportFit from, int... rows) {
    if (trials >= mostTrials) {
      return from;
    }
    monitor.check();
    monitor.progress("Moving jumps", (double) trials++ / mostTrials);
    boolean[] tied = from.tied().clone();
    for (int row : rows) {
      tied[row] = !tied[row];
    }
    return from.refit(problem, tied, monitor);
  }

  private boolean accept(SupportFit trial) {
    boolean better = trial.beats(best);
    if (better) {
      best = trial;
      trial.note(history);
    }
    return better;
  }

  private static int[] jumps(SupportFit fit) {
    return Vectors.indices(fit.tied().length, i -> !fit.tied()[i]);
  }
}
