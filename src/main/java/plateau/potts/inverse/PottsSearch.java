package plateau.potts.inverse;

import java.util.Arrays;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.potts.EdgeSmoothing;
import plateau.potts.InitialGuess;
import plateau.potts.PottsSolution;
import plateau.potts.ScaledProblem;
import plateau.potts.SoftEdges;
import plateau.potts.TvStart;
import plateau.potts.region.RegionFit;
import plateau.potts.region.RegionModel;
import plateau.settings.Effort;
import plateau.solver.Problem;

/**
 * Finds the regions of a slice, and the jump cost that suits them, with nothing given. Reweighted
 * total variation shows the edges, fusion turns them into regions, their misfit sets the cost, and
 * moves lower the energy. If that fits far better than the noise level allowed, the level was the
 * object's own roughness, and the search goes on with a lower one.
 */
final class PottsSearch {
  private static final int SHARPEN_ITERATIONS = 60;
  private static final int MAX_PASSES = 10;
  private static final double LEVEL_STEP = 3;
  private static final int POTTS_ITERATIONS = 500;

  /** A scan is sparse if its rays make fewer views than this across the slice. */
  private static final double SPARSE = 15;

  private static final int ROUNDING_TURNS = 4;

  /** A gap between views, in degrees, beyond which it is a missing wedge. */
  private static final double WEDGE = 40;

  private static final int CAPPED_ITERATIONS = 400;

  /**
   * Flat regions that leave less than this share of what soft edges leave have edges that follow
   * the pixels.
   */
  private static final double CRISP = 0.6;

  private final Scan scan;
  private final ScaledProblem task;
  private final TvStart edges;
  private final ResidualNoiseEstimator noise;
  private final RegionModel model;
  private final double[] smooth;
  private SearchResult best;

  PottsSearch(Scan scan, Monitor monitor) {
    this.scan = scan;
    task = scan.task();
    edges = scan.start();
    noise = new ResidualNoiseEstimator(scan, edges, monitor.part(0, 0.45));
    model = noise.searchModel();
    smooth = edges.image().clone();
    Grid grid = task.differences().domain();
    double side = Math.sqrt(grid.stride(2));
    boolean sparse =
        grid.axes() > 1 && side > 2 * SPARSE && scan.rayCount() < SPARSE * side * grid.extent(2);
    double split = scan.wedge() > WEDGE ? 0.6 : 0.8;
    if (sparse) {
      round(monitor.part(0.45, 0.55));
    }
    SearchResult first = sharpened(noise.level(), 1, monitor.part(0.55, split));
    best = first.misfit < 0.9 * noise.level() ? descend(first, monitor.part(split, 0.85)) : first;
    if (scan.wedge() > WEDGE && best.misfit > scan.noiseFloor()) {
      tryCapped(monitor.part(0.85, 1));
    }
  }

  /**
   * Between very few views, edges come out ragged; this smooths them and sharpens them by turns.
   */
  private void round(Monitor monitor) {
    double alpha = scan.smoothing(noise.level());
    for (int turn = 0; turn < ROUNDING_TURNS; turn++) {
      Monitor part = monitor.part((double) turn / ROUNDING_TURNS, (turn + 1.0) / ROUNDING_TURNS);
      edges.attract(
          EdgeSmoothing.boldly(edges.image(), task.differences().domain()),
          0.5,
          alpha,
          part.part(0, 0.3));
      edges.sharpen(alpha, 0.04, 40, part.part(0.3, 1));
    }
  }

  /**
   * A missing wedge smears an edge into a haze, and piles what the haze lacks onto the edges that
   * are seen. Holding the start below the typical bright value pushes that back. It is kept if it
   * describes the data better, which it does not for a sample with small, dense parts.
   */
  private void tryCapped(Monitor monitor) {
    double top = Vectors.absQuantile(smooth, 0.99);
    edges.restart(smooth);
    edges.cap(
        Vectors.absQuantile(Arrays.stream(smooth).filter(value -> value > top / 2).toArray(), 0.5));
    edges.smooth(scan.smoothing(noise.level()), 0.04, CAPPED_ITERATIONS, monitor.part(0, 0.7));

    SearchResult capped = sharpened(noise.level(), 1, monitor.part(0.7, 1));
    edges.cap(Double.POSITIVE_INFINITY);

    best = capped.length < best.length ? capped : best;
  }

