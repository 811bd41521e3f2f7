package plateau.packaged;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.io.FileSaver;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import plateau.sample.Phantoms;
import plateau.testing.Pictures;

/** The jars' content, and the command line as a process. */
class JarsIT {
  @TempDir Path home;

  @Test
  void thePluginJarHoldsOnlyOurClassesForJava8() throws IOException {
    try (ZipFile jar =
        new ZipFile(
            Installation.TARGET.resolve("Plateau_-" + Installation.VERSION + ".jar").toFile())) {
      for (ZipEntry entry :
          jar.stream().filter(entry -> entry.getName().endsWith(".class")).toList()) {
        assertTrue(entry.getName().startsWith("plateau/"), entry.getName());
        // All is Java 8 bytecode but SLF4J, which its makers compile for Java 5.
        int version = entry.getName().startsWith("plateau/shaded/slf4j/") ? 49 : 52;
        assertEquals(version, jar.getInputStream(entry).readAllBytes()[7], entry.getName());
      }
      String index =
          new String(
              jar.getInputStream(jar.getEntry("META-INF/json/org.scijava.plugin.Plugin"))
                  .readAllBytes(),
              StandardCharsets.UTF_8);
      assertTrue(index.contains("ReconstructCt"));
      // A menu path would replace the bridge's entry in Fiji.
      assertFalse(index.contains("menuPath"));
    }
  }

  private Installation withScan() throws IOException {
    Installation app = new Installation(home);
    new FileSaver(Pictures.of(256, Phantoms.sheppLogan(256)))
        .saveAsTiff(app.file("truth.tif").toString());
    app.app("project --input truth.tif --views 30 --output scan.tif");
    return app;
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalStopsALongRunAndLeavesNoFile() throws IOException {
    Process run =
        withScan()
            .startApp("ct --input scan.tif --method sirt --iterations 99999999 --output x.tif");
    // On a slow machine, the check of the scan reports first, and SIRT not for hours.
    assertTrue(run.inputReader().readLine().contains("% "));
    run.toHandle().destroy();
    assertEquals(
        List.of("plateau: Stopped; nothing was written."),
        run.inputReader().lines().filter(line -> !line.contains("% ")).toList());
    assertEquals(1, Installation.await(run).code());
    assertFalse(Files.exists(home.resolve("x.tif")));
  }

  @Test
  void aJobBeyondTheHeapIsRefusedInOneLine() throws IOException {
    Installation.Outcome outcome =
        Installation.await(
            withScan().startApp("ct --input scan.tif --size 8000 --output x.tif", "-Xmx64m"));
    assertEquals(2, outcome.code());
    assertTrue(outcome.text().matches("plateau: .*-Xmx.*\\R"), outcome.text());
  }
}
