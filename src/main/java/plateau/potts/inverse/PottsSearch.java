package plateau.potts.inverse;

import java.util.Arrays;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.potts.EdgeSmoothing;
import plateau.potts.PottsSolution;
import plateau.potts.ScaledProblem;
import plateau.potts.TvStart;
import plateau.potts.region.LocalSearch;
import plateau.potts.region.RegionFit;
import plateau.potts.region.RegionModel;
import plateau.settings.Effort;
import plateau.solver.Problem;

/**
 * {@code method=best} behind an operator: a local search on the Potts energy that also finds the
 * jump cost. Reweighted total variation shows the edges, fusion turns them into regions, their
 * misfit sets the cost, and moves lower the energy, with PPSNA fitting the values between them. If
 * that fits far better than the noise level allowed, the level was the object's own roughness, and
 * the search goes on with a lower one.
 */
final class PottsSearch {
  /** With half the usual stride, chosen on the package's seven scans. */
  private static final int SHARPEN_ITERATIONS = 60;

  /**
   * From so many pixels on, a coarse start gets half of them. Below, the extra regions cost more.
   */
  private static final int HUGE = 1 << 20;

  /** Clean data lower the level by this factor a pass; the passes reach down to the noise floor. */
  private static final double LEVEL_STEP = 3;

  private static final int MAX_PASSES = 10;

  /** Doubled if need be: a phantom from seven views took 1,000 where 500 failed. */
  private static final int POTTS_ITERATIONS = 500;

  /** A scan is sparse, and its edges ragged, if its rays make fewer views than this. */
  private static final double SPARSE = 15;

  // Budgets for those two cases: more gives the start longer to settle, in proportion slower.
  private static final int ROUNDING_TURNS = 4;
  private static final int CAPPED_ITERATIONS = 400;

  private final InverseProblem scan;
  private final ScaledProblem task;
  private final CoarseToFine coarse;
  private final ResidualNoise noise;
  private final TvStart edges;
  private final RegionModel model;
  private final double[] smooth;

  /** Finds the start. */
  static PottsSearch begun(InverseProblem scan, Monitor monitor) {
    CoarseToFine coarse = new CoarseToFine(scan);
    ResidualNoise noise =
        coarse.isUsed()
            ? ResidualNoise.from(scan, coarse.smooth(monitor.silent()), monitor)
            : ResidualNoise.estimate(scan, monitor);
    return new PottsSearch(scan, coarse, noise);
  }

  private PottsSearch(InverseProblem scan, CoarseToFine coarse, ResidualNoise noise) {
    this.scan = scan;
    this.coarse = coarse;
    this.noise = noise;
    task = scan.task;
    edges = noise.fit;
    model = noise.searchModel();
    smooth = edges.image().clone();
  }

  static PottsSolution solve(InverseProblem scan, Monitor monitor) {
    boolean thorough = scan.task.settings.effort() == Effort.THOROUGH;
    double searched = PottsSolution.wantsSoft(scan.task.settings) ? 0.7 : 0.9;
    double found = thorough ? 0.1 : searched;
    PottsSearch search = begun(scan, monitor.part(0, 0.45 * found));
    SearchResult best = search.find(monitor.part(0.45 * found, found));
    best = thorough ? search.deepen(best, monitor.part(found, searched)) : best;
    return search.answer(best, monitor.part(searched, 1));
  }

  /** The regions at the automatic jump cost. */
  SearchResult find(Monitor monitor) {
    Grid grid = task.differences.domain();
    double side = Math.sqrt(grid.stride(2));
    if (grid.axes() > 1 && side > 2 * SPARSE && scan.rays < SPARSE * side * grid.extent(2)) {
      round(monitor.part(0, 0.2));
    }
    boolean wedge = scan.hasWedge() && !coarse.sketched;
    double split = wedge ? 0.3 : 0.65;
    SearchResult best = sharpened(noise.level, 1, monitor.part(0.2, split));
    // None of the package's measured scans came below this share.
    best = best.misfit < 0.9 * noise.level ? descend(best, monitor.part(split, 0.75)) : best;
    return wedge && best.misfit > scan.noiseFloor ? best.or(capped(monitor.part(0.75, 1))) : best;
  }

