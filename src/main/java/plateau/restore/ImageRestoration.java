package plateau.restore;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.operator.blur.Convolution;
import plateau.potts.JumpOperator;
import plateau.potts.PottsSolution;
import plateau.potts.SettingsCheck;
import plateau.result.ImageParts;
import plateau.result.SolveResult;
import plateau.settings.Settings;

/** The driver of restoration: solves each time point or separate channel as one Potts problem. */
public final class ImageRestoration {
  private ImageRestoration() {}

  /** A part that has no samples is NaN in the result. */
  public static SolveResult solve(
      RandomAccessibleInterval<? extends RealType<?>> image,
      ImagingModel model,
      Settings settings,
      Monitor monitor) {
    ImageParts parts =
        new ImageParts(image, model.axes(image.numDimensions()), settings.channels());
    if (model.mask != null) {
      parts.limit(model.mask);
    }
    Convolution blur = model.blur(parts.grid, parts.space);
    SettingsCheck.withoutViews(settings, blur);
    SettingsCheck.guide(model.guide(), parts.channels(), settings);
    Differences differences = JumpOperator.of(parts.grid, model.sides(parts.space), settings);
    ImageParts.Solver solver =
        (data, inside, progress) -> {
          Scene scene = new Scene(differences, blur, inside, model.block);
          scene.aspect = parts.space.length > 2 ? model.sides(parts.space)[2] : 1;
          PottsSolution solution =
              model.guide() >= 0
                  ? GuideChannelFit.solve(data, model.guide(), scene, settings, progress)
                  : Restoration.solve(data, scene, settings, progress);
          return inside == null ? solution : solution.within(inside, differences);
        };
    return parts.solve(solver, blur, settings, monitor);
  }
}
