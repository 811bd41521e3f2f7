package plateau.potts.inverse;

import org.jspecify.annotations.Nullable;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.potts.PottsMethod;
import plateau.potts.PottsSolution;
import plateau.potts.ScaledProblem;
import plateau.potts.TvStart;
import plateau.potts.region.MatrixFreeFit;
import plateau.potts.region.Partition;
import plateau.potts.region.RegionFusion;
import plateau.potts.region.RegionModel;
import plateau.settings.Effort;
import plateau.settings.LossType;
import plateau.settings.Settings;

/**
 * {@code method=best} for a large volume: the stages of {@link PottsSearch}, each in a form that
 * takes few bytes and few products. It starts from a coarser solution, finds the edges by isotropic
 * total variation, fuses the voxels as if each were seen alone, and moves the borders once under
 * the true energy.
 */
public final class VolumeSearch {
  // All three were chosen on the molar and the porous ball.
  private static final int SHARPEN_ITERATIONS = 30;

  /** Flat regions leave about so many times the misfit of the sharpened image. */
  private static final double FLATTENING = 1.2;

  /** Fusion cannot be undone, so it asks only this share of the jump cost. */
  private static final double FUSION_SHARE = 0.16;

  /**
   * Soft edges assume this share of the noise, since a volume lends each voxel more neighbours.
   * Chosen on the molar.
   */
  private static final double SOFT_NOISE = 0.7;

  private final InverseProblem scan;
  private final ScaledProblem task;
  private final RegionModel model;
  private final double[] data;
  private final double roughness;
  private final int faults;
  private final double[] image;

  /** Soft edges go on from the fit, and from this image of it. Else its memory is given up. */
  private final @Nullable ResidualNoise kept;

  private final double[] smooth;

  private VolumeSearch(InverseProblem scan, Monitor monitor) {
    this.scan = scan;
    task = scan.task;
    ResidualNoise noise = ResidualNoise.resume(scan, monitor.part(0, 0.5));
    boolean soft = PottsSolution.wantsSoft(task.settings);
    kept = soft ? noise : null;
    smooth = soft ? noise.fit.image().clone() : new double[0];
    noise.fit.sharpen(
        scan.smoothing(noise.level), TvStart.STRIDE / 2, SHARPEN_ITERATIONS, monitor.part(0.5, 1));
    image = soft ? noise.fit.image().clone() : noise.fit.image();
    model = noise.searchModel();
    data = noise.data;
    roughness = noise.roughness;
    faults = noise.faults;
  }

  /** Whether a measurement that has a start is solved in this way. */
  public static boolean suits(Settings settings) {
    return PottsMethod.isRegionSearch(settings)
        && settings.loss() == LossType.L2
        && settings.effort() == Effort.NORMAL
        && !settings.hasMaterials();
  }

  static PottsSolution solve(InverseProblem scan, Monitor monitor) {
    double edges = PottsSolution.wantsSoft(scan.task.settings) ? 0.3 : 0.7;
    return new VolumeSearch(scan, monitor.part(0, edges)).answer(monitor.part(edges, 1));
  }

  private PottsSolution answer(Monitor monitor) {
    monitor.progress("Improving regions", 0);
    double deviation = FLATTENING * scan.misfit(image, data);
    double cost = task.units.jumpCost(() -> ScaledProblem.JUMP_NATS * task.nat(deviation));
    // Fusion needs a price above zero.
    double price =
        FUSION_SHARE
            * Math.max(cost, 1e-3 * task.nat(scan.noiseFloor))
            / (task.columnNorm * task.columnNorm);
    Partition fused =
        RegionFusion.ofPixels(task.differences, image.clone())
            .projected()
            .upTo(price, scan.mostRegions());
    MatrixFreeFit fit = new MatrixFreeFit(model, fused, image, monitor);
    fit.shift(cost, monitor);
    double misfit = scan.misfit(fit.image(), data);
    double excess = misfit / Math.max(scan.noiseFloor, roughness);
    ModelCheck check =
        ModelCheck.of(task.differences, fit.regions(), image, excess, scan.objectRays.length);
    PottsSolution answer = task.answer(image, cost);
    if (faults > 0) {
      answer.warn(WarningCode.CLIPPED_SAMPLES.with(faults));
    }
    check.warn(answer, task.settings);
    if (kept != null) {
      kept.level *= SOFT_NOISE;
      kept.soften(answer, smooth, check, monitor.part(0.15, 1));
    }
    return answer;
  }
}
