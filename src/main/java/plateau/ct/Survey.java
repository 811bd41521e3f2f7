package plateau.ct;

import plateau.array.Vectors;
import plateau.function.Loss;
import plateau.monitor.Monitor;
import plateau.region.RegionFit;
import plateau.region.RegionModel;
import plateau.region.RegionSearch;

/**
 * Finds the regions of a slice, and the jump cost that suits them, with nothing given. Reweighted
 * total variation shows the edges, fusion turns them into regions, their misfit sets the cost, and
 * moves lower the energy. If that fits far better than the noise level allowed, the level was the
 * object's own roughness, and the search goes on with a lower one.
 */
final class Survey {
  /** The automatic cost of a jump, in units of log-likelihood. */
  private static final double JUMP_NATS = 2;

  private static final int SHARPEN_ITERATIONS = 60;
  private static final int MAX_PASSES = 10;
  private static final double LEVEL_STEP = 3;

  private final Scan scan;
  private final TvStart edges;
  private final Noise noise;
  private final RegionModel model;
  private Pass best;

  Survey(Scan scan, RegionModel given, Monitor monitor) {
    this.scan = scan;
    edges = new TvStart(scan, given);
    noise = new Noise(scan, edges, monitor.part(0, 0.45));
    model = given.loss().isRobust() ? given : given.withLoss(given.loss().withData(noise.data()));
    best = new Pass(noise.level(), 1, monitor.part(0.45, 0.8));
    boolean promising = best.misfit < 0.9 * noise.level();
    for (int pass = 1; pass < MAX_PASSES && promising && best.misfit > scan.noiseFloor(); pass++) {
      edges.restart(best.improved.image());
      double shrink = StrictMath.pow(LEVEL_STEP, -pass);
      Monitor part = monitor.part(1 - 0.2 / pass, 1 - 0.2 / (pass + 1));
      Pass next = new Pass(Math.max(scan.noiseFloor(), shrink * noise.level()), shrink, part);
      promising = next.length < best.length;
      best = promising ? next : best;
    }
  }

  /** The automatic lambda, in the scan's scaled units. */
  double jumpCost() {
    return best.jumpCost;
  }

  /** How many samples the fit takes as clipped rather than as given. */
  int clippedSamples() {
    return model.loss().isRobust() ? 0 : noise.faults();
  }

  /** The regions for a jump cost. The automatic one, given back, yields the same regions. */
  RegionFit regions(double jumpCost, Monitor monitor) {
    boolean automatic = Math.abs(jumpCost - best.jumpCost) <= 1e-9 * best.jumpCost;
    return automatic ? best.improved : RegionSearch.improve(best.fused, jumpCost, monitor);
  }

  /** One search, at one assumed noise level. */
  private final class Pass {
    private final RegionFit fused;
    private final double jumpCost;
    private final RegionFit improved;
    private final double misfit;

    /** The description length of the data: it can rank results that have different jump costs. */
    private final double length;

    Pass(double level, double stride, Monitor monitor) {
      edges.sharpen(noise.data(), level, stride, SHARPEN_ITERATIONS, monitor.part(0, 0.4));
      fused = scan.fuse(model, edges.image(), level * level, monitor);
      jumpCost = JUMP_NATS * noiseCost(fused);
      improved = RegionSearch.improve(fused, jumpCost, monitor.part(0.5, 1));
      double cost = noiseCost(improved);
      misfit = Vectors.norm(residuals(improved)) / Math.sqrt(Math.max(1, scan.objectRayCount()));
      length =
          scan.objectRayCount() * StrictMath.log(cost) / model.loss().degree()
              + JUMP_NATS * model.problem(0).penalty().jumps(improved.image());
    }

    private double[] residuals(RegionFit fit) {
      return scan.objectResiduals(fit.prediction(), noise.data());
    }

    private double noiseCost(RegionFit fit) {
      Loss loss = model.loss();
      return Math.max(
          loss.noiseCost(residuals(fit)), loss.noiseCost(new double[] {scan.noiseFloor()}));
    }
  }
}
