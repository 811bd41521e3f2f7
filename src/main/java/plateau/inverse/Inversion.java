package plateau.inverse;

import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.recipe.Answer;
import plateau.recipe.Routes;
import plateau.settings.Effort;
import plateau.settings.Settings;

/** Recovers one image from what an operator has made of it. */
public final class Inversion {
  private Inversion() {}

  public static Answer solve(
      Measurement given, Differences differences, Settings settings, Monitor monitor) {
    monitor.progress("Scaling", 0);
    double[] levels = settings.levels();
    if (levels.length > 0) {
      return Materials.solve(
          new Scan(
              given,
              differences,
              settings.withBounds(levels[0], levels[levels.length - 1]),
              monitor),
          monitor);
    }
    Scan scan = new Scan(given, differences, settings, monitor);
    if (Routes.apply(settings)) {
      return Routes.solve(scan.task(), part -> new Survey(scan, part).estimate(), monitor);
    }
    double searched = Answer.wantsSoft(settings) ? 0.7 : 0.9;
    double surveyed = settings.effort() == Effort.THOROUGH ? 0.1 : searched;
    Survey survey = new Survey(scan, monitor.part(0, surveyed));
    if (settings.effort() == Effort.THOROUGH) {
      survey.deepen(monitor.part(surveyed, searched));
    }
    return survey.answer(monitor.part(searched, 1));
  }
}
