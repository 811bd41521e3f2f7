package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Vectors;
import plateau.io.Pixels;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/**
 * Faults that users of other tools have reported, R14 to R25. The others are with the tests of
 * their commands.
 */
class ReportedFaultsTest extends ScannerCase {
  private double[] frames(String table, String options) throws IOException {
    Files.writeString(folder.resolve("in.csv"), table.replace(' ', '\n'));
    succeeds(
        "steps --input @in.csv --output @x.csv --table @t.csv --totals @n.csv --report @r.json "
            + options);
    return column("t.csv", "frame");
  }

  @Test
  void r14ALevelOfOneSampleIsKept() throws IOException {
    assertArrayEquals(new double[] {4, 5}, frames("v 5 5 5 0 5 5 5", "--lambda 0.5"));
    assertEquals(1, figure("energy"), 1e-12);
  }

  @Test
  void r15TheLeastDwellKeepsTheOptimum() throws IOException {
    assertEquals(0, frames("v 3 9 3 3 9", "--lambda 1 --dwell 2").length);
    assertEquals(21.6, figure("energy"), 1e-12);
    assertEquals(5.4, column("n.csv", "start")[0], 1e-12);
  }

  @Test
  void r16AnEmptyTraceIsFlaggedAndTheBatchGoesOn() throws IOException {
    assertArrayEquals(
        new double[] {5},
        frames("a,b 8,NaN 8,NaN NaN,NaN 8,NaN 2,NaN 2,NaN 2,NaN", "--lambda 0.5 --column all"));
    assertArrayEquals(new double[] {8, Double.NaN}, column("n.csv", "start"));
    assertArrayEquals(new double[] {1, 7}, column("n.csv", "missing"));
    assertTrue(err.contains("2 has no samples"), err);
  }

  @ParameterizedTest
  @CsvSource({"1,0,1", "0.001,0,1", "1000,0,1", "1,1e6,1", "1,0,0"})
  void r17TheAutomaticLambdaIgnoresTheUnit(double scale, double offset, double noise)
      throws IOException {
    double[] trace =
        Oracle.noisy(
            1, IntStream.range(0, 200).mapToDouble(i -> 30 - 10 * (i / 50)).toArray(), noise);
    assertArrayEquals(
        new double[] {51, 101, 151},
        frames(
            Arrays.stream(trace)
                .mapToObj(v -> "" + (scale * v + offset))
                .collect(Collectors.joining(" ")),
            ""));
    assertTrue(figure("lambda") > 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5})
  void r18AnEvenKernelDoesNotShiftTheResult(int taps) throws IOException {
    double[] blurred = {0, 0, 0, 0, 10, 30, 90, 100, 100, 100, 100, 100};
    double[] kernel = Arrays.copyOf(new double[] {1, 2, 6, 1}, taps);
    double[] sharp = IntStream.range(0, 12).mapToDouble(i -> i < 6 ? 0 : 100).toArray();
    Files.write(folder.resolve("k.txt"), Arrays.stream(kernel).mapToObj(String::valueOf).toList());
    frames(
        Arrays.stream(blurred).mapToObj(String::valueOf).collect(Collectors.joining(" ")),
        "--lambda 0.5 --kernel @k.txt");
    assertArrayEquals(sharp, column("x.csv", "fit"), 1e-4);
    assertEquals("[2]", json("r.json").get("origin").toString());
    save("in.tif", Pictures.of(12, Vectors.join(6, row -> blurred)));
    save("k.tif", Pictures.of(taps, kernel));
    succeeds("restore --input @in.tif --psf @k.tif --lambda 0.5 --output @x.tif");
    assertArrayEquals(Vectors.join(6, row -> sharp), Pictures.values(open("x.tif")), 1e-3);
  }

