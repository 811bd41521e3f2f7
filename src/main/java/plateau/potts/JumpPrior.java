package plateau.potts;

import java.util.Arrays;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.operator.Framelets;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionFit;
import plateau.potts.region.RegionFusion;
import plateau.potts.region.RegionModel;
import plateau.settings.Frame;
import plateau.solver.JumpPenalty;
import plateau.solver.Problem;
import plateau.solver.Solution;

/** The matrix B whose nonzero rows are the jumps, for the methods that work on every pixel. */
enum JumpPrior {
  /** The differences between neighbours. */
  DIFFERENCES {
    @Override
    JumpPenalty penalty(ScaledProblem task, double cost) {
      return JumpPenalty.of(task.differences, task.units.channels(), cost);
    }

    @Override
    PottsSolution finish(ScaledProblem task, Problem problem, Solution end, Monitor monitor) {
      // PPSNA's x is only nearly flat, and one stray tied row would join two regions. So pixels
      // fuse,
      // at a price so far below the cost that no true jump goes.
      double cost = problem.penalty().jumpCost();
      double[] x = end.iterate().x();
      double price =
          0.01 * Vectors.clamp(cost, 1e-12, 1) / Math.max(1, task.columnNorm * task.columnNorm);
      Partition regions = RegionFusion.of(task.differences, x, price, x.length);
      RegionFit fit = RegionFit.of(task.model, regions, x, monitor).refine(monitor);
      return task.answer(fit, cost, end.status(), monitor);
    }
  },

  /** The high-pass bands of an undecimated tight frame (Ron and Shen, 1997). */
  FRAMELETS {
    @Override
    JumpPenalty penalty(ScaledProblem task, double cost) {
      Grid grid = task.differences.domain();
      boolean haar = task.settings.frame() == Frame.HAAR;
      Framelets frame = haar ? Framelets.haar(grid) : Framelets.linear(grid);
      double[] weights = new double[frame.bands];
      // If a slope counted as much as a bend, stairs would be cheaper than a ramp.
      Arrays.setAll(weights, band -> !haar && frame.seesRamps(band) ? 1.0 / 8 : 1);
      return new JumpPenalty(frame, task.units.channels(), weights, cost);
    }

    @Override
    PottsSolution finish(ScaledProblem task, Problem problem, Solution end, Monitor monitor) {
      double[] x = problem.box().clip(end.iterate().x());
      double loss = problem.loss().value(problem.operator().apply(x));
      double jumps = FrameMethod.jumps(problem.penalty(), end.iterate());
      double cost = problem.penalty().jumpCost();
      return task.answer(
          x, task.units.figures(cost, loss, jumps, end.stationarity()), end.status());
    }
  };

  abstract JumpPenalty penalty(ScaledProblem task, double cost);

  /** Turns PPSNA's last point into a solution in the data's units. */
  abstract PottsSolution finish(ScaledProblem task, Problem problem, Solution end, Monitor monitor);

  /** The paper's problem (P), at that cost for each jump. */
  Problem problem(ScaledProblem task, double cost) {
    RegionModel model = task.model;
    return new Problem(model.operator, model.loss, model.box(), penalty(task, cost))
        .notedIn(task.units.history);
  }
}
