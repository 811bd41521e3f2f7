package plateau.potts.inverse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.potts.JumpOperator;
import plateau.potts.TvStart;
import plateau.potts.materials.FewMaterials;
import plateau.potts.pyramid.Pyramid;
import plateau.potts.pyramid.Resampling;
import plateau.potts.pyramid.Resolution;
import plateau.settings.Effort;
import plateau.settings.LossType;
import plateau.settings.Settings;

/**
 * Total variation of a large slice on coarser grids, as in cascadic multigrid (Bornemann and
 * Deuflhard, 1996). Most steps go to broad features, which those grids settle at a small part of
 * the cost. What a missing wedge hides stays much as it starts, so there the start is one material
 * in air, if that explains the data.
 */
final class CoarseToFine {
  /** Rays times the slice's side. Below it, the image's own grid takes a few seconds. */
  private static final double LARGE = 1 << 24;

  /** Behind a wedge, a search counts so many times: it is longer, and has more to gain. */
  private static final double WEDGE_WORK = 16;

  /** The steps under a cap on each grid but the coarsest. */
  static final int RESUMED = 30;

  /** From the coarsest to the last before the image's own. */
  private final List<InverseProblem> problems = new ArrayList<>();

  private final List<ResidualNoise> fits = new ArrayList<>();
  private final Grid grid;
  private final InverseProblem scan;

  /** Whether the start is one material in air. */
  boolean sketched;

  CoarseToFine(InverseProblem scan) {
    this.scan = scan;
    grid = scan.task.operator.domain();
    Settings settings = scan.task.settings;
    if (grid.axes() != 2
        || (scan.hasWedge() ? WEDGE_WORK : 1) * scan.rays * grid.size(0) < LARGE
        || settings.loss() != LossType.L2
        || settings.effort() != Effort.NORMAL) {
      return;
    }
    Pyramid pyramid = scan.given.pyramids.apply(scan.given.data.clone());
    for (int step = pyramid.steps() - 1; step > 0; step--) {
      Resolution level = pyramid.at(step);
      // A wider pixel's value is then that of the pixels that it stands for.
      double width = 1 << step;
      Measurement coarse =
          new Measurement(
              level.operator, level.preconditioner, Vectors.map(level.data, p -> p / width));
      problems.add(
          scan.with(
              coarse, JumpOperator.of(level.operator.domain(), new double[] {1, 1}, settings)));
    }
  }

  boolean isUsed() {
    return !problems.isEmpty();
  }

  /** The solution on the image's own grid, in scaled units. */
  double[] smooth(Monitor monitor) {
    Optional<double[]> sketch =
        scan.hasWedge() && scan.task.settings.min() <= 0
            ? FewMaterials.sketch(scan.pyramid(scan.task), monitor)
            : Optional.empty();
    sketched = sketch.isPresent();
    if (sketched) {
      return Resampling.enlarged(sketch.get(), problems.get(0).task.operator.domain(), grid);
    }
    for (int k = 0; k < problems.size(); k++) {
      fits.add(
          k == 0
              ? ResidualNoise.estimate(problems.get(k), monitor)
              : ResidualNoise.from(problems.get(k), above(k - 1), monitor));
    }
    return above(problems.size() - 1);
  }

  /** Goes on from {@link #smooth} under an upper bound, for so many steps on the coarsest grid. */
  double[] capped(double bound, int iterations, Monitor monitor) {
    for (int k = 0; k < problems.size(); k++) {
      ResidualNoise noise = fits.get(k);
      if (k > 0) {
        noise.fit.restart(above(k - 1));
      }
      noise.fit.cap(bound);
      noise.fit.smooth(
          problems.get(k).smoothing(noise.level),
          TvStart.STRIDE,
          k == 0 ? iterations : RESUMED,
          monitor);
    }
    return above(problems.size() - 1);
  }

  /** One grid's image on the next. */
  private double[] above(int k) {
    return Resampling.enlarged(
        fits.get(k).fit.image(),
        problems.get(k).task.operator.domain(),
        k + 1 < problems.size() ? problems.get(k + 1).task.operator.domain() : grid);
  }
}