  @Test
  void r19SignedLevelsReachTheTable() {
    ImagePlus image = new ImagePlus("row", new ShortProcessor(6, 1));
    IntStream.range(0, 6).forEach(x -> image.getProcessor().set(x, 32768 + (x < 3 ? -1000 : 500)));
    image.getCalibration().setSigned16BitCalibration();
    save("in.tif", image);
    succeeds("restore --input @in.tif --lambda 50 --output @x.tif --table @t.csv");
    assertArrayEquals(new double[] {-1000, 500}, column("t.csv", "mean"));
    assertArrayEquals(
        column("t.csv", "mean"),
        new double[] {Pixels.of(image).plane(0)[0], Pixels.of(image).plane(0)[5]});
  }

  @Test
  void r20DeblurringGrowsNoFrame() {
    ImagePlus image = image(32, 32, 1, 1, 1, (x, y, c, z, t) -> x < 16 ? 100 : 1000);
    new ij.plugin.filter.GaussianBlur().blurGaussian(image.getProcessor(), 2, 2, 1e-5);
    save("in.tif", image);
    succeeds("restore --input @in.tif --sigma 2 --output @x.tif --table @t.csv");
    assertArrayEquals(new double[] {512, 512}, column("t.csv", "pixels"));
    assertArrayEquals(new double[] {100, 1000}, column("t.csv", "value"), 1);
  }

  @Test
  void r21EachOfManyLabelsHasItsArea() {
    ImagePlus image = image(300, 300, 1, 1, 1, (x, y, c, z, t) -> 300 * y + x);
    image.getCalibration().setUnit("um");
    image.getCalibration().pixelWidth = 0.2;
    image.getCalibration().pixelHeight = 0.2;
    save("in.tif", image);
    succeeds("restore --input @in.tif --lambda 0.005 --output @x.tif --table @t.csv");
    assertArrayEquals(Vectors.filled(90_000, 0.04), column("t.csv", "area"), 1e-9);
  }

  @Test
  void r22EveryLambdaEnds() throws IOException {
    save("in.tif", Pictures.of(8, Oracle.uniform(1, 64, 0, 1)));
    succeeds("restore --input @in.tif --lambda 0 --output @x.tif");
    assertArrayEquals(Pictures.values(open("in.tif")), Pictures.values(open("x.tif")));
    isRefused("restore --input @in.tif --lambda -1 --output @y.tif", "lambda is");
    isRefused("restore --input @in.tif --lambda NaN --output @y.tif", "lambda is");
    save("in.tif", Pictures.of(8, Vectors.filled(64, 7)));
    succeeds("restore --input @in.tif --output @x.tif --report @r.json");
    assertEquals(1, figure("regions"));
  }

  private List<String> everythingWritten() throws IOException {
    frames("v 10,5 10,5 10,5 4,25 4,25", "--lambda 0.25 --interval 0.1");
    List<String> texts =
        new ArrayList<>(
            List.of(
                Files.readString(folder.resolve("x.csv")),
                Files.readString(folder.resolve("t.csv")),
                json("r.json").get("macro").toString()));
    Files.write(
        folder.resolve("a.txt"),
        Arrays.stream(ANGLES).mapToObj(angle -> (int) angle + ",5").toList());
    texts.add(Arrays.toString(ct(SCAN, 64, 30, "--method fbp --angles @a.txt")));
    texts.add(open("x.tif").getInfoProperty());
    return texts;
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void r25TheLocaleChangesNothing(String tag) throws IOException {
    List<String> english = everythingWritten();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(tag));
      assertEquals(english, everythingWritten());
    } finally {
      Locale.setDefault(before);
    }
    assertEquals(
        Arrays.toString(ct(SCAN, 64, 30, "--method fbp --angles 0.5:6:175")), english.get(3));
  }

  @Test
  void aResolutionWithNoUnitDoesNotScaleAScan() throws IOException {
    double[] plain = ct(SCAN, 64, 30, "--method fbp");
    ImagePlus scan = open("in.tif");
    scan.getCalibration().setUnit(" ");
    scan.getCalibration().pixelWidth = 1 / 96.0;
    save("in.tif", scan);
    assertArrayEquals(plain, ct("--input @in.tif --method fbp"));
  }

  @Test
  void anEmptySliceIsNotTakenForAWideSample() {
    ct(Oracle.noisy(1, new double[64 * 30], 0.1), 64, 30, "--method fbp");
    assertEquals("", err);
  }
}
