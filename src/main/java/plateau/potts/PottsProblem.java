package plateau.potts;

import plateau.array.Checks;
import plateau.monitor.Monitor;
import plateau.potts.pyramid.Pyramid;

/** One instance of the Potts model, as a job hands it to a {@link PottsMethod}. */
public interface PottsProblem {
  /** The operator, the data and the loss, in scaled units. Each call may build them anew. */
  ScaledProblem scaled();

  /** What the job estimates for that problem, which may take a solve. */
  InitialGuess guess(ScaledProblem scaled, Monitor monitor);

  /** The job's own search for regions, which is {@code method=best}. */
  PottsSolution search(Monitor monitor);

  /** That problem from coarse to fine, in the same units, for {@link FewMaterials}. */
  default Pyramid pyramid(ScaledProblem scaled) {
    throw Checks.refusal("materials is for scans and images, not for a single line; leave it out.");
  }
}
