package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.sample.Phantoms;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** The CT commands, their report and their refusals. */
class CtCommandLineTest extends CommandLineCase {
  private static final double[] HEAD = Phantoms.sheppLogan(48);

  @BeforeEach
  void scan() {
    save("truth.tif", Pictures.of(48, HEAD));
    succeeds(
        "project --input @truth.tif --angles 5:9:176 --center 30.25 --bins 64 --output @scan.tif");
  }

  @Test
  void aProjectionIsReconstructedAndReported() throws IOException {
    succeeds(
        "ct --input @scan.tif --angles 5:9:176 --center 30.25 --size 48 --output @x.tif --report"
            + " @r.json");
    assertArrayEquals(HEAD, Pictures.values(open("x.tif")), 1e-5);
    JsonObject report = json("r.json");
    assertEquals(
        Set.of(
            "version",
            "settings",
            "lambda",
            "energy",
            "jumps",
            "regions",
            "stationarity",
            "status",
            "seconds",
            "warnings",
            "codes",
            "sources",
            "center",
            "residuals",
            "macro",
            "misfit",
            "noise"),
        report.keySet());
    assertEquals("converged", report.get("status").getAsString());
    assertEquals(30.25, report.get("center").getAsDouble());
    assertEquals("48x48", report.getAsJsonObject("settings").get("size").getAsString());
    assertEquals("auto", report.getAsJsonObject("settings").get("lambda").getAsString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --angles 0:9:90        | 20 views but 11 angles
          --angles 0:1:63        | layout=columns
          --angles @none.txt     | does not exist
          --size 0               | size is 0
          --size 3x4x5           | WxH
          --size 99999           | 2^31
          --center 64            | off the detector
          --lamda 1              | Unknown key "lamda"
          --lambda -1            | 0 or more
          --lambda 1,5           | a number
          --method art           | one of best
          --min 2 --max 1        | at most max
          --threads 1.5 | whole number
          --method fbp --edges soft | edges=soft
          --holdout 21 | only 20 views
          --background 2 | loss=kl
          --exclude 3-1 | rising ranges
          --exclude 21 | beyond the scan
          --slices 2 | beyond the scan
          --beam fan | needs sod, sdd and pitch
          --beam fan --sod 2 --sdd 3 --pitch 1 | too near
          --flat @truth.tif | lay it out as the scan
          --dark @scan.tif | dark is for counts
          --levels 1 | two or more
          --wide maybe | yes or no
          --size 8 --size 9      | only once
          --labels @scan.tif     | already uses
          --report @no/r.json    | does not exist
          """)
  void aBadOptionIsRefused(String options, String cause) {
    isRefused("ct --input @scan.tif --output @x.tif " + options, cause);
  }

  @Test
  void aBadFileIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve("scan.tif"));
    Files.write(folder.resolve("short.tif"), Arrays.copyOf(whole, whole.length / 2));
    Files.writeString(folder.resolve("text.tif"), "not an image");
    save("nan.tif", Pictures.of(2, new double[] {1, 2, 3, Double.NaN}));
    isRefused("ct --input @short.tif --output @x.tif", "cut short");
    isRefused("ct --input @text.tif --output @x.tif", "TIFF");
    isRefused("ct --input @gone.tif --output @x.tif", "does not exist");
    isRefused("project --input @nan.tif --output @x.tif", "x=1, y=1");
    isRefused("ct --input @scan.tif --output @x.png", ".tif");
    isRefused("ct --input @scan.tif", "output is missing");
    isRefused("ct --output @x.tif", "input is missing");
    isRefused("reconstruct", "Unknown command");
    isRefused("", "No command");
  }

  @Test
  void anInterruptedRunWritesNothing() {
    interrupted = true;
    assertEquals(1, run("ct --input @scan.tif --output @x.tif"));
    assertFalse(Files.exists(folder.resolve("x.tif")));
  }

  @Test
  void helpListsTheKeysWithTheirDefaults() {
    succeeds("ct --help");
    assertTrue(out.contains("--boundary=round|axial") && out.contains("Default: auto."), out);
    succeeds("--version");
    assertTrue(out.matches("Plateau \\d+\\.\\d+\\.\\d+\\R"), out);
  }

  @Test
  void theDemoShowsPlateauEqualToTheTruthAndFbpNot() throws IOException {
    succeeds("demo --output @demo.png");
    BufferedImage picture = ImageIO.read(folder.resolve("demo.png").toFile());
    IntFunction<double[]> panel =
        i -> picture.getRaster().getSamples(8 + 520 * i, 8, 512, 512, 0, (double[]) null);
    assertArrayEquals(panel.apply(0), panel.apply(2));
    assertEquals(15.6, Oracle.psnr(panel.apply(1), panel.apply(0)), 0.5);
  }

  @Test
  void theResidualTheDoubtAndTheErrorOnViewsLeftOutAreWrittenOnRequest() throws IOException {
    String line =
        "ct --input @scan.tif --angles 5:9:176 --center 30.25 --size 48 --output @x.tif --report"
            + " @r.json --holdout 10 --residual @e.tif";
    succeeds(line + " --doubt @d.tif --labels @l.tif");
    assertArrayEquals(new double[64 * 20], Pictures.values(open("e.tif")), 1e-4);
    assertArrayEquals(new double[48 * 48], Pictures.values(open("d.tif")), 1e-6);
    assertEquals(
        json("r.json").get("regions").getAsInt(), Vectors.maxAbs(Pictures.values(open("l.tif"))));
    assertEquals(0, json("r.json").get("holdout").getAsDouble(), 1e-4);
    succeeds(line + " --method sirt");
    assertTrue(
        json("r.json").get("holdout").getAsDouble()
            > 3 * Dispersion.ofAll(Pictures.values(open("e.tif"))));
  }

  @Test
  void helpListsTheEverydayKeysFirst() {
    succeeds("ct --help");
    String everyday = out.substring(out.indexOf("Everyday:"), out.indexOf("Detector:"));
    assertEquals(
        List.of(
            "input",
            "layout",
            "flat",
            "dark",
            "angles",
            "center",
            "size",
            "materials",
            "factor",
            "output"),
        Pattern.compile("(?m)^ +--(\\w+)=")
            .matcher(everyday)
            .results()
            .map(key -> key.group(1))
            .toList());
  }
}
