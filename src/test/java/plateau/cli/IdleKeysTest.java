package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import ij.gui.PointRoi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import plateau.command.Job;
import plateau.option.Option;
import plateau.testing.Stores;

/**
 * Every key of every command changes the result, or says that it was ignored. The trials are in
 * keys.txt.
 */
class IdleKeysTest extends CommandLineCase {
  /** Their one key chooses what they generate. */
  private static final Set<String> GENERATORS = Set.of("samples", "demo");

  /** What a run wrote, or empty if it was refused; and its warnings. */
  private record Outcome(String results, List<String> warnings) {
    Optional<String> reason(String key) {
      String lead = key + " was ignored: ";
      return warnings.stream()
          .filter(text -> text.startsWith(lead))
          .map(text -> text.substring(lead.length(), text.length() - 1))
          .findFirst();
    }
  }

  /** The first context is the one in which the key bears on the run. */
  private record Trial(String command, String usual, String setting, List<String> contexts) {
    String key() {
      return setting.split("=")[0];
    }
  }

  private final Map<Map<String, String>, Outcome> known = new HashMap<>();

  private static List<Trial> trials() throws IOException {
    List<Trial> trials = new ArrayList<>();
    String[] heading = {};
    for (String line : Files.readAllLines(Path.of("src/test/resources/plateau/cli/keys.txt"))) {
      if (line.startsWith("[")) {
        heading = line.substring(1, line.length() - 1).split(" ", 2);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        List<String> parts = List.of(line.split(" \\| ", -1));
        trials.add(new Trial(heading[0], heading[1], parts.get(0), parts.subList(1, parts.size())));
      }
    }
    return trials;
  }

  /** A file is written or the run fails, and threads are meant to change nothing. */
  private static boolean needsTrial(Option<?> option) {
    return !option.isInput()
        && !option.isForImageJ()
        && option.kind != Option.Kind.FILE
        && !option.key.equals("threads");
  }

  @Test
  void everyKeyHasATrial() throws IOException {
    List<Trial> trials = trials();
    for (Job job : Job.all()) {
      Set<String> untried =
          job.options().stream()
              .filter(IdleKeysTest::needsTrial)
              .map(option -> option.key)
              .collect(Collectors.toCollection(HashSet::new));
      trials.stream()
          .filter(trial -> trial.command().equals(job.name()))
          .forEach(trial -> untried.remove(trial.key()));
      assertEquals(
          GENERATORS.contains(job.name()) ? Set.of("sample") : Set.of(),
          untried,
          "keys of " + job.name() + " that keys.txt lacks");
    }
  }

  @Test
  void aKeyTakesEffectOrWarns() throws IOException {
    makeInputs();
    Set<String> unseen = new HashSet<>();
    Job.all()
        .forEach(
            job ->
                job.options()
                    .forEach(
                        option ->
                            option
                                .idleReasons()
                                .forEach(why -> unseen.add(option.key + ": " + why))));
    List<String> faults = new ArrayList<>();
    for (Trial trial : trials()) {
      for (int k = trial.contexts().get(0).equals("never") ? 1 : 0;
          k < trial.contexts().size();
          k++) {
        String others = trial.usual() + " " + trial.contexts().get(k);
        Outcome with = outcome(trial.command(), others + " " + trial.setting());
        boolean changed = !with.results().equals(outcome(trial.command(), others).results());
        Optional<String> reason = with.reason(trial.key());
        reason.ifPresent(why -> unseen.remove(trial.key() + ": " + why));
        if (with.results().isEmpty() || changed != (k == 0) || reason.isPresent() == changed) {
          faults.add(
              trial.command()
                  + " "
                  + others
                  + " "
                  + trial.setting()
                  + ": changed "
                  + changed
                  + ", "
                  + with.warnings());
        }
      }
    }
    assertEquals("", String.join("\n", faults));
    assertEquals(Set.of(), unseen, "declared cases that keys.txt never reaches");
  }

  @Test
  void aLineThatSpellsOutTheDefaultsGetsNoWarning() throws IOException {
    makeInputs();
    for (String line :
        List.of(
            "ct input=@sino.tif method=fbp factor=1.0 couple=false loss=L2",
            "restore input=@row.tif",
            "steps input=@traces.csv output=@out/o.csv radius=2.0",
            "project input=@image.tif angles=0:30:90",
            "center input=@sino.tif trials=1")) {
      String[] parts = line.split(" ", 2);
      String defaults =
          Job.named(parts[0]).options().stream()
              .filter(option -> !option.preset().isEmpty() && !option.isForImageJ())
              .map(option -> option.key + "=" + option.preset())
              .collect(Collectors.joining(" "));
      Outcome outcome = outcome(parts[0], defaults + " " + parts[1]);
      assertFalse(
          outcome.results().isEmpty() || outcome.warnings().toString().contains("was ignored"),
          line + outcome.warnings());
    }
  }

  /** A later key replaces an earlier one. */
  private Outcome outcome(String command, String keys) {
    Map<String, String> all =
        new TreeMap<>(Map.of("", command, "output", "@out/o.tif", "report", "@r.json"));
    Arrays.stream(keys.split(" "))
        .filter(word -> word.contains("="))
        .map(word -> word.split("=", 2))
        .forEach(pair -> all.put(pair[0], pair[1]));
    return known.computeIfAbsent(all, unknown -> assertDoesNotThrow(() -> solve(all)));
  }

