package plateau.solver;

/** Step 2 of Algorithm 2. Each search leaves the subproblem at the step last tried. */
enum LineSearch {
  /** Armijo backtracking, with the paper's factor of 1/2 and sufficient decrease of 1e-4. */
  ARMIJO {
    @Override
    boolean find(ProximalSubproblem.Line line) {
      double length = 1;
      for (int trial = 0; trial < MAX_TRIALS; trial++, length /= 2) {
        line.tryStep(length);
        if (line.change() <= 1e-4 * length * line.firstSlope) {
          return true;
        }
      }
      return false;
    }
  },

  /**
   * An exact search, to a hundredth of the first slope. With the l1 loss, halving stops short of
   * the next kink time after time; this lands on it, so the following Hessian sees it.
   */
  MINIMUM {
    @Override
    boolean find(ProximalSubproblem.Line line) {
      seekZeroSlope(line);
      return line.change() < 0 || ARMIJO.find(line);
    }
  },

  /**
   * The same, trusting the slopes alone, which keep their digits when the values have none left.
   */
  ZERO_SLOPE {
    @Override
    boolean find(ProximalSubproblem.Line line) {
      return seekZeroSlope(line);
    }
  };

  /** After 50 halvings a step is down to the last digits of a double. */
  private static final int MAX_TRIALS = 50;

  /** Says whether a step that lowers the value was found, along a direction of descent. */
  abstract boolean find(ProximalSubproblem.Line line);

  private static boolean seekZeroSlope(ProximalSubproblem.Line line) {
    double flat = 0.01 * -line.firstSlope;
    double low = 0;
    double lowSlope = line.firstSlope;
    double high = 1;
    line.tryStep(1);
    double highSlope = line.slope();
    for (int trial = 0; trial < MAX_TRIALS && highSlope > flat; trial++) {
      // Secant steps find the root on a straight piece; cuts to a half, or to a tenth
      // while no descent is bracketed, bound the number of trials.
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
    return highSlope <= flat;
  }
}
