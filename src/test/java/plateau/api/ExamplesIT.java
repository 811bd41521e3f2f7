package plateau.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Context;
import org.scijava.command.CommandService;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.cli.Main;
import plateau.monitor.Status;
import plateau.sample.Phantoms;
import plateau.testing.ImgPluses;
import plateau.testing.Manual;
import plateau.testing.Oracle;
import plateau.testing.Pictures;
import plateau.testing.Tiffs;

/** The examples of docs/api.md, and the heap that denoising needs, in JVMs of their own. */
class ExamplesIT {
  @TempDir Path folder;

  private static String java(String... words) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(words));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.onExit().join().exitValue(), printed);
    return printed.trim();
  }

  @Test
  void theJavaExampleRuns() throws IOException {
    assertEquals(
        "2 regions",
        java(
            Files.writeString(folder.resolve("Example.java"), Manual.blocks("java").get(0))
                .toString()));
  }

  @Test
  void theKinksExamplePrintsWhatTheManualSays() throws IOException {
    String printed =
        java(
            Files.writeString(folder.resolve("Kinks.java"), Manual.blocks("java").get(1))
                .toString());
    assertEquals("CONVERGED, kinks at 80 150 230", printed);
    assertTrue(Manual.text().contains(printed));
  }

  @Test
  void theOperatorScriptGivesTheAdjoint() throws IOException {
    var binding = new groovy.lang.Binding();
    double[] cells = Phantoms.mosaic(32, 4, 1);
    binding.setVariable("image", Pictures.view(cells, 32, 32));
    new groovy.lang.GroovyShell(binding)
        .evaluate(Manual.blocks("groovy").get(1).replaceAll("(?m)^#@.*", ""));
    double[] sinogram = values(binding.getVariable("sinogram"));
    assertEquals(
        1,
        Oracle.dot(cells, values(binding.getVariable("back"))) / Oracle.dot(sinogram, sinogram),
        1e-12);
  }

  private static double[] values(Object image) {
    return Views.flatIterable((RandomAccessibleInterval<?>) image).stream()
        .mapToDouble(value -> ((DoubleType) value).get())
        .toArray();
  }

  @Test
  void theScriptWithItsOwnLossFindsTheQuantiles() throws IOException {
    var fit =
        (CardinalitySolution)
            new groovy.lang.GroovyShell().evaluate(Manual.blocks("groovy").get(2));
    assertEquals(Status.CONVERGED, fit.status());
    assertEquals(13, fit.x().getAt(0).get(), 1e-5);
    assertEquals(113, fit.x().getAt(29).get(), 1e-5);
  }

  @Test
  void theGroovyExampleRuns() throws IOException {
    var binding = new groovy.lang.Binding();
    double[] cells = Phantoms.mosaic(64, 4, 1);
    binding.setVariable(
        "image",
        ImgPluses.of(Images.wrap(Oracle.noisy(1, cells, 0.01), new Grid(64, 64)), "X", "Y"));
    new groovy.lang.GroovyShell(binding)
        .evaluate(Manual.blocks("groovy").get(0).replaceAll("(?m)^#@.*", ""));
    RandomAccessibleInterval<?> flat = (RandomAccessibleInterval<?>) binding.getVariable("flat");
    assertEquals(cells[0], ((DoubleType) flat.getAt(0, 0)).get(), 0.005);
  }

  @Test
  @Tag("slow")
  void denoisingFitsInFiftyBytesAVoxel() throws IOException {
    ImageStack stack = new ImageStack(256, 256);
    double[] cells = Phantoms.mosaic(256, 30, 1);
    IntStream.range(0, 64)
        .forEach(z -> stack.addSlice(new FloatProcessor(256, 256, Oracle.noisy(z, cells, 0.1))));
    String file = folder.resolve("stack.tif").toString();
    new FileSaver(new ImagePlus("stack", stack)).saveAsTiff(file);
    assertTrue(
        java(
                "-Xmx200m",
                Main.class.getName(),
                "restore",
                "--input",
                file,
                "--output",
                file + ".tif")
            .contains("Wrote"));
  }

  @Test
  void theHeadlessGroovyScriptRuns() throws IOException {
    Path input =
        Files.write(
            folder.resolve("in.tif"),
            Tiffs.ofDoubles(
                20, IntStream.range(0, 400).mapToDouble(p -> p < 100 ? 9 : 0).toArray()));
    StringWriter printed = new StringWriter();
    try (Context context = new Context(CommandService.class)) {
      Map<String, Object> variables =
          Map.of(
              "input",
              input.toString(),
              "output",
              input + ".tif",
              "commands",
              context.service(CommandService.class),
              "out",
              printed);
      new groovy.lang.GroovyShell(new groovy.lang.Binding(new HashMap<>(variables)))
          .evaluate(
              Files.readString(Path.of("macros", "Restore_Headless.groovy"))
                  .replaceAll("(?m)^#@.*", ""));
    }
    assertEquals(
        List.of("regions: 2, the largest of 300.0 pixels", "labels: 16-bit"),
        printed.toString().lines().toList());
    assertEquals(9, Pictures.read(Path.of(input + ".tif"))[0]);
  }
}