  private Outcome solve(Map<String, String> keys) throws IOException {
    Path results = Files.createDirectories(folder.resolve("out"));
    if (run(
            keys.entrySet().stream()
                .map(
                    key ->
                        (key.getKey().isEmpty() ? "" : "--" + key.getKey() + " ") + key.getValue())
                .collect(Collectors.joining(" ")))
        != 0) {
      return new Outcome("", List.of(err));
    }
    JsonObject report = json("r.json");
    StringBuilder written =
        new StringBuilder(
            report.has("holdout") + " " + report.get("codes").toString().contains("blocks"));
    try (Stream<Path> files = Files.walk(results)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        String name = folder.relativize(file).toString();
        written.append(
            name.endsWith(".tif")
                ? name + Arrays.toString(slices(name))
                : name.endsWith(".csv") ? Files.readString(file) : "");
        Files.delete(file);
      }
    }
    List<String> warnings = new ArrayList<>();
    report.getAsJsonArray("warnings").forEach(text -> warnings.add(text.getAsString()));
    return new Outcome(written.toString(), warnings);
  }

  private void makeInputs() throws IOException {
    Voxels noise =
        (x, y, c, z, t) ->
            new SplittableRandom(x + 16 * (y + 16 * (c + 4 * (z + 4L * t)))).nextGaussian();
    Voxels scene =
        (x, y, c, z, t) ->
            (x < 3 + c ? 10 : y > 6 && t < 10 ? 40 : 20) + (1 + 2 * c) * noise.at(x, y, c, z, t);
    Voxels rays =
        (x, y, c, z, t) ->
            chord(x - 5.5, 4.5)
                + chord(x - 5.5 - 1.5 * Math.cos(y * Math.PI / 12), 2)
                + 0.02 * noise.at(x, y, c, z, t);
    Stores.unpack(folder, "exchange.h5");
    save("image.tif", image(12, 12, 1, 1, 1, scene));
    makeGaps();
    save("row.tif", image(12, 1, 1, 1, 1, scene));
    save("stack.tif", image(12, 12, 1, 3, 1, scene));
    save("colour.tif", image(12, 12, 2, 1, 1, scene));
    save("movie.tif", image(12, 12, 1, 1, 20, scene));
    save("colours.tif", image(12, 12, 2, 1, 20, scene));
    save(
        "mask.tif",
        image(
            12,
            12,
            1,
            1,
            1,
            (x, y, c, z, t) -> Math.abs(x - 6) < 3 && Math.abs(y - 7) < 3 ? 1 : 0));
    save("psf.tif", image(3, 3, 1, 1, 1, (x, y, c, z, t) -> x == 1 && y == 1 ? 20 : 2));
    save(
        "shaken.tif",
        image(
            32,
            24,
            1,
            1,
            1,
            (x, y, c, z, t) -> chord(x - 15.5 + 1.5 * noise.at(0, y, 0, 0, 0), 9)));
    save("sino.tif", image(12, 12, 1, 1, 1, rays));
    save("sinos.tif", image(12, 12, 1, 2, 1, rays));
    save(
        "spike.tif",
        image(12, 12, 1, 1, 1, (x, y, c, z, t) -> x == 5 && y == 5 ? 50 : rays.at(x, y, c, z, t)));
    save(
        "counts.tif",
        image(12, 12, 1, 1, 1, (x, y, c, z, t) -> 1000 * Math.exp(-rays.at(x, y, c, z, t))));
    save("flat.tif", image(12, 1, 1, 1, 1, (x, y, c, z, t) -> 1000 + x));
    save("dark.tif", image(12, 1, 1, 1, 1, (x, y, c, z, t) -> 50));
    new RoiEncoder(path("point.roi")).write(new PointRoi(6, 7));
    Files.writeString(folder.resolve("taps.txt"), "1\n2\n1\n");
    Files.writeString(
        folder.resolve("traces.csv"),
        IntStream.range(0, 24)
            .mapToObj(
                i ->
                    (i < 5 ? 30 : 10)
                        + noise.at(i, 0, 0, 0, 0)
                        + ","
                        + ((i < 12 ? 10 : i == 12 ? 25 : 40) + noise.at(i, 2, 0, 0, 0)))
            .collect(Collectors.joining("\n", "a,b\n", "\n")));
  }

  /** Through a disc of 0.1 a pixel. */
  private static double chord(double offset, double radius) {
    return 0.2 * Math.sqrt(Math.max(0, radius * radius - offset * offset));
  }

  /** A slotted square, and the sinogram of two discs: each has a gap that a closing bridges. */
  private void makeGaps() {
    Voxels slotted = (x, y, c, z, t) -> (x == 5 && y < 6) || x % 11 == 0 || y % 11 == 0 ? 0 : 9;
    save("slotted.tif", image(12, 12, 1, 1, 1, slotted));
    Voxels pair =
        (x, y, c, z, t) ->
            IntStream.of(-6, 6)
                .mapToDouble(at -> chord(x - 15.5 - at * Math.cos(y * Math.PI / 12), 5.5))
                .sum();
    save("pair.tif", image(32, 12, 1, 1, 1, pair));
  }
}
