package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.array.Vectors;
import plateau.io.ScanHeader.Fact;
import plateau.monitor.WarningCode;
import plateau.testing.Stores;
import plateau.testing.Tiffs;

/** The order, the hand and the angles of planes, against files that tifffile and mrcfile wrote. */
class PlanesTest extends StoreCase {
  private static final double[] SIX = Vectors.of(72, i -> 100 * (i / 12) + i % 12);
  private static final double[] TILTS = Vectors.of(6, k -> -50 + 20.5 * k);

  @ParameterizedTest
  @CsvSource({
    "tiff/truncated.tif,1",
    "tiff/volumetric.tif,1",
    "tiff/volumetric-tiles.tif,1",
    "tiff/czyx.ome.tif,2",
    "tiff/shuffled.ome.tif,2",
    "tiff/set,2",
    "mrc/plain.mrc,1",
    "mrc/turned.mrc,1"
  })
  void everyFormGivesTheSamePlanes(String name, int channels) throws IOException {
    Raster image = open(name, "").frames;
    assertEquals(List.of(4, 3, channels), List.of(image.width(), image.height(), image.channels()));
    assertArrayEquals(SIX, ImageFileCase.values(image));
    assertArrayEquals(
        new double[] {500, 501, 502, 503, 508, 509, 510, 511}, image.rows(5, new int[] {0, 2}));
  }

  @Test
  void anyFileOfASetOpensItUnlessAnotherIsMissing() throws IOException {
    Stores.unpack(folder, "tiff/set");
    ScanFile set = open("tiff/set/c1.ome.tif", "");
    assertArrayEquals(SIX, ImageFileCase.values(set.frames));
    assertEquals("\u00C5", set.frames.calibration.getUnit());
    assertTrue(set.header().has(Fact.UNKNOWN_DEPTH));
    Files.delete(folder.resolve("tiff/set/c0.ome.tif"));
    isRefused("tiff/set/c1.ome.tif", "", "whose file c0.ome.tif is missing");
  }

  @Test
  void aSideOfAnMrcMayPass65535() throws IOException {
    assertArrayEquals(Vectors.of(70000, x -> x % 251), open("mrc/wide.mrc", "").frames.plane(0));
  }

  @ParameterizedTest
  @CsvSource({"fei1,0.5", "fei2,0.5", "old-fei,0.5", "serialem,1"})
  void anExtendedHeaderGivesTheTilts(String name, double pixel) throws IOException {
    ScanFile series = open("mrc/" + name + ".mrc", "");
    assertArrayEquals(SIX, ImageFileCase.values(series.frames));
    assertArrayEquals(TILTS, series.header().angles().orElseThrow());
    assertEquals(pixel, series.header().pitchX().orElse(1), 1e-6);
  }

  static String mdoc(double... tilts) {
    return "PixelSpacing = 5.4\n"
        + "ImageFile = D:\\old.mrc\n"
        + "ImageSize = 4 3\n"
        + "[T = Tilt axis angle = 85.3, binning = 4]\n"
        + IntStream.range(0, tilts.length)
            .mapToObj(k -> "[ZValue = " + k + "]\nTiltAngle = " + tilts[k] + "\n")
            .collect(Collectors.joining());
  }

  @Test
  void anMdocGivesUnsortedTiltsToItsStackIfItFits() throws IOException {
    Stores.unpack(folder, "mrc");
    double[] tilts = {0, 3, -3, -6, 6, 9.5};
    Path sidecar =
        Files.writeString(folder.resolve("mrc/turned.mrc.mdoc"), mdoc(tilts).replace("5.4", "5,4"));
    for (String name : List.of("mrc/turned.mrc", "mrc/turned.mrc.mdoc")) {
      ScanHeader header = open(name, "").header();
      assertArrayEquals(tilts, header.angles().orElseThrow());
      assertEquals(0.54, header.pitchX().orElseThrow(), 1e-9);
      assertEquals(85.3, header.tiltAxis().orElseThrow());
    }
    Files.writeString(sidecar, mdoc(0, 3));
    assertUnsound(open("mrc/turned.mrc", ""), "lists 2 tilts, but turned.mrc holds 6");
    Files.writeString(folder.resolve("mrc/serialem.mdoc"), mdoc(tilts));
    ScanFile sorted = open("mrc/serialem.mrc", "");
    assertArrayEquals(TILTS, sorted.header().angles().orElseThrow());
    assertTrue(sorted.header().warnings().toString().contains("has other angles"));
  }

  private static void assertUnsound(ScanFile scan, String cause) {
    String message =
        assertThrows(IllegalArgumentException.class, scan.header()::angles).getMessage();
    assertTrue(message.contains(cause), message);
  }

  /** Each frame holds its place among the names. */
  private ScanFile series(String names) throws IOException {
    String[] all = names.split(" ");
    for (int k = 0; k < all.length; k++) {
      Files.write(folder.resolve(all[k] + ".tif"), Tiffs.ofDoubles(1, new double[] {k}));
    }
    ScanFile series = ImageFiles.scan(folder.toFile());
    assertArrayEquals(Vectors.of(all.length, k -> k), ImageFileCase.values(series.frames));
    return series;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t_-30 t_-7.5 t_0 t_15 | -30 -7.5 0 15",
        "t-30p0 t-7p5 t+0p0 t+15p0 | -30 -7.5 0 15",
        "s_1_0,0 s_2_30,0 s_3_-30,5 | 0 30 -30.5",
        "a0deg a9deg a18deg | 0 9 18",
        "view-8 view-9 view-10 view-11 | ''",
        "p0 p20 p40 p60 | ''",
        "v1.8 v1.9 v1.10 | ''"
      })
  void namesGiveTheOrderAndSometimesTheAngles(String names, String angles) throws IOException {
    assertArrayEquals(
        Stream.of(angles.split(" "))
            .filter(word -> !word.isEmpty())
            .mapToDouble(Double::parseDouble)
            .toArray(),
        series(names).header().angles().orElse(new double[0]));
  }

  @Test
  void aMissingNumberIsNamed() throws IOException {
    ScanFile series = series("v_001 v_002 v_004 v_005");
    assertEquals(List.of(WarningCode.READER), codes(series));
    assertUnsound(series, "lacks number 3, between v_002.tif and v_004.tif");
  }
}
