package plateau.potts;

import plateau.monitor.Monitor;

/** One instance of the Potts model, as a job hands it to a {@link PottsMethod}. */
public interface PottsProblem {
  /** The operator, the data and the loss, in scaled units. Each call may build them anew. */
  ScaledProblem scaled();

  /** What the job estimates for that problem, which may take a solve. */
  InitialGuess guess(ScaledProblem scaled, Monitor monitor);

  /** The job's own search for regions, which is {@code method=best}. */
  PottsSolution search(Monitor monitor);
}
