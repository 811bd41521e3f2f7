package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Vectors;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.testing.Balls;
import plateau.testing.Scanners;
import plateau.testing.Scanners.Make;
import plateau.testing.Stores;

/** From a scanner's file to slices, with nothing typed. */
class ScannersCommandLineTest extends CommandLineCase {
  private static final String FBP = "ct --method fbp --clean none --report @r.json --input ";
  private static final List<Balls.Ball> BALLS =
      List.of(
          new Balls.Ball(9, 4, 0, 5, 0.04),
          new Balls.Ball(-8, -7, 1, 3, 0.08),
          new Balls.Ball(-3, 12, -1, 3, 0.06));

  private static IntFunction<double[]> counts(Make make) {
    return counts(make.angles(), 19.5);
  }

  private static IntFunction<double[]> counts(double[] angles, double center) {
    double[] scan = Balls.scan(BALLS, angles, new Balls.Detector(40, 12, center, 5.5, 1, 0), 240);
    return view ->
        Vectors.of(
            480,
            p -> Math.rint(Scanners.WHITE * Math.exp(-scan[(p / 40 * 24 + view) * 40 + p % 40])));
  }

  /** The largest ball's value, per mm. */
  private double ball(String name) {
    return ScannerCase.mean(Vectors.channel(slices(name), 5, 1600), 28.5, 15.5, 3);
  }

  @ParameterizedTest
  @EnumSource
  void aHeaderStandsForTheKeysInAWholeRunAndInShards(Make make) throws IOException {
    IntFunction<double[]> views = counts(make);
    Scanners.write(make, folder.resolve("scan"), views);
    save(
        "plain.tif",
        Pixels.toImageJ(
            Raster.blank("plain", 40, 12, 1, 24).from(Raster.byPlanes(40, views)), false));
    succeeds(
        FBP
            + "@plain.tif --output @a.tif --layout projections --white 50000 --beam fan --sod 60 --sdd 120 --pitch 0.5 --angles 0:%s:%s"
                .formatted(make.step, 23 * make.step));
    assertEquals(0.04 / 0.25, ball("a.tif"), 0.01);
    // A cone that fits the heap would be one piece.
    succeeds(FBP + "@scan --beam fan --output @b.tif");
    assertArrayEquals(slices("a.tif"), slices("b.tif"), 1e-6);
    assertEquals(0.25, open("b.tif").getCalibration().pixelWidth, 1e-6);

    assertResumes("scan --beam fan", "b.tif");
  }

