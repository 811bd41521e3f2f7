package plateau.potts.inverse;

import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.potts.PottsSolution;
import plateau.potts.Routes;
import plateau.settings.Effort;
import plateau.settings.Settings;

/** Recovers one image from what an operator has made of it. */
public final class Inversion {
  private Inversion() {}

  public static PottsSolution solve(
      Measurement given, Differences differences, Settings settings, Monitor monitor) {
    monitor.progress("Scaling", 0);
    double[] levels = settings.levels();
    if (levels.length > 0) {
      return KnownLevels.solve(
          new Scan(
              given,
              differences,
              settings.withBounds(levels[0], levels[levels.length - 1]),
              monitor),
          monitor);
    }
    Scan scan = new Scan(given, differences, settings, monitor);
    if (Routes.apply(settings)) {
      return Routes.solve(scan.task(), part -> new PottsSearch(scan, part).estimate(), monitor);
    }
    double searched = PottsSolution.wantsSoft(settings) ? 0.7 : 0.9;
    double surveyed = settings.effort() == Effort.THOROUGH ? 0.1 : searched;
    PottsSearch survey = new PottsSearch(scan, monitor.part(0, surveyed));
    if (settings.effort() == Effort.THOROUGH) {
      survey.deepen(monitor.part(surveyed, searched));
    }
    return survey.answer(monitor.part(searched, 1));
  }
}
