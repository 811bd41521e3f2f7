package plateau.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.sample.Phantoms;
import plateau.settings.LossType;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** The Huber loss in every job, beside l2 and l1, with the automatic lambda. */
class HuberTest {
  private static final int SIDE = 32;
  private static final double[] TRACE =
      IntStream.range(0, 240).mapToDouble(i -> new double[] {1, 2, 1.4, 2.5}[i / 60]).toArray();
  private static final double[] MOSAIC = Phantoms.mosaic(SIDE, 5, 1);
  private static final double[] DISC = Phantoms.foam(SIDE, 3, 5);
  private static final CtGeometry VIEWS =
      CtGeometry.parallel().withViews(20).withBins(SIDE).withSize(SIDE, SIDE);

  /** Each way into a solve. */
  enum Job {
    STEPS,
    FILTERED_STEPS,
    DENOISING,
    DEBLURRING,
    CT,
    OWN_OPERATOR
  }

  private static double[] truth(Job job) {
    return switch (job) {
      case DENOISING, DEBLURRING -> MOSAIC;
      case CT -> DISC;
      default -> TRACE;
    };
  }

  private static double deviation(Job job) {
    return job == Job.CT ? 0.3 : job == Job.DENOISING || job == Job.DEBLURRING ? 0.02 : 0.1;
  }

  /** The blur 1, 2, 1 along lines of that length, with mirrored ends; it is its own adjoint. */
  private static double[] blur(double[] x, int length) {
    return IntStream.range(0, x.length)
        .mapToDouble(
            i ->
                (x[i % length > 0 ? i - 1 : i] + 2 * x[i] + x[(i + 1) % length > 0 ? i + 1 : i])
                    / 4)
        .toArray();
  }

  private static double[] forward(Job job, double[] x) {
    return switch (job) {
      case STEPS, DENOISING -> x;
      case FILTERED_STEPS, OWN_OPERATOR -> blur(x, x.length);
      case DEBLURRING -> blur(x, SIDE);
      case CT ->
          Images.copy(
              Plateau.project(Pictures.view(x, SIDE, SIDE), VIEWS, Settings.defaults()).image());
    };
  }

  private static Result solve(Job job, double[] data, LossType loss, Method method) {
    Settings settings = Settings.defaults().withThreads(1).withLoss(loss).withMethod(method);
    Operator own =
        new Operator() {
          @Override
          public void apply(double[] image, double[] out) {
            System.arraycopy(blur(image, image.length), 0, out, 0, out.length);
          }

          @Override
          public void applyAdjoint(double[] in, double[] image) {
            apply(in, image);
          }
        };
    var line = Pictures.view(data, data.length);
    var plane = Pictures.view(data, SIDE, data.length / SIDE);
    var psf = Pictures.view(new double[] {1, 2, 1}, 3);
    return switch (job) {
      case STEPS -> Plateau.fitSteps(line, Tracing.sharp(), settings, Monitor.NONE);
      case FILTERED_STEPS ->
          Plateau.fitSteps(line, Tracing.sharp().withKernel(1, 2, 1), settings, Monitor.NONE);
      case DENOISING -> Plateau.restore(plane, Imaging.sharp(), settings, Monitor.NONE);
      case DEBLURRING ->
          Plateau.restore(plane, Imaging.sharp().withPsf(psf), settings, Monitor.NONE);
      case CT -> Plateau.reconstruct(plane, VIEWS, settings.withBounds(0, 2), Monitor.NONE);
      case OWN_OPERATOR ->
          Plateau.solve(own, new long[] {data.length}, line, settings, Monitor.NONE);
    };
  }

  /** Gaussian noise; and if asked, every 23rd sample is off by 15 deviations. */
  private static double[] data(Job job, boolean outliers, int seed) {
    double[] data = Oracle.noisy(seed, forward(job, truth(job)), deviation(job));
    for (int i = 11; outliers && i < data.length; i += 23) {
      data[i] += (i % 2 == 0 ? 15 : -15) * deviation(job);
    }
    return data;
  }

  /** A trace has so few levels that its figure is a mean over draws. */
  private static double psnr(Job job, boolean outliers, LossType loss) {
    return IntStream.range(0, job == Job.OWN_OPERATOR ? 8 : truth(job) == TRACE ? 50 : 1)
        .mapToObj(seed -> solve(job, data(job, outliers, seed), loss, Method.BEST))
        .mapToDouble(result -> psnr(job, result))
        .average()
        .orElseThrow();
  }

  private static double psnr(Job job, Result result) {
    return Oracle.psnr(Images.copy(result.image()), truth(job));
  }

  private static double huber(double[] residuals, double knee) {
    return Arrays.stream(residuals)
        .map(r -> Math.abs(r) <= knee ? r * r / (2 * knee) : Math.abs(r) - knee / 2)
        .sum();
  }

  /** The knee at which Huber's formula gives the reported energy; the formula falls as it grows. */
  private static double knee(Job job, double[] data, Result result) {
    double[] residuals = Oracle.plus(forward(job, Images.copy(result.image())), -1, data);
    Fit fit = result.fit().orElseThrow();
    double loss = fit.energy() - fit.lambda() * fit.jumps();
    return Oracle.argmin(knee -> Math.abs(huber(residuals, knee) - loss), 1e-6, 10);
  }

