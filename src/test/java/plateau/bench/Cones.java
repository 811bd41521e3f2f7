package plateau.bench;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.geometry.Beam;
import plateau.ct.geometry.ViewPose;
import plateau.ct.projector.Footprint;
import plateau.ct.projector.Projector;
import plateau.io.ImageFiles;
import plateau.io.Raster;
import plateau.sample.Phantoms;
import plateau.testing.Balls;
import plateau.testing.Balls.Ball;
import plateau.testing.Balls.Detector;
import plateau.testing.Chords;
import plateau.testing.Oracle;

/** Cone beam: its speed beside plastimatch's, and its growth with the volume. */
final class Cones {
  /** From the source to the axis, in sides of the volume; plastimatch's default is near it. */
  private static final double DISTANCE = 3.75;

  private Cones() {}

  /** The seconds that have passed, and those of the processor, which others' work changes less. */
  private record Cost(double wall, double processor) {
    static Cost of(Runnable work) {
      Supplier<Duration> used =
          () -> ProcessHandle.current().info().totalCpuDuration().orElseThrow();
      Duration before = used.get();
      double wall = Timing.seconds(work);
      return new Cost(wall, used.get().minus(before).toNanos() / 1e9);
    }

    static Cost median(int rounds, Supplier<Cost> job) {
      return Stream.generate(job)
          .limit(rounds)
          .sorted(Comparator.comparingDouble(Cost::processor))
          .toList()
          .get(rounds / 2);
    }

