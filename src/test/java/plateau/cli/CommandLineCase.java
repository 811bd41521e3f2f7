package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.Opener;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.Pixels;
import plateau.io.Raster;

/** Runs the command line in this JVM, in a folder of its own. */
abstract class CommandLineCase {
  @TempDir Path folder;
  String out = "";
  String err = "";
  boolean interrupted;
  Cluster engine;

  /** Words are split at spaces, and a leading @ stands for the folder. */
  int run(String line) {
    ByteArrayOutputStream outBytes = new ByteArrayOutputStream();
    ByteArrayOutputStream errBytes = new ByteArrayOutputStream();
    String[] words =
        Arrays.stream(line.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> word.startsWith("@") ? path(word.substring(1)) : word)
            .toArray(String[]::new);
    int code =
        new Cli(new PrintStream(outBytes), new PrintStream(errBytes), () -> interrupted, engine)
            .run(words);
    out = outBytes.toString();
    // Progress appears only on a slow machine.
    err = errBytes.toString().replaceAll("(?m)^ *\\d+% .*\\R", "");
    return code;
  }

  void succeeds(String line) {
    assertEquals(0, run(line), () -> err);
  }

  /** Exit code 2, one line that holds the cause, and no new file. */
  void isRefused(String line, String cause) {
    Set<String> before = Set.of(folder.toFile().list());
    assertEquals(2, run(line), () -> err);
    assertEquals(1, err.lines().count(), err);
    assertTrue(err.contains(cause), err);
    assertEquals(before, Set.of(folder.toFile().list()));
  }

  String path(String name) {
    return folder.resolve(name).toString();
  }

  void save(String name, ImagePlus image) {
    new FileSaver(image).saveAsTiff(path(name));
  }

  /** The value at a place in a hyperstack. */
  interface Voxels {
    double at(int x, int y, int channel, int slice, int frame);
  }

  static ImagePlus image(
      int width, int height, int channels, int slices, int frames, Voxels voxels) {
    Raster shape = Raster.blank("image", width, height, channels, slices, frames);
    return Pixels.toImageJ(
        shape.from(
            Raster.byPlanes(
                width,
                plane ->
                    IntStream.range(0, width * height)
                        .mapToDouble(
                            p ->
                                voxels.at(
                                    p % width,
                                    p / width,
                                    plane % channels,
                                    plane / channels % slices,
                                    plane / channels / slices))
                        .toArray())),
        false);
  }

  /** A column of numbers from a CSV with no quotes. */
  double[] column(String file, String name) {
    List<String> lines = assertDoesNotThrow(() -> Files.readAllLines(folder.resolve(file)));
    int index = List.of(lines.get(0).split(",")).indexOf(name);
    assertTrue(index >= 0, lines.get(0));
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",")[index]))
        .toArray();
  }

  ImagePlus open(String name) {
    return new Opener().openImage(path(name));
  }

  JsonObject json(String name) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve(name))).getAsJsonObject();
  }

  double[] slices(String name) {
    Raster stack = ImageFiles.open(folder.resolve(name).toFile());
    return Vectors.join(stack.planes(), stack::plane);
  }

  double figure(String name) throws IOException {
    return json("r.json").get(name).getAsDouble();
  }
}
