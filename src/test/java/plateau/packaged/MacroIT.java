package plateau.packaged;

import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.ParameterizedClass;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.testing.Manual;
import plateau.testing.Pictures;

/** The thin jar in a plain ImageJ, driven by headless macros. */
@ParameterizedClass @MethodSource("plateau.packaged.Platform#all")
class MacroIT {
  private static final String SAMPLE = "run('Plateau Samples...', 'sample=ct');";

  @org.junit.jupiter.params.Parameter Platform platform;
 private Installation imageJ;

  @BeforeEach
  void install(@TempDir Path home) throws IOException {
    imageJ = new Installation(home, platform);
  }

  @Test
  void aMacroGivesTheCommandLinesPixelsOnAnyNumberOfThreads() throws IOException {
    String printed =
        imageJ.headless(
            SAMPLE
                + """
                selectImage('ct-truth');
                run('Plateau Project...', 'views=12 origin=matlab');
                run('Add Specified Noise...', 'standard=0.3');
                saveAs('Tiff', getDirectory('home') + 'noisy.tif');
                setBatchMode(true);
                side = 256;
                run('Plateau Reconstruct CT...', 'size=&side origin=matlab threads=3');
                print('active: ' + getTitle());
                saveAs('Tiff', getDirectory('home') + 'macro.tif');
                """);
    assertTrue(printed.contains("active: noisy-plateau"), printed);
    imageJ.app("ct --input noisy.tif --size 256 --origin matlab --threads 1 --output line.tif");
    assertArrayEquals(
        Pictures.read(imageJ.file("line.tif")), Pictures.read(imageJ.file("macro.tif")));
  }

  @Test
  void badInputStopsTheMacroWithItsCause() throws IOException {
    String ct = "run('Plateau Reconstruct CT...', '%s'); print('carried' + ' on');";
    String printed =
        imageJ.headless(
            ct.formatted(" "),
            SAMPLE + ct.formatted("lamda=1"),
            SAMPLE + ct.formatted("angles=0:1:5"),
            ct.formatted("input=[no such]"),
            SAMPLE + ct.formatted("method=art"));
    for (String cause :
        List.of("No image is open", "Unknown key", "6 angles", "\"no such\"", "one of best")) {
      assertTrue(printed.contains(cause), printed);
    }
    assertFalse(printed.contains("carried on"), printed);
  }

  @Test
  void aMissingLibraryIsNamed() throws IOException {
    try (Stream<Path> jars = Files.list(imageJ.file("jars"))) {
      Files.delete(
          jars.filter(jar -> jar.toString().contains("ejml-ddense")).findFirst().orElseThrow());
    }
    String printed = imageJ.headless(SAMPLE + "run('Plateau Reconstruct CT...', ' ');");
    assertTrue(printed.contains("The library EJML"), printed);
  }

  @Test
  void theShippedMacrosAndThoseInTheManualRunToTheirEnd() throws IOException {
    List<String> macros = new ArrayList<>(Manual.blocks("ijm"));
    try (Stream<Path> files = Files.list(Path.of("macros"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".ijm")).toList()) {
        macros.add(Files.readString(file));
      }
    }
    String printed =
        imageJ.headless(
            macros.stream()
                .map(macro -> macro + "\nclose('*'); print('the' + ' end');")
                .toArray(String[]::new));
    assertTrue(macros.size() >= 2);
    assertEquals(macros.size(), printed.lines().filter("the end"::equals).count(), printed);
  }

  @Test
  void restoreAndStepsGiveTheCommandLinesResults() throws IOException {
    Files.writeString(imageJ.file("my trace.csv"), "t,v\n0,1\n1,1\n2,1\n3,5\n4,5\n");
    String printed =
        imageJ.headless(
            """
            home = getDirectory('home');
            newImage('my psf', '32-bit black', 3, 3, 1); setPixel(1, 1, 4); setPixel(2, 1, 1);
            saveAs('Tiff', home + 'psf.tif');
            run('Plateau Samples...', 'sample=mosaic');
            saveAs('Tiff', home + 'noisy.tif');
            run('Plateau Restore...', 'psf=psf.tif');
            saveAs('Tiff', home + 'macro.tif');
            run('Plateau Fit Steps...', 'input=[' + home + 'my trace.csv] output=[' + home + 'file.csv]');
            for (i = 0; i < 5; i++) { setResult('t', i, i); setResult('v', i, 1 + 4 * (i > 2)); }
            run('Plateau Fit Steps...', 'output=[' + home + 'results.csv]');
            print('rows: ' + nResults);
            """);
    imageJ.app("restore --input noisy.tif --psf psf.tif --output line.tif");
    assertArrayEquals(
        Pictures.read(imageJ.file("line.tif")), Pictures.read(imageJ.file("macro.tif")));
    String expected = "t,v,fit\n0,1,1\n1,1,1\n2,1,1\n3,5,5\n4,5,5\n";
    assertEquals(expected, Files.readString(imageJ.file("file.csv")));
    assertEquals(expected, Files.readString(imageJ.file("results.csv")));
    assertTrue(printed.contains("rows: 5"), printed);
  }
}
