package plateau.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import plateau.option.Option;
import plateau.sample.Phantoms;
import plateau.testing.Pictures;

/** The commands as scripts and the manual see them. */
class CommandsTest {
  static Stream<String> commands() {
    return Job.all().stream().map(Job::name);
  }

  @Test
  void aScriptRunsThemThroughSciJava() throws Exception {
    try (Context context = new Context(CommandService.class)) {
      CommandService service = context.service(CommandService.class);
      Job.all()
          .forEach(
              job ->
                  assertNotNull(service.getCommand(job.info.getDelegateClassName()), job.name()));
      double[] truth = Phantoms.sheppLogan(48);
      Object scan =
          service
              .run(Project.class, false, "input", Pictures.of(48, truth), "views", 20)
              .get()
              .getOutput("result");
      CommandModule done =
          service.run(ReconstructCt.class, false, "input", scan, "size", 48, "max", 1.0).get();
      assertArrayEquals(truth, Pictures.values((ImagePlus) done.getOutput("result")), 1e-5);
      assertTrue(done.getOutput("summary").toString().contains("\"max\": 1"));
      var failure =
          assertThrows(
              ExecutionException.class,
              () -> service.run(ReconstructCt.class, false, "input", scan, "loss", "l3").get());
      assertTrue(failure.getCause().getCause().getMessage().startsWith("loss is"));
    }
  }

  /** The Recorder takes a key that ends another for a duplicate. */
  @ParameterizedTest
  @MethodSource("commands")
  void noKeyEndsWithAnother(String name) {
    List<String> keys = Job.named(name).options().stream().map(each -> each.key).toList();
    keys.forEach(
        key ->
            assertEquals(
                List.of(key), keys.stream().filter(other -> other.endsWith(key)).toList()));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aScriptCanSetExactlyTheKeysOfAMacro(String name) {
    Job job = Job.named(name);
    Set<String> fields = new HashSet<>();
    job.info.inputs().forEach(input -> fields.add(input.getName()));
    fields.remove("monitor");
    assertEquals(job.options().stream().map(each -> each.key).collect(Collectors.toSet()), fields);
  }

  @Test
  void theReferenceIsWhatTheOptionsSay() throws IOException {
    StringBuilder page =
        new StringBuilder(
            "# Keys\n\n"
                + "This page is made from the options: `mvn test -Dtest=CommandsTest -Drewrite`"
                + " writes it again.\n");
    for (Job job : Job.all()) {
      page.append("\n## %s (`%s`)\n\n%s\n".formatted(job.title(), job.name(), job.description()));
      Map<Option.Page, List<Option<?>>> sections =
          job.options().stream()
              .collect(Collectors.groupingBy(Option::page, TreeMap::new, Collectors.toList()));
      sections.forEach(
          (section, options) -> {
            page.append(
                "\n| %s | Default | Choices | Meaning |\n|---|---|---|---|\n"
                    .formatted(section.title));
            for (Option<?> option : options) {
              page.append(
                  "| `%s` | %s | %s | %s |\n"
                      .formatted(
                          option.key,
                          option.preset(),
                          String.join(", ", option.choices()),
                          option.help()));
            }
          });
    }
    Path file = Path.of("docs", "keys.md");
    if (System.getProperty("rewrite") != null) {
      Files.writeString(file, page);
    }
    assertEquals(page.toString(), Files.readString(file).replace("\r\n", "\n"));
  }
}
