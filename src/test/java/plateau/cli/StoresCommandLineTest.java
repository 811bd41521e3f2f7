package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.LengthUnits;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.PhysicalUnits;
import plateau.io.Raster;
import plateau.testing.Stores;

/** HDF5 and Zarr as inputs, and the formats that a name may ask for. */
class StoresCommandLineTest extends CommandLineCase {
  private static final String FBP = "ct --method fbp --clean none --report @r.json --input ";

  private Raster read(String name, String dataset) {
    return ImageFiles.scan(new File(path(name)), dataset).frames;
  }

  private String warnings() throws IOException {
    return json("r.json").get("warnings").toString();
  }

  @Test
  void aScanNeedsNoKeysAndItsPixelGivesTheUnit() throws IOException {
    Stores.unpack(folder, "exchange.h5", "nxtomo.nxs", "no-angles.h5", "few-angles.h5");
    succeeds(FBP + "@exchange.h5 --output @a.tif");
    double[] slices = slices("a.tif");
    assertEquals(3 * 24 * 24, slices.length);
    assertEquals(0.05, ScannerCase.mean(Arrays.copyOf(slices, 576), 14.5, 11.5, 3), 0.002);
    succeeds(FBP + "@nxtomo.nxs --output @b.tif");
    assertArrayEquals(Vectors.map(slices, value -> value / 2), slices("b.tif"), 1e-6);
    assertEquals(2, read("b.tif", "").calibration.pixelWidth, 1e-6);
    succeeds(FBP + "@no-angles.h5 --output @b.tif --flat @nxtomo.nxs --dark @nxtomo.nxs");
    assertArrayEquals(slices, slices("b.tif"), 1e-6);
    assertTrue(warnings().contains("gives no angles"), warnings());
    isRefused(FBP + "@few-angles.h5 --output @c.tif", "19");
    succeeds(FBP + "@few-angles.h5 --output @c.tif --angles 0:9:171");
  }

  @Test
  void shardsOfALinkedScanMakeTheWholeAndNoOutputReplacesItsFiles() throws IOException {
    Stores.unpack(folder, "master.nxs", "raw");
    succeeds(FBP + "@master.nxs --output @whole.tif");
    String line = FBP + "@master.nxs --workdir @work --output @joined.ome.zarr";
    succeeds(line + " --shard 2/3");
    assertFalse(Files.exists(folder.resolve("joined.ome.zarr")));
    succeeds(line);
    assertTrue((out + err).contains("1 pieces were in the folder already"), out + err);
    assertArrayEquals(slices("whole.tif"), slices("joined.ome.zarr"));
    isRefused(line + " --dataset entry/camera/data", "holds results with dataset");
    Files.createSymbolicLink(folder.resolve("x.json"), folder.resolve("raw/frames.h5"));
    isRefused("info --input @master.nxs --report @x.json", "already uses");
  }

  @Test
  void aFolderNoticesAChangedChunk() throws IOException {
    Stores.unpack(folder, "second.zarr");
    String line = "restore --dataset raw --stack slices --lambda 1e5 --input @second.zarr";
    succeeds(line + " --output @slices --shard 1/5");
    succeeds(line + " --output @slices --shard 2/5");
    Path chunk = folder.resolve("second.zarr/raw/1.0.0");
    Files.write(chunk, new byte[(int) Files.size(chunk)]);
    isRefused(line + " --output @slices", "another input");
    isRefused(line + " --output @second.zarr/x.tif", "already uses");
  }

  private void saveScene(int channels, int slices, int frames) {
    ImagePlus scene =
        image(
            135,
            9,
            channels,
            slices,
            frames,
            (x, y, c, z, t) -> (x < 41 ? 10 : y + z > 4 ? 50 : 30) + 100 * c + 1000 * t);
    scene.getCalibration().setUnit("um");
    scene.getCalibration().pixelWidth = 0.5;
    scene.getCalibration().pixelHeight = 0.5;
    scene.getCalibration().pixelDepth = 2;
    scene.getCalibration().frameInterval = 3;
    save("a_&.tif", scene);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ome.tif", "btf", "mrc", "ome.zarr"})
  void everyFormatHoldsWhatTheTiffDoes(String ending) {
    boolean mrc = ending.equals("mrc");
    saveScene(mrc ? 1 : 2, 3, mrc ? 1 : 2);
    String line = "restore --input @a_&.tif --lambda 1 --output @x.%s --labels @labels.%<s";
    succeeds(line.formatted("tif"));
    succeeds(line.formatted(ending));
    for (String name : List.of("x.", "labels.")) {
      Raster image = read(name + ending, "");
      assertArrayEquals(
          read(name + "tif", "").view().dimensionsAsLongArray(),
          image.view().dimensionsAsLongArray());
      assertArrayEquals(slices(name + "tif"), slices(name + ending));
      double microns = LengthUnits.ratio(image.calibration.getUnit(), "um");
      assertArrayEquals(
          new double[] {0.5, 0.5, 2},
          Vectors.map(PhysicalUnits.voxel(image.calibration), side -> side * microns),
          1e-6);
      assertEquals(mrc ? 0 : 3, PhysicalUnits.seconds(image.calibration));
    }
  }

  @Test
  void aStoreHoldsAPyramidAndItsLabelsAndReplacesOnlyAResult() throws IOException {
    saveScene(1, 5, 1);
    String line = "restore --input @a_&.tif --lambda 1 --output @x.zarr";
    succeeds(line + " --labels @x.zarr --classes @x.zarr/");
    Raster coarse = read("x.zarr", "1");
    assertArrayEquals(new long[] {68, 5, 1, 5, 1}, coarse.view().dimensionsAsLongArray());
    // Astride the borders, and in the corner, where a block has one voxel.
    double[] means = coarse.plane(0);
    assertArrayEquals(
        new double[] {10, 20, 40, 50},
        new double[] {means[19], means[20], means[2 * 68 + 30], means[5 * 68 - 1]});
    assertEquals(0.25, coarse.calibration.getX(0));
    assertEquals(
        Set.of(1.0, 2.0, 3.0),
        Set.copyOf(Arrays.stream(read("x.zarr", "labels/labels/1").plane(0)).boxed().toList()));
    assertEquals(
        "[\"classes\",\"labels\"]", json("x.zarr/labels/.zattrs").get("labels").toString());
    succeeds(line);
    assertEquals(Set.of("0", "1", ".zattrs", ".zgroup"), Set.of(new File(path("x.zarr")).list()));
    assertEquals(Set.of("a_&.tif", "x.zarr"), Set.of(folder.toFile().list()));
    isRefused(line + " --residual @x.zarr", "already uses");
    isRefused(line + " --table @x.zarr/t.csv", "already uses");
    isRefused("restore --input @x.zarr/0 --output @x.zarr", "already uses");
    Files.writeString(folder.resolve("x.zarr/.zattrs"), "{}");
    isRefused(line, "is no result of Plateau");
  }

  @Test
  void anEndingThatCannotBeKeptIsRefused() {
    saveScene(2, 1, 1);
    isRefused("restore --input @a_&.tif --output @x.mrc", "holds neither channels");
    isRefused("restore --input @a_&.tif --output @x.h5", "that format is not written");
    isRefused("restore --input @a_&.tif --output @x.tif --table @t.zarr", "end the name in .csv");
  }
}
