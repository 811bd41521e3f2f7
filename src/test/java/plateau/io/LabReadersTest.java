package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Vectors;
import plateau.monitor.WarningCode;
import plateau.testing.Chords;
import plateau.testing.Scanners;
import plateau.testing.Scanners.Make;
import plateau.testing.Tiffs;

/** Nikon's, Bruker's and Waygate's headers, and what all laboratory scanners share. */
class LabReadersTest {
  @TempDir Path folder;

  private Path write(Make make) throws IOException {
    return Scanners.write(make, folder.resolve("scan"), Scanners::numbered);
  }

  private static void edit(Path header, UnaryOperator<String> change) throws IOException {
    Files.writeString(
        header,
        change.apply(Files.readString(header, StandardCharsets.ISO_8859_1)),
        StandardCharsets.ISO_8859_1);
  }

  private ScanHeader with(Make make, String old, String other) throws IOException {
    Path header = write(make);
    edit(header, text -> text.replace(old, other.replace("+", "\n")));
    return ImageFiles.scan(header.toFile()).header();
  }

  private static void assertScan(Make make, Path path) {
    ScanFile scan = ImageFiles.scan(path.toFile());
    assertArrayEquals(Vectors.join(24, Scanners::numbered), ImageFileCase.values(scan.frames));
    ScanHeader header = scan.header();
    assertArrayEquals(make.angles(), header.angles().orElseThrow(), 1e-9);
    assertArrayEquals(
        new double[] {60, 120, 0.5, 0.5, 50000, 19.5, 5.5},
        new double[] {
          header.sourceToAxis().orElseThrow(),
          header.sourceToDetector().orElseThrow(),
          header.pitchX().orElseThrow(),
          header.pitchY().orElseThrow(),
          header.white().orElseGet(() -> header.flats().orElseThrow().plane(0)[7]),
          header.center().orElse(19.5),
          header.midrow().orElse(5.5)
        },
        1e-9);
    assertEquals(List.of(), header.warnings());
  }

