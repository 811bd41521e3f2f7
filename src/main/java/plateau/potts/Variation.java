package plateau.potts;

/** The multipliers of total variation in a primal-dual method, which works line by line. */
interface Variation {
  /** Sets each limit to {@code alpha * weight / (1 + relief * |step of x|)}. */
  void limit(double[] x, double alpha, double relief);

  /** Hears that a line of the extrapolated image is new. */
  default void publish(int line, double[] ahead) {}

  /** The dual step for that primal one. It is half of what convergence allows. */
  void ascend(double tau, double[] ahead);

  /** Working memory for {@link #pull}. */
  float[][] scratch();

  /** Returns one line of B'z, in the scratch arrays. */
  float[] pull(int line, float[][] scratch);
}
