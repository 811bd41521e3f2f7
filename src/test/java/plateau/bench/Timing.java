package plateau.bench;

import com.google.gson.JsonParser;
import ij.io.FileSaver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import plateau.api.Result;
import plateau.array.Vectors;
import plateau.cli.Main;
import plateau.testing.Pictures;

/** Times a rival and Plateau turn by turn, and prints rows of a table. */
final class Timing {
  static final Path FOLDER = Path.of("target");

  private Timing() {}

  /** The median seconds of each job, run in turns so that all meet the same load. */
  static double[] medians(int rounds, DoubleSupplier... jobs) {
    double[][] seconds = new double[jobs.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int job = 0; job < jobs.length; job++) {
        seconds[job][round] = jobs[job].getAsDouble();
      }
    }
    return Arrays.stream(seconds).mapToDouble(each -> Vectors.absQuantile(each, 0.5)).toArray();
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /**
   * One row: the peer's seconds, and how many times as fast Plateau is when warm and from a fresh
   * command line.
   */
  static void race(
      String work,
      DoubleSupplier peer,
      Supplier<Result> ours,
      String line,
      Supplier<String> quality) {
    IntStream.range(0, 8).forEach(warmUp -> ours.get());
    double[] seconds =
        medians(3, peer, () -> medians(5, () -> ours.get().seconds())[0], () -> cold(line));
    row(
        "| %s | %.2f | %.3f | %.3f | %.1f | %.1f | %s |",
        work,
        seconds[0],
        seconds[1],
        seconds[2],
        seconds[0] / seconds[1],
        seconds[0] / seconds[2],
        quality.get());
  }

  /**
   * The report's seconds from a new process, or NaN if it fails. Files are named from the target
   * folder.
   */
  static double cold(String line) {
    try {
      return Double.isNaN(
              process("-Xmx8g", line + " --output bench-output.dat --report bench-report"))
          ? Double.NaN
          : JsonParser.parseString(Files.readString(FOLDER.resolve("bench-report")))
              .getAsJsonObject()
              .get("seconds")
              .getAsDouble();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The seconds that a new process takes with that option to Java, or NaN if it fails. */
  static double process(String option, String line) {
    List<String> command = command(option, line);
    long start = System.nanoTime();
    try {
      Process run =
          new ProcessBuilder(command)
              .directory(FOLDER.toFile())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      return run.onExit().join().exitValue() != 0 ? Double.NaN : (System.nanoTime() - start) / 1e9;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<String> command(String option, String line) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                option,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(line.split(" ")));
    return command;
  }

  static String save(String name, int width, double[] image) {
    new FileSaver(Pictures.of(width, image)).saveAsTiff(FOLDER.resolve(name).toString());
    return name;
  }

  static String save(String name, double[] column) throws IOException {
    Files.write(FOLDER.resolve(name), Arrays.stream(column).mapToObj(String::valueOf).toList());
    return name;
  }

  static void heading(String... columns) {
    System.out.println(
        "\n| " + String.join(" | ", columns) + " |\n" + "|---".repeat(columns.length) + "|");
  }

  static void row(String format, Object... values) {
    System.out.println(text(format, values));
  }

  static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