  private void assertResumes(String input, String whole) {
    succeeds(FBP + "@" + input + " --output @slices --shard 2/3");
    succeeds(FBP + "@" + input + " --output @slices");
    assertTrue((out + err).contains("pieces were in the folder already"), out + err);
    assertArrayEquals(slices(whole), slices("slices"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mrc/serialem.mrc",
        "nxtomo.nxs",
        "second.zarr --dataset blosc --layout projections"
      })
  void theOtherFormatsResumeToo(String input) throws IOException {
    Stores.unpack(folder, input.split(" ")[0]);
    succeeds(FBP + "@" + input + " --output @whole.tif");
    assertResumes(input, "whole.tif");
  }

  @Test
  void aFolderNoticesAChangedHeaderOrFrameButNotAMovedScan() throws IOException {
    Scanners.write(Make.NIKON, folder.resolve("scan"), counts(Make.NIKON));
    succeeds(FBP + "@scan --output @slices --shard 1/3");
    Path moved = Files.move(folder.resolve("scan"), folder.resolve("moved"));
    succeeds(FBP + "@moved --output @slices --shard 2/3");
    Files.writeString(moved.resolve(Make.NIKON.header), Scanners.NIKON.replace("=60.0", "=61.0"));
    isRefused(FBP + "@moved --output @slices", "another input");
    String line = FBP + "@moved/a.xtekct --output @others";
    Files.move(moved.resolve(Make.NIKON.header), moved.resolve("a.xtekct"));
    succeeds(line + " --shard 1/3");
    Files.write(
        moved.resolve(Make.NIKON.frame(3)), Files.readAllBytes(moved.resolve(Make.NIKON.frame(4))));
    isRefused(line, "another input");
    Files.delete(moved.resolve(Make.NIKON.frame(3)));
    isRefused(FBP + "@moved --output @x.tif", "my scan_0004.tif is missing");
  }

  @Test
  void infoSaysWhereEachValueCameFromWithNoFrames() throws IOException {
    Files.writeString(folder.resolve("a.pca"), Scanners.WAYGATE);
    succeeds("info --input @a.pca --sod 30 --report @r.json --output @t.csv");
    JsonObject scan = json("r.json").getAsJsonObject("scan");
    assertEquals(
        List.of(30.0, 120.0, 0.5, 0.125, 40.0, 12.0, 24.0, 50000.0, 19.5, 0.0),
        Stream.of("sod sdd pitch voxel columns rows views white center flats".split(" "))
            .map(name -> scan.get(name).getAsDouble())
            .toList());
    assertTrue(
        Files.readAllLines(folder.resolve("t.csv"))
            .containsAll(
                List.of(
                    "beam,cone,\"FOD, FDD\"",
                    "sod,30 mm,the key sod",
                    "white,50000,FreeRay",
                    "darks,0,the default")));
    assertTrue((out + err).contains("a*.tif is missing"), out + err);
    Files.write(
        folder.resolve("a.tlt"),
        IntStream.range(0, 24).mapToObj(k -> "" + (k % 2 == 0 ? k : -k)).toList());
    succeeds("info --input @a.pca --angles @a.tlt");
    assertTrue((out + err).contains("24 between -23 and 22"), out + err);
  }

  /** The image whose content lies so many columns further left and rows further up. */
  private static double[] strayed(double[] image, int left, int up) {
    return Vectors.of(
        480, p -> image[40 * Math.floorMod(p / 40 + up, 12) + Math.floorMod(p + left, 40)]);
  }

  @Test
  void shiftsInATxrmOrAnXfBringTheViewsIntoLine() throws IOException {
    IntFunction<double[]> views = counts(Make.ZEISS);
    Map<String, byte[]> streams =
        Scanners.txrm(view -> strayed(views.apply(view), view % 3, view % 2));
    Files.write(folder.resolve("bare.txrm"), Scanners.compound(streams, false));
    streams.put("Alignment/X-Shifts", Scanners.floats(Vectors.of(24, view -> view % 3)));
    streams.put("Alignment/Y-Shifts", Scanners.floats(Vectors.of(24, view -> view % 2)));
    Files.write(folder.resolve("own.txrm"), Scanners.compound(streams, false));
    Files.write(
        folder.resolve("a.xf"),
        IntStream.range(0, 24)
            .mapToObj(view -> " 1.0 0 0 1 " + view % 3 + " " + -(view % 2))
            .toList());
    Scanners.write(Make.ZEISS, folder.resolve("still"), views);
    String rest = " --beam fan --slices 5 --air none --output ";
    succeeds(FBP + "@still" + rest + "@a.tif");
    for (String input : List.of("@own.txrm", "@bare.txrm --align @a.xf")) {
      succeeds(FBP + input + rest + "@b.tif");
      assertArrayEquals(slices("a.tif"), slices("b.tif"), 1e-6, input);
    }
    Files.writeString(folder.resolve("a.xf"), "1 0 0 1 0 0\n");
    isRefused(
        FBP + "@bare.txrm --align @a.xf --output @c.tif", "has 1 lines, but the scan has 24 views");
  }

  @Test
  void brukersShiftsAreAppliedWithTheSignThatTheViewsBearOut() throws IOException {
    IntFunction<double[]> views = counts(Make.BRUKER);
    String rest = " --beam fan --slices 5 --air none --center 19.5 --output ";
    Scanners.write(Make.BRUKER, folder.resolve("still"), views);
    Scanners.write(
        Make.BRUKER,
        folder.resolve("moved"),
        view -> strayed(views.apply(view), view % 3 - 1, view / 2 % 3 - 1));
    succeeds(FBP + "@still" + rest + "@a.tif");
    for (int sign : new int[] {1, -1}) {
      List<String> table =
          IntStream.range(0, 24)
              .mapToObj(view -> view + ", " + sign * (view % 3) + ", " + view / 2 % 3)
              .toList();
      Files.write(folder.resolve("moved/my scan__TS.csv"), table);
      Files.write(folder.resolve("still/my scan__TS.csv"), table);
      succeeds(FBP + "@moved" + rest + "@b.tif");
      assertArrayEquals(slices("a.tif"), slices("b.tif"), 1e-6);
    }
    succeeds(FBP + "@still" + rest + "@b.tif");
    assertArrayEquals(slices("a.tif"), slices("b.tif"));
    assertTrue(err.contains("which span 2 pixels, were not applied"), err);
  }

  @Test
  void theDataSettleTheSenseAndTheAxisUnlessKeysDo() throws IOException {
    Scanners.write(Make.BRUKER, folder.resolve("scan"), counts(Make.NIKON.angles(), 21.75));
    succeeds(FBP + "@scan --output @a.tif");
    assertEquals(21.75, figure("center"), 0.2);
    assertEquals(0.16, ball("a.tif"), 0.01);
    succeeds(FBP + "@scan --output @b.tif --center 19.5 --reverse no");
    assertEquals(19.5, figure("center"));
    assertTrue(err.contains("reverse=yes"), err);
  }

  @Test
  void aKeyBeatsTheFileAndTheReportSaysWhichGaveWhat() throws IOException {
    Path header = Scanners.write(Make.NIKON, folder.resolve("scan"), counts(Make.NIKON));
    succeeds(FBP + "@scan --slices 6 --output @a.tif");
    Files.writeString(header, Scanners.NIKON.replace("=60.0", "=30.0"));
    succeeds(FBP + "@scan --slices 6 --output @b.tif --sod 60");
    assertArrayEquals(slices("a.tif"), slices("b.tif"));
    assertEquals(
        open("a.tif").getCalibration().pixelWidth, open("b.tif").getCalibration().pixelWidth);
    JsonObject sources = json("r.json").getAsJsonObject("sources");
    assertEquals(
        List.of("key", "file", "file", "file", "file", "file", "default", "default", "default"),
        Stream.of("sod", "sdd", "pitch", "beam", "angles", "white", "dark", "flat", "align")
            .map(key -> sources.get(key).getAsString())
            .toList());
  }
}
