package plateau.solver;

/**
 * Ways to choose the length of a Newton step. Each leaves the subproblem at the step last tried.
 */
enum LineSearch {
  /** The paper's rule: halve until the value falls by a share of what the slope promises. */
  ARMIJO {
    @Override
    boolean find(ProximalSubproblem.Line line) {
      double length = 1;
      for (int trial = 0; trial < MAX_TRIALS; trial++, length /= 2) {
        line.tryStep(length);
        if (line.change() <= 1e-4 * length * line.firstSlope()) {
          return true;
        }
      }
      return false;
    }
  },

  /**
   * Goes to the minimum along the line. With the l1 loss, halving stops short of the next kink time
   * after time; this lands on it, so the following Hessian sees it.
   */
  MINIMUM {
    @Override
    boolean find(ProximalSubproblem.Line line) {
      double flat = 0.01 * -line.firstSlope();
      double low = 0;
      double lowSlope = line.firstSlope();
      double high = 1;
      line.tryStep(1);
      double highSlope = line.slope();
      for (int trial = 0; trial < MAX_TRIALS && highSlope > flat; trial++) {
        // Secant steps find the root on a straight piece; the others bound the number of trials.
        double share = trial % 2 == 0 ? lowSlope / (lowSlope - highSlope) : low == 0 ? 0.1 : 0.5;
        double length = low + share * (high - low);
        line.tryStep(length);
        double slope = line.slope();
        if (slope < -flat) {
          low = length;
          lowSlope = slope;
        } else {
          high = length;
          highSlope = slope;
        }
      }
      return line.change() < 0 || ARMIJO.find(line);
    }
  };

  private static final int MAX_TRIALS = 50;

  /** Says whether a step that lowers the value was found, along a direction of descent. */
  abstract boolean find(ProximalSubproblem.Line line);
}
