package plateau.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import plateau.api.CtGeometry;
import plateau.api.Imaging;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.api.Tracing;
import plateau.monitor.Monitor;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.testing.Chords;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** How time and memory grow with the threads and with the data. */
final class Growth {
  private Growth() {}

  private static Result ct(double[] scan, int size, int views, Settings settings) {
    return Plateau.reconstruct(
        Pictures.view(scan, size, views), CtGeometry.parallel(), settings, Monitor.NONE);
  }

  static void threads() {
    double[] scan = Inputs.scan(512, 60, 512);
    Timing.heading("CT, 512 x 512 from 60 views", "One thread, s", "Two, s", "Times as fast");
    for (Method method : List.of(Method.SIRT, Method.BEST)) {
      Settings settings = Settings.forCt().withMethod(method);
      double[] seconds =
          Timing.medians(
              3,
              () -> ct(scan, 512, 60, settings.withThreads(1)).seconds(),
              () -> ct(scan, 512, 60, settings.withThreads(2)).seconds());
      Timing.row(
          "| `%s` | %.2f | %.2f | %.2f |",
          method.name().toLowerCase(Locale.ROOT), seconds[0], seconds[1], seconds[0] / seconds[1]);
    }
  }

  static void time() {
    Timing.heading("Ten times the data", "Small, s", "Large, s", "Times as long");
    compare(
        "CT from 60 views, 648 x 648 to 2048 x 2048",
        648,
        2048,
        size -> {
          double[] scan = Inputs.scan(size, 60, size);
          return () -> ct(scan, size, 60, Settings.forCt()).seconds();
        });
    compare(
        "Denoising 100 slices, 162 x 162 to 512 x 512",
        162,
        512,
        size -> {
          var stack = Pictures.view(Inputs.mosaic(size, 100), size, size, 100);
          return () ->
              Plateau.restore(stack, Imaging.sharp(), Settings.defaults(), Monitor.NONE).seconds();
        });
    compare(
        "Steps, 1 to 10 million samples",
        1_000_000,
        10_000_000,
        length -> {
          var trace = Pictures.view(Inputs.trace(length, length / 10_000), length);
          return () ->
              Plateau.fitSteps(trace, Tracing.sharp(), Settings.defaults(), Monitor.NONE).seconds();
        });
  }

  private static void compare(String work, int small, int large, IntFunction<DoubleSupplier> job) {
    double first = Timing.medians(3, job.apply(small))[0];
    double second = job.apply(large).getAsDouble();
    Timing.row("| %s | %.2f | %.1f | %.1f |", work, first, second, second / first);
  }

  static void memory() throws IOException {
    Timing.heading(
        "Peak of live memory", "Small, MB", "Large, MB", "Times as much", "Bytes a sample");
    heap(
        "CT from 60 views, 648 x 648 to 2048 x 2048",
        648,
        2048,
        2048 * 2048,
        size -> ct(Inputs.scan(size, 60, size), size));
    heap(
        "The same, `materials=2` on a disc with holes",
        648,
        2048,
        2048 * 2048,
        size -> {
          var scan =
              Pictures.view(
                  Oracle.noisy(
                      1,
                      Chords.of(
                          Materials.discs(size),
                          Chords.angles(60, 0, 3),
                          size,
                          (size - 1) / 2.0,
                          1e12),
                      0.01),
                  size,
                  60);
          return monitor ->
              Plateau.reconstruct(
                  scan, CtGeometry.parallel(), Settings.forCt().withMaterials(2), monitor);
        });
    heap(
        "Denoising 100 slices, 162 x 162 to 512 x 512",
        162,
        512,
        512 * 512 * 100,
        size -> {
          var stack = ArrayImgs.floats(floats(Inputs.mosaic(size, 100)), size, size, 100);
          return monitor -> Plateau.restore(stack, Imaging.sharp(), Settings.defaults(), monitor);
        });
    heap(
        "Steps, 1 to 10 million samples",
        1_000_000,
        10_000_000,
        10_000_000,
        length -> {
          var trace = Pictures.view(Inputs.trace(length, length / 10_000), length);
          return monitor -> Plateau.fitSteps(trace, Tracing.sharp(), Settings.defaults(), monitor);
        });
  }

  private static Consumer<Monitor> ct(double[] scan, int size) {
    return monitor ->
        Plateau.reconstruct(
            Pictures.view(scan, size, 60), CtGeometry.parallel(), Settings.forCt(), monitor);
  }

  private static float[] floats(double[] values) {
    float[] out = new float[values.length];
    IntStream.range(0, out.length).forEach(i -> out[i] = (float) values[i]);
    return out;
  }

  private static void heap(
      String work, int small, int large, int samples, IntFunction<Consumer<Monitor>> job) {
    double first = peak(job, small, 30);
    double second = peak(job, large, 300);
    Timing.row(
        "| %s | %.0f | %.0f | %.1f | %.0f |",
        work, first / 1e6, second / 1e6, second / first, second / samples);
  }

  /**
   * The most bytes, the input's included, that survive a collection; one is forced every so many
   * milliseconds.
   */
  private static double peak(IntFunction<Consumer<Monitor>> job, int size, int pause) {
    long before = live();
    Consumer<Monitor> solve = job.apply(size);
    CompletableFuture<Void> done = CompletableFuture.runAsync(() -> solve.accept(Monitor.NONE));
    long peak = 0;
    while (!done.isDone()) {
      peak = Math.max(peak, live());
      LockSupport.parkNanos(pause * 1_000_000L);
    }
    done.join();
    return peak - before;
  }

  private static long live() {
    System.gc();
    return java.lang.management.ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(pool -> pool.getCollectionUsage())
        .filter(Objects::nonNull)
        .mapToLong(usage -> usage.getUsed())
        .sum();
  }
}
