package plateau.io;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.measure.Calibration;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Vectors;
import plateau.monitor.WarningCode;
import plateau.testing.Stores;

/** Against files that h5py wrote. */
class HdfReaderTest extends StoreCase {
  private static final double[] ANGLES = Vectors.of(20, k -> 9 * k);

  @ParameterizedTest
  @ValueSource(strings = {"earliest.h5", "latest.h5"})
  void everyTypeLayoutAndIndexGivesTheSameVolume(String file) throws IOException {
    String types = "type-big-u2 type-i2 type-big-i4 type-u4 type-i8 type-f2 type-big-f4 type-f8 ";
    String layouts = "contiguous soft plain-chunks single compact early labelled ";
    for (String name : (types + layouts + "roomy growing growing-rows growing-twice").split(" ")) {
      ScanFile image = open(file, name);
      assertAll(
          name, () -> assertVolume(image.frames), () -> assertEquals(List.of(), codes(image)));
    }
  }

  @Test
  void everyFilterGivesTheSameVolume() throws IOException {
    String blosc = "blosc-blosclz blosc-lz4 blosc-lz4hc blosc-zlib blosc-zstd ";
    for (String name :
        (blosc + "gzip lzf lz4 zstd bitshuffle-none bitshuffle-lz4 bitshuffle-zstd").split(" ")) {
      Raster image = open("filters.h5", name).frames;
      assertAll(name, () -> assertVolume(image));
    }
  }

  @Test
  void chunksAfterGapsKeepTheirPlacesAndTheGapsAreNamed() throws IOException {
    ScanFile sparse = open("odd.h5", "/sparse");
    List<Integer> written = List.of(1, 30, 300, 9000, 139999);
    for (int plane : List.of(0, 1, 2, 29, 30, 31, 300, 9000, 9001, 135000, 139998, 139999)) {
      assertEquals(written.contains(plane) ? plane % 1000 : -7, sparse.frames.plane(plane)[1]);
    }
    assertEquals(List.of(WarningCode.UNSTORED_CHUNKS), codes(sparse));
  }

  @Test
  void anArrayBesideAVirtualOneIsReadWithItsVoxel() throws IOException {
    Calibration calibration = open("odd.h5", "self/voxel").frames.calibration;
    assertArrayEquals(new double[] {0.25, 0.5, 2}, PhysicalUnits.voxel(calibration));
    assertEquals("\u00B5m", calibration.getUnit());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "odd.h5 | virtual | /virtual as a virtual data set",
        "odd.h5 | scaled | filter scaleoffset (6)",
        "odd.h5 | complex | /complex",
        "odd.h5 | ring | ring of links",
        "odd.h5 | remote | no local file",
        "odd.h5 | share | no local file",
        "odd.h5 | absent | holds no /absent; set dataset to one of /scaled (2 x 37 x 70)",
        "entries.nxs | '' | holds several images",
        "entries.nxs | short | has 25 frames, but 24 values in"
            + " /short/instrument/detector/image_key",
        "aborted.h5 | '' | lacks frame 18 of /exchange/data",
        "gradians.h5 | '' | in the unit \"grad\"",
        "master.nxs | '' | links to the file raw/frames.h5, which is missing"
      })
  void whatCannotBeReadIsRefusedByName(String file, String dataset, String cause) {
    isRefused(file, dataset, cause);
  }

  @ParameterizedTest
  @CsvSource({
    "exchange.h5,''",
    "exchange.h5,exchange/data",
    "sinograms.h5,''",
    "radians.h5,''",
    "nxtomo.nxs,''",
    "entries.nxs,good",
    "entries.nxs,/good/data/data",
    "master.nxs,''"
  })
  void everyFormOfAScanGivesTheSameFramesAndAngles(String file, String dataset) throws IOException {
    Stores.unpack(folder, "raw");
    ScanFile scan = open(file, dataset);
    double[] counts =
        Vectors.of(
            20 * 72,
            i -> {
              double offset = i % 24 - 11.5 - 3 * Math.cos(Math.toRadians(ANGLES[i / 72]));
              return 100 + 20000 * Math.exp(-0.1 * Math.sqrt(Math.max(0, 25 - offset * offset)));
            });
    assertArrayEquals(counts, ImageFileCase.values(scan.frames), 0.5001);
    ScanHeader header = scan.header();
    assertTrue(header.has(ScanHeader.Fact.PROJECTIONS));
    assertArrayEquals(ANGLES, header.angles().orElseThrow(), 1e-9);
    assertArrayEquals(
        Vectors.of(144, i -> 20100), ImageFileCase.values(header.flats().orElseThrow()));
    assertArrayEquals(
        Vectors.of(144, i -> 100), ImageFileCase.values(header.darks().orElseThrow()));
    assertEquals(
        file.equals("radians.h5") ? List.of(WarningCode.RADIANS_ASSUMED) : List.of(), codes(scan));
  }

  @Test
  void nxtomoGivesThePixelAndTheAxisAndLeavesOutAlignmentViews() throws IOException {
    ScanHeader header = open("nxtomo.nxs", "").header();
    assertEquals(
        List.of(2.0, 2.0, 11.5, "\u00B5m"),
        List.of(
            header.pitchX().orElseThrow(),
            header.pitchY().orElseThrow(),
            header.center().orElseThrow(),
            header.pitchUnit().orElseThrow()));
    ScanFile unitless = open("entries.nxs", "unitless");
    assertTrue(unitless.header().pitchX().isEmpty());
    assertEquals(List.of(WarningCode.NO_PIXEL_UNIT), codes(unitless));
    assertEquals(19, open("entries.nxs", "aligned").frames.planes());
  }

  @Test
  void aFileIsKnownByItsSignatureAndACutOneIsRefusedAtOnce() throws IOException {
    Stores.unpack(folder, "exchange.h5");
    byte[] bytes = Files.readAllBytes(folder.resolve("exchange.h5"));
    Files.write(folder.resolve("scan.0001"), bytes);
    assertEquals(20, open("scan.0001", "").frames.planes());
    File cut =
        Files.write(folder.resolve("cut.h5"), Arrays.copyOf(bytes, bytes.length - 1)).toFile();
    assertEquals(
        ImageFiles.damaged(cut).getMessage(),
        assertThrows(IllegalArgumentException.class, () -> ImageFiles.scan(cut)).getMessage());
  }
}