  /** Between very few views, edges come out ragged; this smooths and sharpens them by turns. */
  private void round(Monitor monitor) {
    double alpha = scan.smoothing(noise.level);
    for (int turn = 0; turn < ROUNDING_TURNS; turn++) {
      Monitor part = monitor.part((double) turn / ROUNDING_TURNS, (turn + 1.0) / ROUNDING_TURNS);
      double[] rounded = EdgeSmoothing.boldly(edges.image(), task.differences.domain());
      edges.attract(rounded, 0.5, alpha, part.part(0, 0.3));
      edges.sharpen(alpha, TvStart.STRIDE, 40, part.part(0.3, 1));
    }
  }

  /**
   * A missing wedge smears an edge into a haze, and piles what the haze lacks onto the edges that
   * are seen. Holding the start below the median bright value pushes that back, unless the sample
   * has small, dense parts.
   */
  private SearchResult capped(Monitor monitor) {
    double top = Vectors.absQuantile(smooth, 0.99);
    double bound =
        Vectors.absQuantile(Arrays.stream(smooth).filter(v -> v > top / 2).toArray(), 0.5);
    edges.restart(
        coarse.isUsed() ? coarse.capped(bound, CAPPED_ITERATIONS, monitor.silent()) : smooth);
    edges.cap(bound);
    double alpha = scan.smoothing(noise.level);
    edges.smooth(
        alpha,
        TvStart.STRIDE,
        coarse.isUsed() ? CoarseToFine.RESUMED : CAPPED_ITERATIONS,
        monitor.part(0, 0.7));
    SearchResult capped = sharpened(noise.level, 1, monitor.part(0.7, 1));
    edges.cap(Double.POSITIVE_INFINITY);
    return capped;
  }

  /** Sharpens again at ever lower noise levels, for as long as that describes the data better. */
  private SearchResult descend(SearchResult first, Monitor monitor) {
    SearchResult kept = first;
    boolean promising = true;
    for (int pass = 1; pass < MAX_PASSES && promising && kept.misfit > scan.noiseFloor; pass++) {
      edges.restart(kept.improved.image());
      double shrink = StrictMath.pow(LEVEL_STEP, -pass);
      Monitor part = monitor.part(1 - 1.0 / pass, 1 - 1.0 / (pass + 1));
      SearchResult next = sharpened(Math.max(scan.noiseFloor, shrink * noise.level), shrink, part);
      // A level far above the misfit says nothing of the lower ones.
      promising = next.length < kept.length || shrink * noise.level > LEVEL_STEP * kept.misfit;
      kept = kept.or(next);
    }
    return kept;
  }

  private SearchResult sharpened(double level, double pace, Monitor monitor) {
    double stride = TvStart.STRIDE / 2 * pace;
    edges.sharpen(
        scan.smoothing(level),
        stride,
        coarse.isUsed() && smooth.length >= HUGE ? SHARPEN_ITERATIONS / 2 : SHARPEN_ITERATIONS,
        monitor.part(0, 0.4));
    return regionsOf(edges.image(), level, monitor.part(0.5, 1));
  }

  private SearchResult regionsOf(double[] image, double level, Monitor monitor) {
    RegionFit fused = scan.fuse(model, image, level, monitor);
    double deviation = misfit(fused.image());
    double cost = ScaledProblem.JUMP_NATS * task.nat(deviation);
    RegionFit improved = improve(fused, task.searchCost(cost, deviation), monitor);
    return new SearchResult(scan, fused, deviation, improved, misfit(improved.image()));
  }

  private double misfit(double[] image) {
    return scan.misfit(image, noise.data);
  }

  private RegionFit improve(RegionFit start, double cost, Monitor monitor) {
    RegionFit fit = LocalSearch.improve(start, cost, monitor);
    Monitor quiet = monitor.silent();
    return task.settings.effort() == Effort.NORMAL
        ? fit
        : LocalSearch.improve(LocalSearch.shift(fit, cost, true, quiet), cost, quiet);
  }

