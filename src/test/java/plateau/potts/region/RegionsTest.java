package plateau.potts.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import plateau.array.Grid;
import plateau.function.AbsoluteLoss;
import plateau.function.Loss;
import plateau.function.SquaredLoss;
import plateau.monitor.Monitor;
import plateau.operator.BlockDiagonal;
import plateau.operator.Differences;
import plateau.operator.Identity;
import plateau.operator.Neighbourhood;
import plateau.operator.blur.Convolution;
import plateau.operator.blur.Kernel;
import plateau.solver.History;
import plateau.solver.Iterate;
import plateau.solver.Problem;
import plateau.solver.Solution;
import plateau.solver.Stationarity;
import plateau.testing.Oracle;

/** Fusion, fits and moves against closed forms and enumeration. */
class RegionsTest {
  private static RegionModel model(Grid grid, Loss loss, double lower, double upper) {
    return new RegionModel(
        new Identity(grid),
        new Differences(grid, Neighbourhood.axial(grid.axes())),
        loss,
        new double[] {lower},
        new double[] {upper},
        History.NONE);
  }

  private static RegionFit fit(RegionModel model, double[] pattern) {
    return RegionFit.of(model, Partition.ofFlat(model.differences, pattern), pattern, Monitor.NONE);
  }

  @Test
  void valuesAreMeansOrMediansWithinTheBounds() {
    double[] data = {1, 2, 9, -5, -3, -4, 20, 21, 40};
    double[] pattern = {0, 0, 0, 1, 1, 1, 0, 0, 0};
    Grid grid = new Grid(9);
    RegionFit means = fit(model(grid, new SquaredLoss(data), 0, 25), pattern).refine(Monitor.NONE);
    RegionFit medians =
        fit(model(grid, new AbsoluteLoss(data), 0, 25), pattern).refine(Monitor.NONE);
    assertArrayEquals(new double[] {4, 0, 25}, means.values(), 1e-6);
    assertArrayEquals(new double[] {2, 0, 21}, medians.values(), 1e-6);
    assertEquals(0, means.values()[1]);
  }

  @Test
  void fusionDoesNotLeakThroughOneTiedPair() {
    Grid grid = new Grid(12, 12);
    double[] image = new double[144];
    Arrays.setAll(image, i -> i % 12 < 6 ? 0 : 1);
    image[65] = 0.5;
    image[66] = 0.5;
    Partition regions =
        RegionFusion.of(new Differences(grid, Neighbourhood.axial(2)), image, 0.1, 100);
    assertEquals(2, regions.count);
    assertNotEquals(regions.label(0), regions.label(11));
  }

  @Test
  void theCertificateKeepsTiesWhoseMultipliersVanish() {
    double[] exact = {1, 1, 1, 3, 3};
    Solution end =
        DualCertificate.of(
            fit(model(new Grid(5), new SquaredLoss(exact), 0, 5), exact).refine(Monitor.NONE));
    assertArrayEquals(new double[5], end.iterate().z(), 1e-9);
    assertArrayEquals(new boolean[] {true, true, false, true, false}, end.iterate().zeroRows());
  }

  @Test
  void theCertificateMeasuresTheFullProblem() {
    Grid grid = new Grid(9, 7);
    double[] pattern = new double[63];
    Arrays.setAll(pattern, i -> i % 9 / 4 + i / 30);
    RegionModel model = model(grid, new SquaredLoss(Oracle.noisy(1, pattern, 0.3)), 0.2, 2.5);
    Iterate end = DualCertificate.of(fit(model, pattern).refine(Monitor.NONE)).iterate();
    assertEquals(0, Stationarity.of(model.problem(0), end), 1e-7);
    Iterate withoutFlow = new Iterate(end.x(), end.y(), new double[end.z().length], end.zeroRows());
    assertTrue(Stationarity.of(model.problem(0), withoutFlow) > 0.1);
  }

  @Test
  void movesNeverRaiseTheEnergyAndReachTheOptimumOfTinyImages() {
    Grid grid = new Grid(3, 3);
    int optimal = 0;
    for (int seed = 0; seed < 40; seed++) {
      double[] data = Oracle.noisy(seed, new double[] {0, 0, 1, 0, 1, 1, 0, 1, 1}, 0.2);
      RegionModel model = model(grid, new SquaredLoss(data), -5, 5);
      Problem problem = model.problem(0.05);
      RegionFit rough = LocalSearch.improve(fit(model, data), 0.05, Monitor.NONE);
      double energy = problem.energy(LocalSearch.finish(rough, 0.05, Monitor.NONE).image());
      double least = leastEnergy(model, problem, data);
      assertTrue(energy >= least - 1e-9 && energy <= problem.energy(data));
      optimal += energy < least + 1e-9 ? 1 : 0;
    }
    assertEquals(40, optimal);
  }

  /** Tries every choice of ties among the twelve pairs of a 3 x 3 image. */
  private static double leastEnergy(RegionModel model, Problem problem, double[] data) {
    double least = Double.POSITIVE_INFINITY;
    for (int choice = 0; choice < 1 << 12; choice++) {
      int ties = choice;
      AtomicInteger pair = new AtomicInteger();
      UnionFind sets = new UnionFind(data.length);
      model.differences.forEachPair(
          (direction, p, q) -> sets.join(p, (ties >> pair.getAndIncrement() & 1) == 1 ? q : p));
      Partition regions = sets.partition();
      least = Math.min(least, problem.energy(regions.spread(regions.means(data))));
    }
    return least;
  }

  @Test
  void updatedColumnsEqualFreshOnes() {
    Grid grid = new Grid(12, 10);
    var blur =
        new Convolution(grid, Kernel.of("psf", new Grid(3, 4), Oracle.uniform(1, 12, 0, 1)), true);
    var model =
        new RegionModel(
            BlockDiagonal.ofColumns(blur, 2),
            new Differences(grid, Neighbourhood.round(2)),
            new SquaredLoss(Oracle.uniform(2, 240, 0, 1)),
            new double[2],
            new double[] {1, 1},
            History.NONE);
    RegionFit start =
        fit(
            model,
            IntStream.range(0, 240).mapToDouble(p -> p % 12 / 4 + p % 120 / 60 * 3).toArray());
    int[] labels = start.regions.labels.clone();
    new SplittableRandom(3).ints(30, 0, 120).forEach(p -> labels[p] = p % 6);
    RegionFit moved = start.relabel(labels, Monitor.NONE);
    assertTrue(moved.regions.count > 6);
    assertArrayEquals(model.operator.apply(moved.image()), moved.prediction(), 1e-10);
  }
}
