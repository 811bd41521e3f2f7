package plateau.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import plateau.api.CtGeometry;
import plateau.api.Imaging;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.api.Tracing;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Parallel;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.Beam;
import plateau.ct.geometry.ViewPose;
import plateau.ct.projector.Footprint;
import plateau.ct.projector.Projector;
import plateau.monitor.Monitor;
import plateau.sample.Phantoms;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.testing.Draw;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** Plateau beside each rival, on the same input. */
final class Races {
  private static final Settings DEFAULTS = Settings.defaults();

  private Races() {}

  static void projector(Peer astra) throws IOException {
    int size = 512;
    int views = 60;
    int bins = 726;
    double[] angles = IntStream.range(0, views).mapToDouble(k -> 180.0 * k / views).toArray();
    var radon =
        Projector.of(
            new AcquisitionGeometry(
                new Grid(size, size),
                255.5,
                255.5,
                new Grid(bins),
                Beam.PARALLEL,
                ViewPose.orbit(angles, 362.5)),
            Footprint.SEGMENT);
    double[] image = Phantoms.sheppLogan(size);
    double[] sinogram = new double[bins * views];
    double[] back = new double[image.length];
    DoubleSupplier ours =
        () ->
            Parallel.withThreads(
                DEFAULTS.threads(),
                () ->
                    Timing.medians(
                        20,
                        () ->
                            Timing.seconds(
                                () -> {
                                  radon.apply(image, sinogram);
                                  radon.applyAdjoint(sinogram, back);
                                }))[0]);
    Timing.medians(5, ours);
    Timing.heading(
        "ASTRA's projector", "ASTRA, ms", "Plateau, ms", "Times as fast", "Sinograms agree to, dB");
    double least = Double.POSITIVE_INFINITY;
    for (String projector : List.of("linear", "line", "distance_driven")) {
      double[] seconds =
          Timing.medians(5, () -> astra.run("project " + projector + " 512 60 726", image), ours);
      Timing.row(
          "| `%s` | %.0f | %.1f | %.0f | %.0f |",
          projector,
          1e3 * seconds[0],
          1e3 * seconds[1],
          seconds[0] / seconds[1],
          Oracle.psnr(astra.output(), sinogram));
      least = Math.min(least, seconds[1]);
    }
    Timing.row(
        "%nBillions of pixel-views a second: %.1f. One multiply-add each would allow %.1f from the"
            + " first cache, and %.1f from memory.",
        2e-9 * image.length * views / least, ceiling(1 << 9), ceiling(1 << 24));
  }

  /**
   * Billions of elements a second through {@code sum += factor * values} on all cores, with arrays
   * of that length.
   */
  private static double ceiling(int length) {
    int cores = DEFAULTS.threads();
    double[][][] arrays = new double[cores][2][length];
    int repeats = (1 << 28) / length;
    Runnable work =
        () ->
            IntStream.range(0, cores)
                .parallel()
                .forEach(
                    core -> {
                      for (int k = 0; k < repeats; k++) {
                        multiplyAdd(arrays[core][0], arrays[core][1]);
                      }
                    });
    return 1e-9 * cores * (1 << 28) / Timing.medians(7, () -> Timing.seconds(work))[0];
  }

  private static void multiplyAdd(double[] values, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += 0.5 * values[i];
    }
  }

  static void ct(Peer astra) throws IOException {
    double[] scan = Inputs.scan(384, 20, 640);
    double[] truth = Inputs.head(384);
    String line = "ct --size 384 --input " + Timing.save("bench-scan.tif", 640, scan);
    DoubleSupplier sirt = () -> astra.run("sirt 384 20 640", scan);
    sirt.getAsDouble();
    double theirs = Oracle.psnr(astra.output(), truth);
    for (Method method : List.of(Method.SIRT, Method.BEST)) {
      String word = method.name().toLowerCase(Locale.ROOT);
      Supplier<Result> ours =
          () ->
              Plateau.reconstruct(
                  Pictures.view(scan, 640, 20),
                  CtGeometry.parallel().withSize(384, 384),
                  Settings.forCt().withMethod(method),
                  Monitor.NONE);
      Timing.race(
          "`" + word + "`, 384 x 384 from 20 views; ASTRA's SIRT",
          sirt,
          ours,
          line + " --method " + word,
          () ->
              Timing.text(
                  "%.1f dB against %.1f",
                  Oracle.psnr(Images.copy(ours.get().image()), truth), theirs));
    }
  }

  static void steps(Peer ruptures) throws IOException {
    double[] trace = Inputs.trace(100_000, 10);
    Supplier<Result> ours =
        () ->
            Plateau.fitSteps(
                Pictures.view(trace, trace.length),
                Tracing.sharp(),
                DEFAULTS.withLambda(4),
                Monitor.NONE);
    DoubleSupplier pelt = () -> ruptures.run("pelt 4", trace);
    pelt.getAsDouble();
    boolean same =
        Arrays.equals(
            Oracle.changes(ruptures.output()), Oracle.changes(Images.copy(ours.get().image())));
    Timing.race(
        "Exact `l2` steps, 100,000 samples; ruptures' PELT in C",
        pelt,
        ours,
        "steps --lambda 4 --input " + Timing.save("bench-trace.csv", trace),
        () -> same ? "the same steps" : "different steps");
  }

  static void partition(String jar) throws IOException {
    if (!Files.isRegularFile(Path.of(jar))) {
      Timing.row(
          "| Partition: give -Dpottslab=PATH, the path of pottslab-standalone.jar | | | | | | |");
      return;
    }
    Pottslab pottslab = new Pottslab(Path.of(jar));
    double[] image = Inputs.mosaic(512, 1);
    Supplier<Result> ours =
        () ->
            Plateau.restore(
                Pictures.view(image, 512, 512),
                Imaging.sharp(),
                DEFAULTS.withLambda(0.02),
                Monitor.NONE);
    Timing.race(
        "Partition of 512 x 512; Pottslab",
        () -> pottslab.run(image, 512, 0.02),
        ours,
        "restore --lambda 0.02 --input " + Timing.save("bench-image.tif", 512, image),
        () ->
            Timing.text(
                "energy %.1f against %.1f",
                ours.get().fit().orElseThrow().energy(), pottslab.energy(image, 512, 0.02)));
  }

  static void deconvolution() throws IOException {
    Draw draw = Draw.of(4000, 10_000, 0.05, 5, 0);
    Settings paper = DEFAULTS.withMethod(Method.PAPER).withLambda(0.05);
    double theirs = Oracle.psnr(Images.copy(draw.solve(paper).image()), draw.truth());
    String line =
        "steps --loss l1 --min 0 --max 1 --border zero --input "
            + Timing.save("bench-signal.csv", draw.signal())
            + " --kernel "
            + Timing.save("bench-kernel.csv", draw.kernel());
    Timing.race(
        "Table 1, n = 10,000; `method=paper`",
        () -> draw.solve(paper).seconds(),
        () -> draw.solve(DEFAULTS),
        line,
        () ->
            Timing.text(
                "%.1f dB against %.1f",
                Oracle.psnr(Images.copy(draw.solve(DEFAULTS).image()), draw.truth()), theirs));
  }
}
