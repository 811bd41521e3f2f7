package plateau.potts;

import plateau.monitor.Monitor;
import plateau.potts.materials.FewMaterials;
import plateau.settings.Method;
import plateau.settings.Prior;
import plateau.settings.Settings;

/** A way to minimise {@code loss(Ax - data) + lambda * jumps}, the Potts model, or a relaxation. */
public interface PottsMethod {
  PottsSolution solve(PottsProblem problem, Monitor monitor);

  /** The one that the settings name. FBP and SIRT, which minimise no such energy, have none. */
  static PottsMethod of(Settings settings) {
    JumpPrior prior = settings.prior() == Prior.FRAME ? JumpPrior.FRAMELETS : JumpPrior.DIFFERENCES;
    switch (settings.method()) {
      case BEST:
        if (settings.hasMaterials()) {
          return new FewMaterials();
        }
        return isRegionSearch(settings) ? PottsProblem::search : new FrameMethod();
      case PAPER:
        return new PaperMethod(prior);
      case TV:
        return new TvMethod(prior);
      default:
        throw new IllegalStateException(settings.method() + " is not a Potts method.");
    }
  }

  /** Whether the settings leave the solve to {@link PottsProblem#search}. */
  static boolean isRegionSearch(Settings settings) {
    return settings.method() == Method.BEST && settings.prior() == Prior.GRADIENT;
  }
}