  private static void assertRefused(Executable reading, String cause) {
    String message = assertThrows(IllegalArgumentException.class, reading).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static void assertRefused(Path path, String cause) {
    assertRefused(() -> ImageFiles.scan(path.toFile()).header().angles(), cause);
  }

  @ParameterizedTest
  @EnumSource
  void aScanOpensByItsHeaderOrItsFolderUnderAnyName(Make make) throws IOException {
    assertScan(make, write(make));
    Path moved = Files.move(folder.resolve("scan"), folder.resolve("copy (2).d"));
    Files.write(moved.resolve("._" + make.header), new byte[9]);
    assertScan(make, moved);
    try (Stream<Path> files = Files.list(moved)) {
      for (Path file : files.toList()) {
        Files.move(file, moved.resolve(file.getFileName().toString().toUpperCase(Locale.ROOT)));
      }
    }
    assertScan(make, moved);
  }

  @ParameterizedTest
  @EnumSource(names = {"NIKON", "BRUKER", "WAYGATE"})
  void aHeaderMeansTheSameHoweverItWasSaved(Make make) throws IOException {
    Path header = write(make);
    String text = Files.readString(header, StandardCharsets.ISO_8859_1);
    for (String other :
        List.of(
            text.toLowerCase(Locale.ROOT),
            text.replace("\r", ""),
            text.replace("\n", ""),
            text.replace('.', ','),
            text.replace("=", " = "),
            text.strip(),
            text.replace("(um)", "(\u00B5m)"))) {
      for (String charset : List.of("ISO-8859-1", "UTF-8", "UTF-16LE", "UTF-16BE")) {
        Files.writeString(
            header, (charset.startsWith("UTF") ? "\uFEFF" : "") + other, Charset.forName(charset));
        assertScan(make, header);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NIKON", "BRUKER", "WAYGATE"})
  void aFrameThatIsMissingCutOrSurplusIsNamed(Make make) throws IOException {
    Path header = write(make);
    Path frame = header.resolveSibling(make.frame(7));
    Path surplus = Files.copy(frame, header.resolveSibling(make.frame(25)));
    assertRefused(header, "such as " + make.frame(25));
    Files.write(frame, Arrays.copyOf(Files.readAllBytes(frame), 900));
    Files.delete(surplus);
    assertRefused(header, make.frame(7) + " is cut short");
    Files.write(frame, Tiffs.ofDoubles(2, new double[4]));
    assertRefused(header, make.frame(7) + " is not one grey plane of the 40 x 12");
    Files.delete(frame);
    assertRefused(header, make.frame(7) + " is missing");
    ScanFile described = ImageFiles.describe(header.toFile(), "");
    assertEquals(24, described.frames.planes());
    assertEquals(List.of(WarningCode.UNREADABLE_SCAN), StoreCase.codes(described));
  }

  @ParameterizedTest
  @EnumSource(names = {"NIKON", "BRUKER", "WAYGATE"})
  void aHeaderThatIsCutAnywhereIsRefusedOrStillRight(Make make) throws IOException {
    Path header = write(make);
    byte[] whole = Files.readAllBytes(header);
    int read = 0;
    for (int length = 0; length < whole.length; length++) {
      Files.write(header, Arrays.copyOf(whole, length));
      try {
        assertScan(make, header);
        read++;
      } catch (IllegalArgumentException refusal) {
        assertTrue(refusal.getMessage().contains(make.header), refusal.getMessage());
      }
    }
    assertTrue(read > 0 && read < 90, read + " were read");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "NIKON | Projections=24 | Projections=2000000000 | Projections=2000000000, which must be",
        "NIKON | Projections=24 | Projections=20 | describes 20 views, but there are 25 frames",
        "NIKON | Units=mm | Units=in | Units=in",
        "NIKON | Units=mm | ObjectTilt=30 | tilted orbit",
        "NIKON | Units=mm | WhiteLevel=1 | gives WhiteLevel twice",
        "NIKON | =120.0 | =12.0 | no less than SrcToObject",
        "BRUKER | Depth (bits)=16 | Scanning Trajectory=SPIRAL | must be ROUND",
        "BRUKER | =250.0 | =n/a | must be a number",
        "WAYGATE | DimX=40 | DimX=999999 | 999999 x 12 pixels",
        "WAYGATE | [Detector] | [Trajectory]+Active=1 | helical"
      })
  void anUnsoundHeaderIsRefusedByItsKey(Make make, String old, String other, String cause) {
    assertRefused(() -> with(make, old, other), cause);
  }

  @Test
  void twoScansInAFolderNeedTheHeaderOfOne() throws IOException {
    Path header = write(Make.NIKON);
    Files.copy(header, header.resolveSibling("my scan_recon.xtekct"));
    assertScan(Make.NIKON, header.getParent());
    Files.writeString(header.resolveSibling("b.xtekct"), Scanners.NIKON.replace("my scan", "b"));
    Files.copy(header.resolveSibling(Make.NIKON.frame(0)), header.resolveSibling("b_0001.tif"));
    assertRefused(header.getParent(), "holds several scans, b.xtekct and my scan.xtekct");
    assertScan(Make.NIKON, header);
  }

  @Test
  void nikonsFramesMayLieInAFolderThatHasMovedWithTheHeader() throws IOException {
    Path header = Files.move(write(Make.NIKON), folder.resolve("renamed.xtekct"));
    edit(header, text -> text.replace("InputFolderName=", "InputFolderName=D:\\data\\SCAN\\"));
    assertScan(Make.NIKON, header);
  }

  @Test
  void anAxisIsGivenInColumns() throws IOException {
    ScanHeader older = with(Make.NIKON, "Top=0.0", "Top=0.06");
    assertEquals(19.5 + 0.03 / 0.5, older.center().orElseThrow(), 1e-9);
    assertEquals(-Math.toDegrees(Math.atan(0.06 / 6)), older.roll().orElseThrow(), 1e-9);
    ScanHeader newer = with(Make.NIKON, "Units=mm", "ObjectOffsetX=-0.5+ObjectRoll=0.3");
    assertEquals(
        List.of(17.5, 0.3), List.of(newer.center().orElseThrow(), newer.roll().orElseThrow()));
    Files.writeString(
        folder.resolve("scan/my scan_recon.xtekct"), "[XTekCT]\nObjectOffsetX=0.25\n");
    assertEquals(20.5, with(Make.NIKON, "", "").center().orElseThrow());
    assertEquals(22, with(Make.WAYGATE, "CalibValue=0.0", "CalibValue=2.5").center().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "NIKON | my scan.ang | Proj\tAngle(deg) | %d:\t%08.3f | 1",
        "NIKON | _ctdata.txt | Projections\tFrames\tExposure(ms)+24\t1\t708.00+Projection"
            + "\tAngle(deg) | %d\t%.4f\t002.8 | -1",
        "WAYGATE | my scan.pcp | datos 2 acquisition 2.4.0+ImgNr\tRotPos\tU | %d\t%.3f\t100 | 1"
      })
  void aTableOfAnglesBeatsTheStepUnlessItIsUnsound(
      Make make, String name, String titles, String row, int sign) throws IOException {
    Path header = write(make);
    Path table = header.resolveSibling(name);
    List<String> lines = new ArrayList<>(List.of(titles.split("\\+")));
    for (Locale locale : List.of(Locale.GERMANY, Locale.ROOT)) {
      lines.removeIf(line -> line.contains("25"));
      IntStream.range(0, 25)
          .forEach(k -> lines.add(String.format(locale, row, k + 1, 14.0 * k + 0.25)));
      Files.write(table, lines);
      assertArrayEquals(
          Vectors.of(24, k -> sign * (14 * k + 0.25)),
          ImageFiles.scan(header.toFile()).header().angles().orElseThrow(),
          1e-9);
    }
    String text = Files.readString(table);
    Files.writeString(table, text.substring(0, text.indexOf("322.") + 2));
    assertRefused(header, "breaks off in the line of its last view");
    Files.writeString(table, text.replaceAll("\\t[\\d.]+25\\d+", "\t"));
    assertRefused(header, "lists 0 angles");
    Files.write(table, lines.subList(0, lines.size() - 2));
    assertRefused(header, "lists 23 angles");
    lines.remove(lines.size() - 2);
    Files.write(table, lines);
    assertRefused(header, "lacks view 24");
  }

  @Test
  void brukerDropsOnlyAViewThatClosesTheTurnAndSaysWhatItDidNotApply() throws IOException {
    Path header = write(Make.BRUKER);
    assertEquals(-15, with(Make.BRUKER, "=CC", "=CW").angles().orElseThrow()[1]);
    assertEquals(65535, with(Make.BRUKER, "Reference", "Other").white().orElseThrow());
    Files.copy(
        header.resolveSibling(Make.BRUKER.frame(0)), header.resolveSibling(Make.BRUKER.frame(24)));
    Files.createFile(header.resolveSibling("my scan__TS.csv"));
    ScanHeader closed = with(Make.BRUKER, "   24", "25");
    assertEquals(24, closed.angles().orElseThrow().length);
    assertTrue(closed.warnings().toString().contains("_TS.csv were not applied"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a, b_%04d, %.2f, %.2f", "%d;%.2f;%.2f;", "\"%d\"\t%.2f\t%.2f"})
  void brukersShiftsAreReadUnlessTheFramesHaveThemAlready(String row) throws IOException {
    Path table = write(Make.BRUKER).resolveSibling("my scan__ts.CSV");
    Locale locale = row.contains(";") ? Locale.GERMANY : Locale.ROOT;
    List<String> lines = new ArrayList<>(List.of("Shifts", "Range, 5, 5", "Name, X, Y"));
    IntStream.range(0, 24)
        .forEach(k -> lines.add(String.format(locale, row, k, k / 4.0, -k / 2.0)));
    Files.write(table, lines);
    ScanHeader header = with(Make.BRUKER, "Depth (bits)=16", "Camera binning=4x4");
    assertArrayEquals(Vectors.of(24, k -> k / 4.0), header.drift(0));
    assertArrayEquals(Vectors.of(24, k -> -k / 2.0), header.drift(1));
    assertEquals(4, header.binningOfDrift());
    assertEquals(0, with(Make.BRUKER, "Depth (bits)", "TS modified at").drift(0).length);
    Files.write(table, lines.subList(0, 20));
    assertTrue(with(Make.BRUKER, "", "").warnings().toString().contains("lists 17 for 24 frames"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTxrmHoldsItsViewsByHundredsInSectorsOfEitherSize(boolean large) throws IOException {
    Map<String, byte[]> streams = Scanners.txrm(Scanners::numbered);
    // Past 7 MB of small sectors, the header no longer lists all of their table.
    int width = large ? 40 : 3000;
    IntFunction<double[]> view = k -> Vectors.of(12 * width, p -> (p + 7 * k) % 60000);
    streams.keySet().removeIf(name -> name.startsWith("Reference"));
    IntStream.range(0, 102)
        .forEach(
            k ->
                streams.put(
                    "ImageData" + (k < 100 ? 1 : 2) + "/Image" + (k + 1),
                    Scanners.shorts(view.apply(k))));
    streams.put("ImageInfo/ImageWidth", Scanners.integer(width));
    streams.put("ImageInfo/NoOfImages", Scanners.integer(102));
    streams.put("ImageInfo/XrayGeometry", Scanners.integer(2));
    streams.put("ImageInfo/Angles", Scanners.floats(Chords.angles(102, -50, 1)));
    Path file = Files.write(folder.resolve("a.txrm"), Scanners.compound(streams, large));
    ScanFile scan = ImageFiles.scan(file.toFile());
    assertArrayEquals(Vectors.join(102, view), ImageFileCase.values(scan.frames));
    assertArrayEquals(
        Vectors.channel(view.apply(101), 7, width), scan.frames.rows(101, new int[] {7}));
    assertEquals(-50, scan.header().angles().orElseThrow()[0]);
    assertFalse(scan.header().has(ScanHeader.Fact.DISTANCES));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) * 2 / 3));
    assertRefused(file, "a.txrm is cut short");
    streams.remove("ImageData2/Image101");
    assertRefused(
        Files.write(file, Scanners.compound(streams, large)),
        "lacks all or part of ImageData2/Image101");
  }
}