  /**
   * Searches from a start that counts jumps; and again for twice as long, if that gained over a nat
   * a ray but left a misfit.
   */
  private SearchResult deepen(SearchResult first, Monitor monitor) {
    SearchResult best = first;
    double[] data = scan.seen(noise.data);
    double[] fit = task.operator.apply(best.improved.image());
    Arrays.setAll(data, i -> Double.isNaN(data[i]) ? fit[i] : data[i]);
    // A phantom from seven views came out exact at a tenth of the usual cost, but not at all of it.
    double price = 0.1 * ScaledProblem.JUMP_NATS * noise.level * noise.level;
    boolean promising = true;
    for (int round = 0; round < 2 && promising && best.misfit > scan.noiseFloor; round++) {
      Monitor part = monitor.part((double) round / 2, (round + 1.0) / 2);
      double[] start =
          new PottsAdmm(scan, data).run(price, POTTS_ITERATIONS << round, part.part(0, 0.8));
      SearchResult found =
          descend(regionsOf(start, noise.level, part.part(0.8, 0.85)), part.part(0.85, 1));
      promising = found.length < best.length - scan.objectRays.length;
      best = best.or(found);
    }
    return best;
  }

  /** The regions at a jump cost. The automatic one, given back, yields the same regions. */
  private RegionFit at(SearchResult found, double cost, Monitor monitor) {
    return Math.abs(cost - found.jumpCost) <= 1e-9 * found.jumpCost
        ? found.improved
        : improve(found.fused, task.searchCost(cost, found.deviation), monitor);
  }

  /**
   * A cost far below the automatic one wants edges that the start has smoothed away, so it gets a
   * finer start too.
   */
  private RegionFit regions(SearchResult best, double cost, Monitor monitor) {
    RegionFit usual = at(best, cost, monitor.part(0, 0.3));
    if (cost > best.jumpCost / LEVEL_STEP || best.misfit <= scan.noiseFloor) {
      return usual;
    }
    double level =
        Math.max(scan.noiseFloor, Math.min(noise.level, best.deviation) * cost / best.jumpCost);
    edges.restart(smooth);
    SearchResult finer = sharpened(level, Math.sqrt(level / noise.level), monitor.part(0.3, 0.8));
    RegionFit fine = at(finer, cost, monitor.part(0.8, 1));
    Problem problem = task.model.problem(cost);
    return problem.energy(fine.image()) < problem.energy(usual.image()) ? fine : usual;
  }

  /**
   * Searches again without the bounds, if the start leans on one and the regions leave more than
   * noise.
   */
  private void offerUnbounded(SearchResult best, double cost, Monitor monitor) {
    boolean held =
        Arrays.stream(smooth)
            .anyMatch(
                value ->
                    (value >= task.units.upper[0] && Double.isFinite(task.settings.max()))
                        || (value <= task.units.lower[0] && task.settings.min() > 0));
    if (held && best.misfit > ModelCheck.MISFIT * Math.max(scan.noiseFloor, noise.roughness)) {
      InverseProblem free = scan.unbounded();
      PottsSearch search = begun(free, monitor);
      task.offer(search.at(search.find(monitor), cost, monitor).image());
    }
  }

  /** The solution at the jump cost of the settings. */
  private PottsSolution answer(SearchResult best, Monitor monitor) {
    double cost = task.units.jumpCost(() -> best.jumpCost);
    RegionFit fit = regions(best, cost, monitor.part(0, 0.3));
    offerUnbounded(best, cost, monitor.silent());
    PottsSolution answer = task.finish(fit, cost, best.deviation, monitor);
    if (noise.faults > 0) {
      answer.warn(WarningCode.CLIPPED_SAMPLES.with(noise.faults));
    }
    double excess = best.misfit / Math.max(scan.noiseFloor, noise.roughness);
    ModelCheck check =
        best.misfit <= LEVEL_STEP * scan.noiseFloor
            ? ModelCheck.SOUND
            : ModelCheck.of(
                task.differences,
                best.improved.regions,
                best.improved.image(),
                excess,
                scan.objectRays.length);
    check.warn(answer, task.settings);
    if (PottsSolution.wantsSoft(task.settings)) {
      noise.soften(answer, smooth, check, monitor.part(0.3, 1));
    }
    return answer;
  }
}