  @ParameterizedTest
  @EnumSource(Job.class)
  void withOutliersItIsNearL1AndFarBetterThanL2(Job job) {
    double huber = psnr(job, true, LossType.HUBER);
    assertTrue(huber > psnr(job, true, LossType.L1) - 1, huber + " dB");
    // In denoising, the automatic lambda of l2 rises until most outliers are gone.
    double margin = job == Job.DENOISING ? 6 : 10;
    assertTrue(huber > psnr(job, true, LossType.L2) + margin, huber + " dB");
  }

  @ParameterizedTest
  @EnumSource(Job.class)
  void withGaussianNoiseAloneItIsNearL2(Job job) {
    double huber = psnr(job, false, LossType.HUBER);
    // Single draws scatter by about 2 dB.
    assertTrue(huber > psnr(job, false, LossType.L2) - 2, huber + " dB");
  }

  /** In the limit, the M-estimator loses 0.2 dB to the mean, and the median 2 dB. */
  @Test
  void itsLevelsAreNearlyAsPreciseAsMeans() {
    double huber = psnr(Job.STEPS, false, LossType.HUBER);
    assertEquals(psnr(Job.STEPS, false, LossType.L2), huber, 0.7);
    assertTrue(huber > psnr(Job.STEPS, false, LossType.L1) + 1, huber + " dB");
  }

  @ParameterizedTest
  @EnumSource(Job.class)
  void theEnergyIsHubersAtAKneeThatFollowsTheNoise(Job job) {
    double[] data = data(job, true, 3);
    double knee = knee(job, data, solve(job, data, LossType.HUBER, Method.BEST));
    // The outliers raise the estimate of the noise, by up to a quarter here.
    assertTrue(knee > 1.3 * deviation(job) && knee < 1.7 * deviation(job), "knee " + knee);
  }

  @ParameterizedTest
  @EnumSource(Job.class)
  void dataWithNoNoiseComeBack(Job job) {
    double[] found =
        Images.copy(solve(job, forward(job, truth(job)), LossType.HUBER, Method.BEST).image());
    assertArrayEquals(truth(job), found, 1e-5);
  }

  @ParameterizedTest
  @EnumSource(names = {"PAPER", "TV"})
  void theOtherMethodsIgnoreOutliersToo(Method method) {
    double[] data = data(Job.STEPS, true, 3);
    double huber = psnr(Job.STEPS, solve(Job.STEPS, data, LossType.HUBER, method));
    assertTrue(
        huber > psnr(Job.STEPS, solve(Job.STEPS, data, LossType.L2, method)) + 10, huber + " dB");
  }

  /** Faint steps at a low cost, where those of l1 are not the best. */
  @Test
  void majorisationReachesTheOptimumOfAShortTraceWithoutClaimingIt() {
    double[] data = Oracle.noisy(5, Arrays.copyOfRange(TRACE, 100, 140), 0.5);
    Settings settings = Settings.defaults().withLambda(0.8);
    var trace = Pictures.view(data, data.length);
    Result result =
        Plateau.fitSteps(trace, Tracing.sharp(), settings.withLoss(LossType.HUBER), Monitor.NONE);
    Result l1 =
        Plateau.fitSteps(trace, Tracing.sharp(), settings.withLoss(LossType.L1), Monitor.NONE);
    double knee = knee(Job.STEPS, data, result);
    double[] least = Vectors.filled(data.length + 1, Double.POSITIVE_INFINITY);
    least[0] = -0.8;
    for (int end = 1; end <= data.length; end++) {
      for (int start = 0; start < end; start++) {
        double[] run = Arrays.copyOfRange(data, start, end);
        DoubleUnaryOperator cost = level -> huber(Vectors.map(run, value -> value - level), knee);
        least[end] =
            Math.min(
                least[end], least[start] + 0.8 + cost.applyAsDouble(Oracle.argmin(cost, -2, 6)));
      }
    }
    Fit fit = result.fit().orElseThrow();
    assertEquals(Status.CONVERGED, result.status());
    assertTrue(fit.jumps() < l1.fit().orElseThrow().jumps());
    assertEquals(least[data.length], fit.energy(), 1e-6);
  }

  @Test
  void eachSharedTraceHasItsOwnKnee() {
    double[] quiet = data(Job.STEPS, true, 3);
    double[] both = Vectors.join(2, c -> Oracle.times(c == 0 ? 1 : 64, quiet));
    Settings settings = Settings.defaults().withLoss(LossType.HUBER);
    double[] fit =
        Images.copy(
            Plateau.fitSteps(
                    Pictures.view(both, quiet.length, 2), Tracing.sharp(), settings, Monitor.NONE)
                .image());
    assertArrayEquals(
        Oracle.times(64, Vectors.channel(fit, 0, quiet.length)),
        Vectors.channel(fit, 1, quiet.length),
        1e-9);
  }
}
