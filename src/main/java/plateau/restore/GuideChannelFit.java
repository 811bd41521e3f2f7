package plateau.restore;

import java.util.function.IntFunction;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.noise.ImageNoiseEstimator;
import plateau.noise.NoiseModel;
import plateau.potts.DenoisingProblem;
import plateau.potts.PottsSolution;
import plateau.potts.ScaledProblem;
import plateau.potts.ScaledUnits;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionFit;
import plateau.potts.region.RegionModel;
import plateau.settings.Settings;

/** Finds the regions in one channel, and fits the values of the others on them. */
public final class GuideChannelFit {
  private GuideChannelFit() {}

  /** The figures are those of the guide. */
  public static PottsSolution solve(
      double[] data, int guide, Scene scene, Settings settings, Monitor monitor) {
    int pixels = scene.differences.domain().samples();
    double[] own = Vectors.channel(data, guide, pixels);
    PottsSolution found = Restoration.solve(own, scene, settings.withDiagnostics(false), monitor);
    IntFunction<double[]> other =
        c -> fit(Vectors.channel(data, c, pixels), found.regions, scene, settings, monitor);
    return found.withImage(
        Vectors.join(data.length / pixels, c -> c == guide ? found.image() : other.apply(c)));
  }

  private static double[] fit(
      double[] data, Partition regions, Scene scene, Settings settings, Monitor monitor) {
    Grid grid = scene.differences.domain();
    ImageNoiseEstimator estimator =
        NoiseModel.ofImage(data.length, settings.loss().family(), scene.blur != null);
    double noise = estimator.add(data, 0, grid).deviation(data, 0, grid);
    ScaledUnits units = ScaledUnits.ofRange(settings, data, 1, c -> noise);
    DenoisingProblem sharp = new DenoisingProblem(data.clone(), units, scene.differences);
    double[] image = regions.spread(sharp.levels(regions).values);
    if (scene.blur != null) {
      RegionModel model = new ScaledProblem(scene.blur, scene.differences, data, units).model;
      image = RegionFit.of(model, regions, image, monitor).refine(monitor).image();
    }
    units.unscale(image);
    return image;
  }
}
