package plateau.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.api.SmallProblem.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import plateau.array.Images;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.settings.LossType;
import plateau.settings.Settings;
import plateau.testing.Enumeration;
import plateau.testing.Oracle;

class CardinalityProblemTest {
  /** The manual's figures come from {@code -Dseeds=200}. */
  static final int SEEDS = Integer.getInteger("seeds", 10);

  static final int LENGTH = 120;

  /** Lines that meet at the samples 40 and 85, with noise of 0.02. */
  static final double[] BENT =
      Oracle.noisy(
          1,
          IntStream.range(0, LENGTH)
              .mapToDouble(i -> 0.03 * i - 0.07 * Math.max(0, i - 40) + 0.09 * Math.max(0, i - 85))
              .toArray(),
          0.02);

  static CardinalityProblem lines(int length) {
    ImageOperator first = ImageOperator.differences(new long[] {length}, 0);
    return CardinalityProblem.of(
        ImageOperator.identity(length), ImageOperator.differences(first.range(), 0).compose(first));
  }

  @ParameterizedTest
  @EnumSource(names = {"L2", "L1"})
  void valuesAreTheBestForTheirSupportAndMostSupportsAreTheBest(LossType type) {
    int global = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      SmallProblem p = new SmallProblem(seed);
      CardinalitySolution found = p.posed().withLoss(type, image(p.data)).solve(Monitor.NONE);
      ToDoubleFunction<double[]> loss =
          x -> Enumeration.loss(type, SmallProblem.times(p.a, x), p.data);
      List<double[]> points = p.candidates(type);
      double onSupport =
          points.stream()
              .filter(x -> p.support(x).allMatch(i -> Arrays.binarySearch(found.jumps(), i) >= 0))
              .mapToDouble(loss)
              .min()
              .orElseThrow();
      assertEquals(onSupport, loss.applyAsDouble(Images.copy(found.x())), 1e-6, "seed " + seed);
      double least =
          points.stream()
              .mapToDouble(
                  x -> loss.applyAsDouble(x) + p.support(x).mapToDouble(i -> p.lambda[i]).sum())
              .min()
              .orElseThrow();
      assertTrue(found.energy() > least - 1e-6, "seed " + seed);
      global += found.energy() < least + 1e-6 ? 1 : 0;
    }
    System.out.println(type + ": the global minimum in " + global + " of " + SEEDS);
    assertTrue(global >= 0.9 * SEEDS, global + " of " + SEEDS);
  }

  @Test
  void stepsMostlyMatchTheExactFit() {
    int global = 0;
    double worst = 1;
    for (int seed = 0; seed < SEEDS; seed++) {
      double[] levels = Oracle.uniform(seed, 10, 0, 1);
      Img<DoubleType> trace =
          image(
              Oracle.noisy(
                  seed,
                  IntStream.range(0, 100).mapToDouble(i -> levels[(int) Math.sqrt(i)]).toArray(),
                  0.1));
      double least =
          Plateau.fitSteps(
                  trace, Tracing.sharp(), Settings.defaults().withLambda(0.06), Monitor.NONE)
              .fit()
              .orElseThrow()
              .energy();
      double ratio =
          CardinalityProblem.of(ImageOperator.identity(100), ImageOperator.gradient(100))
                  .withLoss(LossType.L2, trace)
                  .withLambda(0.06)
                  .solve(Monitor.NONE)
                  .energy()
              / least;
      assertTrue(ratio > 1 - 1e-6, "seed " + seed);
      global += ratio < 1 + 1e-6 ? 1 : 0;
      worst = Math.max(worst, ratio);
    }
    System.out.println(
        "Steps: the global minimum in "
            + global
            + " of "
            + SEEDS
            + ", at worst "
            + worst
            + " times it");
    assertTrue(global >= 0.7 * SEEDS && worst < 1.1, global + " of " + SEEDS + ", " + worst);
  }

  @ParameterizedTest
  @EnumSource
  void everyBuiltInLossEndsAtALocalMinimumWithItsDuals(LossType type) {
    for (int seed = 0; seed < SEEDS; seed++) {
      SmallProblem p = new SmallProblem(seed);
      if (type.family().isForCounts() && !p.allowsCounts()) {
        continue;
      }
      p.assertLocalMinimum(
          p.posed().withLoss(type, image(p.data), SmallProblem.NOISE).solve(Monitor.NONE),
          type.family().on(p.data, 0, SmallProblem.NOISE)::value);
    }
  }

  @ParameterizedTest
  @CsvSource({"L2, 1e-30, 0", "L2, 3e40, 1e8", "L1, 7e-12, 1e5"})
  void secondDifferencesFindTheKinksInAnyUnit(LossType type, double unit, double offset) {
    double[] data = Arrays.stream(BENT).map(value -> unit * (value + offset)).toArray();
    CardinalitySolution found =
        lines(LENGTH)
            .withLoss(type, image(data))
            .withLambda(10 * Math.pow(0.02 * unit, type.family().degree()))
            .solve(Monitor.NONE);
    assertEquals(Status.CONVERGED, found.status());
    assertArrayEquals(new int[] {39, 84}, found.jumps());
    double[] x = Images.copy(found.x());
    assertEquals(0.03, (x[40] - x[0]) / 40 / unit, 1e-3);
    assertEquals((x[0] + x[40]) / 2, x[20], 1e-7 * unit);
  }

  /** Best-subset regression on features whose units lie twenty powers of ten apart. */
  @Test
  void unknownsThatBDoesNotLinkMayDifferInUnit() {
    double[] units = {1e-10, 1, 1e10, 1e-5, 1e5};
    double[][] a = new double[30][];
    Arrays.setAll(
        a,
        i ->
            IntStream.range(0, 5)
                .mapToDouble(j -> units[j] * Oracle.uniform(i, 5, -1, 1)[j])
                .toArray());
    double[] data = SmallProblem.times(a, new double[] {2e10, 0, -3e-10, 0, 0});
    double[] x =
        Images.copy(
            CardinalityProblem.of(ImageOperator.matrix(a), ImageOperator.identity(5))
                .withLoss(LossType.L2, image(data))
                .withLambda(0.01)
                .solve(Monitor.NONE)
                .x());
    assertEquals(2e10, x[0], 1e4);
    assertEquals(-3e-10, x[2], 1e-16);
    assertArrayEquals(new double[3], new double[] {x[1], x[3], x[4]});
  }

  @Test
  void theBoxThatStandsInForMissingBoundsGrowsToHoldTheAnswer() {
    double[][] a = {{1, 1}, {1, 1.001}};
    CardinalitySolution found =
        CardinalityProblem.of(ImageOperator.matrix(a), ImageOperator.identity(2))
            .withLoss(LossType.L2, image(0, 1))
            .withLambda(0)
            .solve(Monitor.NONE);
    assertEquals(Status.CONVERGED, found.status());
    assertArrayEquals(new double[] {-1000, 1000}, Images.copy(found.x()), 0.1);
  }

  /** Counts cannot come from a negative mean, so no x has a finite loss. */
  @Test
  void aProblemWithNoSolutionIsNotCalledConverged() {
    assertNotEquals(
        Status.CONVERGED,
        lines(5)
            .withLoss(LossType.KL, image(1, 2, 3, 4, 5))
            .withLambda(1)
            .withBounds(-2, -1)
            .solve(Monitor.NONE)
            .status());
  }

  @Test
  void aWildSampleLeavesTheOthersTheirPrecision() {
    CardinalityProblem steps =
        CardinalityProblem.of(ImageOperator.identity(12), ImageOperator.gradient(12));
    Img<DoubleType> data = image(1, 1.1, 1e9, 0.9, 1.2, 5, 5.1, 4.9, 5, 5.2, 4.7, 5.3);
    CardinalitySolution robust =
        steps.withLoss(LossType.L1, data).withLambda(1e10).solve(Monitor.NONE);
    assertEquals(4.95, robust.x().getAt(0).get(), 0.05 + 1e-6);
    CardinalitySolution squares =
        steps.withLoss(LossType.L2, data).withLambda(1).solve(Monitor.NONE);
    assertEquals(Status.CONVERGED, squares.status());
    assertArrayEquals(new int[] {1, 2, 4}, squares.jumps());
    assertEquals(1.05, squares.x().getAt(0).get(), 1e-3);
  }

  @Test
  void anImageIsReconstructedFromItsProjections() {
    double[] truth =
        IntStream.range(0, 144)
            .mapToDouble(p -> p % 12 > 2 && p % 12 < 8 && p / 12 > 3 && p / 12 < 10 ? 5 : 1)
            .toArray();
    ImageOperator radon = ImageOperator.radon(CtGeometry.parallel().withViews(8), 12, 12);
    CardinalitySolution found =
        CardinalityProblem.of(radon, ImageOperator.gradient(12, 12))
            .withLoss(LossType.L2, radon.apply(ArrayImgs.doubles(truth, 12, 12)))
            .withLambda(2)
            .solve(Monitor.NONE);
    assertEquals(Status.CONVERGED, found.status());
    assertArrayEquals(truth, Images.copy(found.x()), 1e-5);
    assertEquals(22, found.jumps().length);
    assertArrayEquals(new long[] {12, 12, 2}, found.z().dimensionsAsLongArray());
  }

  /** It is too large to assemble, so no system is factorised. */
  @Test
  void aLargeOperatorOfOnesOwnIsOnlyApplied() {
    Operator twice =
        new Operator() {
          @Override
          public void apply(double[] x, double[] y) {
            Arrays.setAll(y, i -> 2 * x[i]);
          }

          @Override
          public void applyAdjoint(double[] y, double[] x) {
            apply(y, x);
          }
        };
    long[] size = {70, 70};
    double[] truth = IntStream.range(0, 4900).mapToDouble(p -> p % 70 < 30 ? 1 : 2).toArray();
    double[] data = Oracle.noisy(1, Oracle.times(2, truth), 0.05);
    CardinalitySolution found =
        CardinalityProblem.of(ImageOperator.of(twice, size, size), ImageOperator.gradient(size))
            .withLoss(LossType.L2, ArrayImgs.doubles(data, size))
            .withLambda(0.05)
            .solve(Monitor.NONE);
    assertEquals(Status.CONVERGED, found.status());
    assertEquals(70, found.jumps().length);
    double mean =
        IntStream.range(0, 4900)
            .filter(p -> p % 70 < 30)
            .mapToDouble(p -> data[p] / 2)
            .average()
            .orElseThrow();
    assertEquals(mean, found.x().getAt(0, 0).get(), 1e-6);
  }

  @Test
  void theHistoryEndsAtTheResultAndTheMonitorHearsAndCancels() {
    CardinalityProblem problem = lines(LENGTH).withLoss(LossType.L2, image(BENT)).withLambda(0.004);
    List<Double> shares = new ArrayList<>();
    CardinalitySolution found = problem.solve((stage, share) -> shares.add(share));
    assertEquals(shares.stream().sorted().toList(), shares);
    assertTrue(shares.get(shares.size() - 1) <= 1);
    int last = found.energies().length - 1;
    assertTrue(found.energies()[0] > found.energy() && found.stationarities()[0] > 1e-3);
    assertEquals(found.stationarity(), found.stationarities()[last]);
    AtomicInteger asked = new AtomicInteger();
    assertThrows(
        CancellationException.class,
        () ->
            problem.solve(Monitor.of((stage, share) -> {}, () -> asked.incrementAndGet() > 2000)));
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    CardinalityProblem p = lines(4);
    double[] data = {1, 2, 4, 3};

    Map.<String, Executable>of(
            "same domain",
                () ->
                    CardinalityProblem.of(ImageOperator.identity(4), ImageOperator.identity(2, 2)),
            "A's range is 4", () -> p.withLoss(LossType.L2, image(1, 2)),
            "Sample 1 of the data is NaN",
                () -> p.withLoss(LossType.L2, image(1, Double.NaN, 1, 1)),
            "Sample 0 of the data is -1", () -> p.withLoss(LossType.KL, image(-1, 1, 1, 1)),
            "B's range is 2", () -> p.withLambda(image(data)),
            "lambda is -1", () -> p.withLambda(-1),
            "bounds 2.0 to 1.0", () -> p.withBounds(2, 1),
            "withLoss", () -> p.withLambda(1).solve(Monitor.NONE),
            "withLambda", () -> p.withLoss(LossType.L1, image(data)).solve(Monitor.NONE))
        .forEach(
            (cause, call) -> {
              String message = assertThrows(IllegalArgumentException.class, call).getMessage();
              assertTrue(message.contains(cause), message);
            });
  }
}
