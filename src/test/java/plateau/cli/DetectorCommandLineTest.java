package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.api.CtGeometry;
import plateau.api.Plateau;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.Pixels;
import plateau.settings.Settings;
import plateau.testing.Chords;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** Counts, faults, files and volumes. */
class DetectorCommandLineTest extends ScannerCase {
  private static final double[] COUNTS = Vectors.map(SCAN, p -> 100 + 1000 * Math.exp(-p));

  private void flatAndDark(double[] flat) {
    stack("flat.tif", flat, 64, 1);
    stack("dark.tif", Vectors.filled(64 * 3, 100), 64, 3);
  }

  private static void assertNoRingOrStreak(double[] slice) {
    assertRecovered(slice, 0.02);
    IntStream.range(0, 4096)
        .filter(p -> Math.abs(Math.hypot(p % 64 - 43.5, p / 64 - 26.5) - 10) > 2)
        .forEach(
            p ->
                assertEquals(
                    Math.hypot(p % 64 - 43.5, p / 64 - 26.5) < 10 ? 0.02 : 0, slice[p], 0.001));
  }

  @Test
  void badSamplesAndDeadBinsAreCountedAndLeftOut() {
    double[] counts = COUNTS.clone();
    counts[300] = 90;
    counts[1000] = Double.NaN;
    double[] flat = Vectors.filled(64, 1100);
    flat[35] = 100;
    flatAndDark(flat);
    assertNoRingOrStreak(ct(counts, 64, 30, "--flat @flat.tif --dark @dark.tif"));
    assertTrue(err.contains("2 bad samples, 1 dead bin"), err);
  }

  @Test
  void zingersStripesSaturationAndDriftLeaveNoMark() {
    double[] counts = Oracle.noisy(1, COUNTS, 2);
    Arrays.setAll(
        counts,
        i ->
            100
                + (counts[i] - 100)
                    * (1 - 0.002 * (i / 64))
                    * (i % 64 == 29 ? 0.9 : i % 64 == 40 ? 1.015 : 1));
    counts[700] = 4000;
    counts[900] = 65535;
    flatAndDark(Vectors.filled(64, 1100));
    assertNoRingOrStreak(ct(counts, 64, 30, "--flat @flat.tif --dark @dark.tif --air 1-5,60-64"));
    assertTrue(err.contains("1 bad sample, 1 zinger, 1 striped bin"), err);
  }

  @Test
  void oneFlatServesAsFiveAndEachRowHasItsOwn() throws IOException {
    double[] flat = projections(Vectors.filled(64, 1000), 1, 2, 4);
    stack("one.tif", flat, 64, 3);
    stack("five.tif", Vectors.join(5, k -> flat), 64, 3);
    double[] volume =
        ct(
            projections(Vectors.map(COUNTS, count -> count - 100), 1, 2, 4),
            64,
            3,
            "--layout projections --flat @one.tif");
    assertArrayEquals(volume, ct("--input @in.tif --layout projections --flat @five.tif"));
    assertArrayEquals(Vectors.channel(volume, 0, 4096), Vectors.channel(volume, 2, 4096));
    assertRecovered(Vectors.channel(volume, 1, 4096), 0.02);
  }

  @Test
  void aVolumeHasOneLambdaWhichAnyRangeOfRowsShares() throws IOException {
    double[] volume =
        ct(
            Oracle.noisy(2, projections(SCAN, 0, 0.5, 1, 1, 2), 0.005),
            64,
            5,
            "--layout projections");
    assertEquals(1, json("r.json").getAsJsonArray("lambdas").asList().stream().distinct().count());
    double lambda = figure("lambda");
    assertArrayEquals(
        Arrays.copyOfRange(volume, 3 * 4096, 5 * 4096),
        ct("--input @in.tif --layout projections --slices 4-5"));
    assertArrayEquals(volume, ct("--input @in.tif --layout projections --lambda " + lambda));
  }

  @Test
  void couplingStopsEdgesFromJittering() {
    ToDoubleFunction<double[]> jitter =
        volume ->
            IntStream.range(4096, volume.length)
                .filter(p -> (volume[p] > 0.01) != (volume[p - 4096] > 0.01))
                .count();
    double apart =
        jitter.applyAsDouble(
            ct(
                Oracle.noisy(3, projections(SCAN, 1, 1, 1, 1), 0.04),
                64,
                4,
                "--layout projections"));
    assertTrue(
        jitter.applyAsDouble(ct("--input @in.tif --layout projections --couple yes"))
            < 0.8 * apart);
  }