  /** Sharpens again at ever lower noise levels, for as long as that describes the data better. */
  private SearchResult descend(SearchResult first, Monitor monitor) {
    SearchResult kept = first;
    boolean promising = true;
    for (int pass = 1; pass < MAX_PASSES && promising && kept.misfit > scan.noiseFloor(); pass++) {
      edges.restart(kept.improved.image());
      double shrink = StrictMath.pow(LEVEL_STEP, -pass);
      SearchResult next =
          sharpened(
              Math.max(scan.noiseFloor(), shrink * noise.level()),
              shrink,
              monitor.part(1 - 1.0 / pass, 1 - 1.0 / (pass + 1)));
      // A level far above the misfit says nothing of the lower ones.
      promising = next.length < kept.length || shrink * noise.level() > LEVEL_STEP * kept.misfit;
      kept = next.length < kept.length ? next : kept;
    }
    return kept;
  }

  private SearchResult sharpened(double level, double stride, Monitor monitor) {
    edges.sharpen(scan.smoothing(level), 0.02 * stride, SHARPEN_ITERATIONS, monitor.part(0, 0.4));
    return new SearchResult(scan, model, noise.data(), edges.image(), level, monitor.part(0.5, 1));
  }

  /**
   * Searches from a start that counts jumps; and again for twice as long, if that gained much but
   * left a misfit.
   */
  void deepen(Monitor monitor) {
    double[] data = scan.seen(noise.data());
    double[] fit = task.operator().apply(best.improved.image());
    Arrays.setAll(data, i -> Double.isNaN(data[i]) ? fit[i] : data[i]);
    double price = 0.1 * SearchResult.JUMP_NATS * noise.level() * noise.level();
    boolean promising = true;
    for (int round = 0; round < 2 && promising && best.misfit > scan.noiseFloor(); round++) {
      Monitor part = monitor.part(0.5 * round, 0.5 * (round + 1));
      double[] start =
          new PottsAdmm(scan, data).run(price, POTTS_ITERATIONS << round, part.part(0, 0.8));
      SearchResult found =
          descend(
              new SearchResult(
                  scan, model, noise.data(), start, noise.level(), part.part(0.8, 0.85)),
              part.part(0.85, 1));
      promising = found.length < best.length - scan.objectRayCount();
      best = found.length < best.length ? found : best;
    }
  }

  InitialGuess estimate() {
    return new InitialGuess(best.misfit, best.jumpCost(), 1, best.improved.image());
  }

  /**
   * A cost far below the automatic one wants edges that the start has smoothed away, so it gets a
   * finer start too.
   */
  private RegionFit regions(double cost, Monitor monitor) {
    RegionFit usual = best.at(cost, monitor.part(0, 0.3));
    if (cost > best.jumpCost() / LEVEL_STEP || best.misfit <= scan.noiseFloor()) {
      return usual;
    }
    double level =
        Math.max(
            scan.noiseFloor(), Math.min(noise.level(), best.deviation) * cost / best.jumpCost());
    edges.restart(smooth);
    RegionFit fine =
        sharpened(level, Math.sqrt(level / noise.level()), monitor.part(0.3, 0.8))
            .at(cost, monitor.part(0.8, 1));
    Problem problem = task.model().problem(cost);
    return problem.energy(fine.image()) < problem.energy(usual.image()) ? fine : usual;
  }

  /** The answer at the jump cost of the settings. */
  PottsSolution answer(Monitor monitor) {
    double cost = task.units().jumpCost(best::jumpCost);
    RegionFit fit = regions(cost, monitor.part(0, 0.3));
    PottsSolution answer = task.finish(fit, cost, best.deviation, monitor);
    if (noise.faults() > 0) {
      answer.warn(WarningCode.CLIPPED_SAMPLES.with(noise.faults()));
    }
    ModelCheck verdict =
        best.misfit <= LEVEL_STEP * scan.noiseFloor()
            ? ModelCheck.SOUND
            : ModelCheck.of(
                best.improved,
                best.misfit / Math.max(scan.noiseFloor(), noise.roughness()),
                scan.objectRayCount());
    if (verdict == ModelCheck.TERRACED
        || (verdict == ModelCheck.UNDERSAMPLED && task.settings().effort() == Effort.NORMAL)) {
      answer.warn(
          (verdict == ModelCheck.TERRACED ? WarningCode.TERRACED : WarningCode.UNDERSAMPLED)
              .with());
    }
    if (PottsSolution.wantsSoft(task.settings())) {
      double[] sharp = answer.image().clone();
      task.units().scale(sharp);
      edges.restart(smooth);
      SoftEdges way = verdict == ModelCheck.TERRACED ? SoftEdges.EVERYWHERE : SoftEdges.BORDERS;
      double[] soft =
          way.apply(
              sharp,
              task.differences().domain(),
              edges,
              noise.level() * task.columnNorm(),
              monitor.part(0.3, 1));
      answer.soften(
          way == SoftEdges.BORDERS && best.misfitOf(sharp) < CRISP * best.misfitOf(soft)
              ? sharp
              : soft,
          task.units());
    }
    return answer;
  }
}
