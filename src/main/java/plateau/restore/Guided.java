package plateau.restore;

import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.recipe.Answer;
import plateau.recipe.Direct;
import plateau.recipe.Task;
import plateau.recipe.Units;
import plateau.region.Partition;
import plateau.region.RegionFit;
import plateau.region.RegionModel;
import plateau.settings.Settings;

/** Finds the regions in one channel, and fits the values of the others on them. */
public final class Guided {
  private Guided() {}

  /** The figures are those of the guide. */
  public static Answer solve(
      double[] data, int guide, Scene scene, Settings settings, Monitor monitor) {
    int pixels = scene.differences.domain().samples();
    Answer found =
        Restoration.solve(
            Vectors.channel(data, guide, pixels), scene, settings.withDiagnostics(false), monitor);
    return found.withImage(
        Vectors.join(
            data.length / pixels,
            c ->
                c == guide
                    ? found.image()
                    : fit(
                        Vectors.channel(data, c, pixels),
                        found.regions(),
                        scene,
                        settings,
                        monitor)));
  }

  private static double[] fit(
      double[] data, Partition regions, Scene scene, Settings settings, Monitor monitor) {
    Units units = Units.ofRange(settings, data, 1, c -> 1);
    double[] image =
        regions.spread(new Direct(data.clone(), units, scene.differences).levels(regions).values());
    if (scene.blur != null) {
      RegionModel model = new Task(scene.blur, scene.differences, data, units).model();
      image = RegionFit.of(model, regions, image, monitor).refine(monitor).image();
    }
    units.unscale(image);
    return image;
  }
}
