package plateau.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.sample.Phantoms;
import plateau.testing.Oracle;
import plateau.tomo.Footprint;
import plateau.tomo.Geometry;
import plateau.tomo.ParallelRadon;

/** Times a forward and a back projection beside ASTRA's CPU projectors, turn by turn. */
final class ProjectorBenchmark {
  private static final int SIZE = 512;
  private static final int VIEWS = 60;
  private static final int BINS = 726;
  private static final int ROUNDS = 9;

  private final double[] image = Phantoms.sheppLogan(SIZE);
  private final double[] sinogram = new double[BINS * VIEWS];
  private final double[] back = new double[SIZE * SIZE];
  private final ParallelRadon radon;

  private ProjectorBenchmark() {
    double[] angles = IntStream.range(0, VIEWS).mapToDouble(k -> 180.0 * k / VIEWS).toArray();
    double axis = (SIZE - 1) / 2.0;
    radon =
        new ParallelRadon(
            new Geometry(new Grid(SIZE, SIZE), axis, axis, angles, BINS, (BINS - 1) / 2.0),
            Footprint.SEGMENT);
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    new ProjectorBenchmark().run();
  }

  private void run() throws IOException, InterruptedException {
    Path file = Path.of("target", "bench-image");
    ByteBuffer bytes = ByteBuffer.allocate(4 * image.length);
    Arrays.stream(image).forEach(value -> bytes.putFloat((float) value));
    Files.write(file, bytes.array());
    int cores = Runtime.getRuntime().availableProcessors();
    try (Peer astra =
        new Peer("astra_peer.py", file.toString(), "" + SIZE, "" + VIEWS, "" + BINS)) {
      System.out.printf(
          "%d x %d, %d views of %d bins; ASTRA %s; Java %s; %d cores; medians of %d%n",
          SIZE, SIZE, VIEWS, BINS, astra.read(), Runtime.version(), cores, ROUNDS);
      System.out.println(
          "| ASTRA's projector | ASTRA, ms | Plateau, ms | Times as fast | On one thread |"
              + " Sinograms agree to, dB |");
      System.out.println("|---|---|---|---|---|---|");
      IntStream.range(0, 20).forEach(warmUp -> seconds(cores));
      for (String projector : List.of("linear", "line", "distance_driven", "strip")) {
        double[][] times = new double[3][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
          times[0][round] = Double.parseDouble(astra.ask(projector));
          times[1][round] = seconds(cores);
          times[2][round] = seconds(1);
        }
        double[] median =
            Arrays.stream(times).mapToDouble(each -> Vectors.absQuantile(each, 0.5)).toArray();
        ByteBuffer theirs = ByteBuffer.wrap(Files.readAllBytes(Path.of(file + ".sinogram")));
        double agreement =
            Oracle.psnr(
                DoubleStream.generate(theirs::getFloat).limit(sinogram.length).toArray(), sinogram);
        System.out.printf(
            Locale.ROOT,
            "| `%s` | %.0f | %.1f | %.1f | %.1f | %.0f |%n",
            projector,
            1e3 * median[0],
            1e3 * median[1],
            median[0] / median[1],
            median[0] / median[2],
            agreement);
      }
    }
  }

  private double seconds(int threads) {
    return Parallel.withThreads(
        threads,
        () -> {
          long start = System.nanoTime();
          radon.apply(image, sinogram);
          radon.applyAdjoint(sinogram, back);
          return (System.nanoTime() - start) / 1e9;
        });
  }
}
