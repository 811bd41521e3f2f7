package plateau.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import plateau.sample.Phantoms;
import plateau.testing.Manual;
import plateau.testing.Pictures;

/** The commands as scripts and the manual see them. */
class CommandsTest {
  static Stream<Class<? extends PlateauCommand>> commands() {
    return Stream.of(ReconstructCt.class, Project.class, Samples.class, Demo.class);
  }

  @Test
  void aScriptRunsThemThroughSciJava() throws Exception {
    try (Context context = new Context(CommandService.class)) {
      CommandService service = context.service(CommandService.class);
      commands().forEach(type -> assertNotNull(service.getCommand(type), type.getName()));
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
  void noKeyEndsWithAnother(Class<? extends PlateauCommand> type) {
    List<String> keys = new Job(type).options().stream().map(Option::key).toList();
    keys.forEach(
        key ->
            assertEquals(
                List.of(key), keys.stream().filter(other -> other.endsWith(key)).toList()));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theManualNamesEveryKeyAndChoice(Class<? extends PlateauCommand> type) throws IOException {
    String manual = Manual.text();
    for (Option option : new Job(type).options()) {
      Stream.concat(Stream.of(option.key()), option.choices().stream())
          .forEach(word -> assertTrue(manual.contains("`" + word + "`"), word));
    }
  }
}