  @Test
  void weighedByCountsOneRegionTakesTheWeightedLeastSquaresValue() {
    double[] scan =
        Chords.of(
            List.of(new Chords.Disc(0, 0, 28, 0.01), new Chords.Disc(10, 0, 8, 0.2)),
            ANGLES,
            64,
            31.5,
            FAR);
    double[] lengths =
        Images.copy(
            Plateau.project(
                    Pictures.view(Vectors.filled(4096, 1), 64, 64),
                    CtGeometry.parallel().withViews(30).withBins(64),
                    Settings.defaults())
                .image());
    double[] weighted =
        IntStream.range(0, scan.length).mapToDouble(i -> Math.exp(-scan[i]) * lengths[i]).toArray();
    assertEquals(
        Oracle.dot(weighted, scan) / Oracle.dot(weighted, lengths),
        ct(scan, 64, 30, "--weights counts --lambda 1e9")[0],
        1e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void beamHardeningIsFittedAndUndone(double bend) throws IOException {
    var discs =
        List.of(
            new Chords.Disc(0, 0, 55, 0.02),
            new Chords.Disc(20, 10, 14, -0.02),
            new Chords.Disc(-22, -15, 10, -0.02));
    double[] measured =
        Vectors.map(
            Chords.of(discs, ANGLES, 128, 63.5, FAR),
            p -> 2 * p / (1 + Math.sqrt(1 + 4 * bend * p)));
    double[] slice = ct(Oracle.noisy(5, measured, 0.003), 128, 30, "--hardening auto");
    assertEquals(
        bend, json("r.json").getAsJsonObject("settings").get("hardening").getAsDouble(), 0.03);
    assertEquals(mean(slice, 63.5, 14, 3), mean(slice, 60, 60, 5), 2e-4);
  }

  @Test
  void aFolderIsReadInNaturalOrderAndNeverWrittenOver() throws IOException {
    double[] expected = ct(SCAN, 64, 30, "--method fbp");
    Files.createDirectory(folder.resolve("scan"));
    IntStream.range(0, 30)
        .forEach(view -> stack("scan/p" + view + ".tif", Vectors.channel(SCAN, view, 64), 64, 1));
    assertArrayEquals(expected, ct("--input @scan --layout projections --method fbp"));
    isRefused("ct --input @scan --layout projections --output @scan/p3.tif", "already uses");
    stack("scan/flat1.tif", new double[64], 64, 1);
    isRefused("ct --input @scan --layout projections --output @y.tif", "two series");
  }

  @ParameterizedTest
  @CsvSource({"0, true", "1, true", "1, false", "2, true", "2, false", "6, true", "12, true"})
  void anMrcStackIsReadByItsSpecification(int mode, boolean little) throws IOException {
    ByteBuffer file =
        ByteBuffer.allocate(1024 + 8 + 4 * (mode == 0 ? 1 : mode == 2 ? 4 : 2))
            .order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    file.putInt(2)
        .putInt(1)
        .putInt(2)
        .putInt(mode)
        .putInt(28, 2)
        .putInt(32, 1)
        .putInt(36, 2)
        .putFloat(40, 9)
        .putFloat(44, 4.5f)
        .putInt(92, 8)
        .position(1032);
    double[] values = {mode == 6 ? 40_000 : -2, 1, 0, 100};
    for (double value : values) {
      switch (mode) {
        case 0 -> file.put((byte) value);
        case 2 -> file.putFloat((float) value);
        case 12 ->
            file.putShort(
                (short) (int) Map.of(-2.0, 0xC000, 1.0, 0x3C00, 0.0, 0, 100.0, 0x5640).get(value));
        default -> file.putShort((short) (int) value);
      }
    }
    ImagePlus image =
        Pixels.toImageJ(
            ImageFiles.open(Files.write(folder.resolve("a.mrc"), file.array()).toFile()), false);
    assertArrayEquals(values, Pictures.values(image));
    assertEquals(0.45, image.getCalibration().pixelWidth, 1e-7);
    Files.write(folder.resolve("a.mrc"), Arrays.copyOf(file.array(), file.capacity() - 1));
    isRefused("ct --input @a.mrc --output @x.tif", "cut short");
  }
}
