package plateau.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonParser;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.Internal;
import plateau.io.text.MacroOptions;
import plateau.monitor.Monitor;
import plateau.option.Option;
import plateau.testing.Pictures;

/**
 * What users may rely on is listed in docs/surface.txt. A line may be added there, but never
 * removed.
 */
class SurfaceTest {
  @TempDir Path folder;
  private final Set<String> surface = new TreeSet<>();

  private void addJava() {
    for (JavaClass found :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("plateau.api", "plateau.settings", "plateau.monitor")) {
      Class<?> type = found.reflect();
      if (Modifier.isPublic(type.getModifiers())
          && !type.isAnnotationPresent(Internal.class)
          && type != Internal.class) {
        Stream.<Member[]>of(
                type.getDeclaredMethods(), type.getDeclaredConstructors(), type.getDeclaredFields())
            .flatMap(Arrays::stream)
            .filter(
                member ->
                    Modifier.isPublic(member.getModifiers())
                        && !member.isSynthetic()
                        && !((AnnotatedElement) member).isAnnotationPresent(Internal.class))
            .map(
                member ->
                    member instanceof Executable code
                        ? code.toGenericString()
                        : ((Field) member).toGenericString())
            .forEach(
                signature ->
                    surface.add(
                        "java "
                            + signature.replaceAll("public |\\b(java|net)(\\.[a-z0-9]+)+\\.", "")));
      }
    }
  }

  private void addCommands() throws IOException {
    Files.readAllLines(Path.of("src/main/resources/plugins.config"))
        .forEach(line -> surface.add("menu " + line.replaceFirst(", plateau.*", "")));
    for (Job job : Job.all()) {
      surface.add("command " + job.name() + " " + job.info.getDelegateClassName());
      job.info
          .outputs()
          .forEach(output -> surface.add("output " + job.name() + " " + output.getName()));
      for (Option<?> option : job.options()) {
        surface.add("key " + job.name() + " " + option.key + "=" + option.preset());
        option
            .choices()
            .forEach(
                choice -> surface.add("choice " + job.name() + " " + option.key + "=" + choice));
      }
    }
  }

  /**
   * Runs a command on an image, and adds the fields of its report and the columns of its tables.
   */
  private void addResults(String command, ImagePlus input, String options, String... tables)
      throws IOException {
    Job job = Job.named(command);
    job.put(job.option("input").orElseThrow(), input);
    MacroOptions.parse(options, name -> name).forEach(job::set);
    job.set("report", folder.resolve("r.json").toString());
    Arrays.stream(tables).forEach(key -> job.set(key, folder.resolve(key + ".csv").toString()));
    job.write(Monitor.NONE);
    JsonParser.parseString(Files.readString(folder.resolve("r.json")))
        .getAsJsonObject()
        .keySet()
        .forEach(field -> surface.add("report " + command + " " + field));
    for (String key : tables) {
      Arrays.stream(Files.readAllLines(folder.resolve(key + ".csv")).get(0).split(","))
          .forEach(name -> surface.add("column " + command + " " + key + " " + name));
    }
  }

  @Test
  void nothingOfferedHasGone() throws IOException {
    addJava();
    addCommands();
    ImagePlus stack = IJ.createHyperStack("a", 6, 6, 2, 2, 2, 32);
    ImagePlus plain = IJ.createImage("b", "32-bit ramp", 8, 8, 2);
    plain.getCalibration().frameInterval = 1;
    Files.writeString(folder.resolve("k.txt"), "1\n1\n");
    addResults("restore", stack, "channels=separate stack=slices", "table", "fractions");
    addResults(
        "restore", plain, "sigma=0.1 convergence=" + folder.resolve("c.png"), "table", "fractions");
    addResults("restore", Pictures.of(2, new double[4]), "", "fractions");
    addResults("ct", plain, "holdout=2", "table", "fractions");
    addResults("ct", plain, "method=fbp shard=1/2 output=" + folder.resolve("slices"));
    addResults("steps", plain, "kernel=" + folder.resolve("k.txt"), "output", "table", "totals");
    Path file = Path.of("docs", "surface.txt");
    List<String> promised = Files.readAllLines(file);
    assertEquals(
        List.of(),
        promised.stream().filter(line -> !surface.contains(line)).toList(),
        "These were offered, and must stay.");
    if (System.getProperty("rewrite") != null) {
      Files.write(file, surface);
    }
    assertEquals(
        List.copyOf(surface),
        Files.readAllLines(file),
        "Add what is new with -Drewrite, or mark it @Internal.");
  }
}