    /** Of a new process, as bash times it. */
    static Cost of(List<String> command) {
      List<String> timed =
          new ArrayList<>(
              List.of("bash", "-c", "TIMEFORMAT='%R %U %S'; time \"$@\" > bench-log 2>&1", "bash"));
      timed.addAll(command);
      try {
        ProcessBuilder builder = new ProcessBuilder(timed).directory(Timing.FOLDER.toFile());
        builder.environment().putAll(Map.of("OMP_WAIT_POLICY", "passive", "LC_ALL", "C"));
        Process run = builder.start();
        double[] times =
            Arrays.stream(run.errorReader().readLine().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        if (run.onExit().join().exitValue() != 0) {
          throw new IOException(
              command.get(0)
                  + " has failed: "
                  + Files.readString(Timing.FOLDER.resolve("bench-log")));
        }
        return new Cost(times[0], times[1] + times[2]);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** A ball with pores and grains. */
  private static List<Ball> sample(int side) {
    List<Ball> balls = new ArrayList<>(List.of(new Ball(0, 0, 0, 0.44 * side, 1)));
    for (int k = 0; k < 9; k++) {
      double radius = 0.22 * side;
      balls.add(
          new Ball(
              radius * Math.cos(2.4 * k),
              radius * Math.sin(2.4 * k),
              0.06 * (k - 4) * side,
              (0.03 + 0.006 * k) * side,
              -1));
    }
    return balls;
  }

  /** Writes a noisy scan of chords, and returns the command line that reconstructs it. */
  private static String line(int side, int views) {
    double[] scan =
        Balls.scan(
            sample(side),
            Chords.angles(views, 0, 360.0 / views),
            Detector.square(side),
            DISTANCE * side);
    double[] noisy = Oracle.noisy(1, scan, 0.005 * side);
    ImageStack stack = new ImageStack(side, side);
    for (int view = 0; view < views; view++) {
      int own = view;
      stack.addSlice(
          new FloatProcessor(
              side,
              side,
              Vectors.join(side, row -> Vectors.channel(noisy, row * views + own, side))));
    }
    new FileSaver(new ImagePlus("", stack))
        .saveAsTiff(Timing.FOLDER.resolve("bench-cone.tif").toString());
    return Timing.text(
        "ct --input bench-cone.tif --output bench-volume.tif --layout projections --angles 0:%s:%s"
            + " --beam cone --sod %s --sdd %<s --pitch 1",
        360.0 / views, 360 - 360.0 / views, DISTANCE * side);
  }

  private static Projector projector(int side, int views) {
    double middle = (side - 1) / 2.0;
    return Projector.of(
        new AcquisitionGeometry(
            new Grid(side, side, side),
            middle,
            middle,
            new Grid(side, side),
            Beam.cone(DISTANCE * side, middle, middle, 1),
            ViewPose.orbit(Chords.angles(views, 0, 360.0 / views), middle)),
        Footprint.SEGMENT);
  }

  private static Cost warm(int threads, Runnable work) {
    return Parallel.withThreads(
        threads,
        () -> {
          work.run();
          return Cost.median(3, () -> Cost.of(work));
        });
  }

  private static Cost plastimatch(String line) {
    return Cost.of(
        List.of(("plastimatch " + line).split(" +(?=-)|(?<=-\\S{1,12}) |(?<=^plastimatch) ")));
  }

  /** It needs plastimatch on the path, as Debian's package of that name puts it. */
  static void race() {
    plastimatch(
        "synth --pattern sphere --dim 16 16 16 --volume-size 180 180 180 --output bench-ball.mha");
    plastimatch("drr -t pfm -a 60 -N 6 -r 256 256 -z 400 400 -O bench-views/v -I bench-ball.mha");
    String line = line(256, 60) + " --method fbp";
    Cost peer =
        Cost.median(
            3,
            () -> plastimatch("fdk -r 256 256 256 -z 180 180 180 -I bench-views -O bench-fdk.mha"));
    Projector cone = projector(256, 60);
    double[] scan = Oracle.uniform(1, cone.range().samples(), 0, 1);
    Timing.heading(
        "FDK, 256^3 from 60 views",
        "Seconds",
        "Of the processor",
        "Times as fast",
        "By the processor");
    BiConsumer<String, Cost> row =
        (name, cost) ->
            Timing.row(
                "| %s | %.1f | %.1f | %.1f | %.1f |",
                name,
                cost.wall,
                cost.processor,
                peer.wall / cost.wall,
                peer.processor / cost.processor);
    row.accept("plastimatch, the whole process", peer);
    row.accept(
        "Plateau, warm and in memory", warm(2, () -> cone.filteredBackProjection(scan, false)));
    row.accept(
        "Plateau, the whole process",
        Cost.median(3, () -> Cost.of(Timing.command("-Xmx2g", line))));
    double[] volume = cone.filteredBackProjection(scan, false);
    Timing.heading(
        "A forward and a back projection",
        "Billions of voxel-views a second",
        "A second of the processor");
    for (int threads = 1; threads <= 2; threads++) {
      Cost pair =
          warm(
              threads,
              () -> {
                cone.apply(volume, scan);
                cone.applyAdjoint(scan, volume);
              });
      double work = 2e-9 * volume.length * 60;
      Timing.row("| Threads: %d | %.2f | %.2f |", threads, work / pair.wall, work / pair.processor);
    }
  }

  /** Each job is SIDE/VIEWS/HEAP, and then any keys as KEY=VALUE, with slashes between them. */
  static void solves(String jobs) {
    Timing.heading(
        "Side, views, heap, keys",
        "Seconds",
        "Of the processor",
        "Microseconds a voxel",
        "Mean error");
    for (String job : jobs.split(",")) {
      String[] words = job.split("/");
      int side = Integer.parseInt(words[0]);
      String keys =
          Arrays.stream(words)
              .skip(3)
              .map(key -> " --" + key.replace('=', ' '))
              .collect(Collectors.joining());
      Cost cost =
          Cost.of(Timing.command("-Xmx" + words[2], line(side, Integer.parseInt(words[1])) + keys));
      Timing.row(
          "| %s | %.0f | %.0f | %.2f | %.4f |",
          String.join(", ", words),
          cost.wall,
          cost.processor,
          1e6 * cost.processor / side / side / side,
          error(side));
    }
  }

  /** On every eighth slice, against the value at each voxel's middle. */
  private static double error(int side) {
    Raster volume = ImageFiles.open(Timing.FOLDER.resolve("bench-volume.tif").toFile());
    List<Ball> balls = sample(side);
    double middle = (side - 1) / 2.0;
    double sum = 0;
    for (int z = 4; z < side; z += 8) {
      double[] slice = volume.plane(z);
      for (int p = 0; p < slice.length; p++) {
        for (Ball ball : balls) {
          boolean near =
              Math.abs(middle - z - ball.z()) < ball.radius()
                  && Math.abs(p % side - middle - ball.x()) < ball.radius();
          slice[p] -=
              near && ball.holds(p % side - middle, middle - p / side, middle - z)
                  ? ball.value()
                  : 0;
        }
        sum += Math.abs(slice[p]);
      }
    }
    return sum / side / side / (side / 8);
  }

  static void fan(Peer astra) throws IOException {
    Projector fan =
        Projector.of(
            new AcquisitionGeometry(
                new Grid(512, 512),
                255.5,
                255.5,
                new Grid(768),
                Beam.fan(1536),
                ViewPose.orbit(Chords.angles(60, 0, 6), 383.5)),
            Footprint.SEGMENT);
    double[] image = Phantoms.sheppLogan(512);
    double[] sinogram = new double[768 * 60];
    double[] back = new double[image.length];
    Cost ours =
        warm(
            2,
            () -> {
              for (int k = 0; k < 10; k++) {
                fan.apply(image, sinogram);
                fan.applyAdjoint(sinogram, back);
              }
            });
    Timing.heading(
        "ASTRA's fan",
        "ASTRA, ms",
        "Plateau, ms",
        "Of the processor",
        "Times as fast",
        "By the processor",
        "Sinograms agree to, dB");
    for (String projector : List.of("line_fanflat", "strip_fanflat")) {
      double peer =
          Timing.medians(3, () -> astra.run("fan " + projector + " 512 60 768 1536", image))[0];
      Timing.row(
          "| `%s` | %.0f | %.1f | %.1f | %.1f | %.1f | %.0f |",
          projector,
          1e3 * peer,
          100 * ours.wall,
          100 * ours.processor,
          10 * peer / ours.wall,
          10 * peer / ours.processor,
          Oracle.psnr(astra.output(), sinogram));
    }
  }
}
