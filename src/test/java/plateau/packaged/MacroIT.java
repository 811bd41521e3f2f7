package plateau.packaged;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.testing.Manual;
import plateau.testing.Pictures;
import plateau.testing.Tiffs;

/** The thin jar in a plain ImageJ, driven by headless macros. */
@ParameterizedClass
@MethodSource("plateau.packaged.Platform#all")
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
  @Tag("slow")
  void theShippedMacrosAndThoseInTheManualRunToTheirEnd() throws IOException {
    Files.createDirectory(imageJ.file("batch"));
    Files.write(imageJ.file("batch/a.tif"), Arrays.copyOf(Tiffs.ofDoubles(2, new double[4]), 100));
    Files.write(imageJ.file("batch/b [1] c.tif"), Tiffs.ofDoubles(2, new double[4]));
    List<String> macros = new ArrayList<>(Manual.blocks("ijm"));
    try (Stream<Path> files = Files.list(Path.of("macros"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".ijm")).toList()) {
        macros.add(
            Files.readString(file).replace("getArgument()", "getDirectory('home') + 'batch'"));
      }
    }
    String printed =
        imageJ.headless(
            macros.stream()
                .map(macro -> macro + "\nclose('*'); print('the' + ' end');")
                .toArray(String[]::new));
    for (String fact :
        List.of(
            "porosity: 0.2",
            "particles: 9",
            "steps: 159",
            "nuclei: 14",
            "a.tif is cut short",
            "files that failed: 1")) {
      assertTrue(printed.contains(fact), fact + " in " + printed);
    }
    assertTrue(Files.exists(imageJ.file("batch/plateau/b [1] c.tif-regions.csv")));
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

  @Test
  void theLineInShowInfoRunsAgainWhateverTheTitleHolds() throws IOException {
    String printed =
        imageJ.headless(
            """
            run('Plateau Samples...', 'sample=mosaic');
            rename("=a] b' \\"c\\" \\\\n&");
            run('Plateau Restore...', 'factor=0.3 loss=l1');
            saveAs('Tiff', getDirectory('home') + 'first.tif');
            close();
            open(getDirectory('home') + 'first.tif');
            lines = split(getMetadata('Info'), '\\n');
            print(lines[0]);
            eval(lines[1]);
            saveAs('Tiff', getDirectory('home') + 'again.tif');
            print('title: ' + getTitle() + ', images: ' + nImages);
            """);
    assertTrue(
        printed.contains("Plateau " + Installation.VERSION) && printed.contains("images: 4"),
        printed);
    assertArrayEquals(
        Pictures.read(imageJ.file("first.tif")), Pictures.read(imageJ.file("again.tif")));
  }

  @Test
  void aSelectionLimitsTheFitAndAPlotGivesItsTrace() throws IOException {
    String printed =
        imageJ.headless(
            """
            newImage('a', '8-bit black', 20, 20, 1); makeRectangle(10, 0, 10, 20); run('Add...', 'value=9');
            makeRectangle(8, 2, 5, 4);
            run('Plateau Restore...', 'lambda=1 show=results');
            print('areas: ' + getResult('area', 0) + ' ' + getResult('area', 1));
            Plot.create('p', 'x', 'y', newArray(10, 20, 30, 40), newArray(1, 1, 7, 7)); Plot.show();
            run('Plateau Fit Steps...', 'lambda=1 show=results');
            print('step: ' + getResult('size', 0) + ' at ' + getResult('time', 0));
            """);
    assertTrue(printed.contains("areas: 8 12") && printed.contains("step: 6 at 30"), printed);
  }
}
