package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.testing.Stores;

/** Against stores that zarr-python wrote. */
class ZarrReaderTest extends StoreCase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "second/blosc",
        "second/lz4",
        "second/gzip",
        "second/raw",
        "third/zstd",
        "third/sharded",
        "third/turned",
        "third/big",
        "third/summed",
        "third/dotted"
      })
  void everyCodecAndLayoutGivesTheSameVolume(String name) throws IOException {
    ScanFile image = open(name.split("/")[0] + ".zarr", name.split("/")[1]);
    assertVolume(image.frames);
    assertEquals(List.of(), codes(image));
  }

  @ParameterizedTest
  @ValueSource(strings = {"old.ome.zarr", "new.ome.zarr"})
  void anImageHasItsAxesAndItsVoxelOnEveryLevel(String store) throws IOException {
    Raster image = open(store, "").frames;
    assertEquals(List.of(2, 2), List.of(image.channels(), image.frames()));
    assertVolume(image);
    assertArrayEquals(new double[] {250, 500, 2000}, PhysicalUnits.voxel(image.calibration), 1e-9);
    assertEquals("nm", image.calibration.getUnit());
    assertEquals(1000, image.calibration.getX(0), 1e-9);
    assertEquals(0.04, PhysicalUnits.seconds(image.calibration), 1e-12);
    Raster coarse = open(store, store.startsWith("old") ? "0/1" : "1").frames;
    assertEquals(500, coarse.calibration.pixelWidth);
    assertEquals(1100 + Stores.voxel(4, 2, 3), coarse.plane(coarse.index(1, 3, 1))[35 + 2]);
  }

  @Test
  void aLevelsFolderOrAFileOfMetadataOpensItToo() throws IOException {
    Stores.unpack(folder, "new.ome.zarr");
    assertEquals(250, open("new.ome.zarr/zarr.json", "").frames.calibration.pixelWidth);
    assertEquals(500, open("new.ome.zarr/1", "").frames.calibration.pixelWidth);
  }

  @Test
  void aMissingChunkIsNamedAndACutOneIsRefused() throws IOException {
    Stores.unpack(folder, "third.zarr");
    Files.delete(folder.resolve("third.zarr/zstd/c/1/0/1"));
    ScanFile image = open("third.zarr", "zstd");
    assertTrue(image.header().warnings().get(0).toString().contains("[1, 0, 1]"));
    assertArrayEquals(
        new double[] {Stores.voxel(39, 0, 4), 0},
        Arrays.copyOfRange(image.frames.plane(4), 39, 41));
    for (String chunk : List.of("big/c/0/1/0", "summed/c/0/1/0", "sharded/c/0/1/0")) {
      Path file = folder.resolve("third.zarr").resolve(chunk);
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 1));
      isRefused("third.zarr", chunk.split("/")[0], chunk + " is cut short");
    }
  }

  @Test
  void whatCannotBeReadIsRefusedByName() throws IOException {
    isRefused("bzip2.zarr", "", "uses the codec bz2");
    isRefused(
        "second.zarr", "", "holds several images; set dataset to one of blosc, gzip, lz4, raw");
    isRefused("new.ome.zarr", "2", "holds no 2; set dataset to one of 0, 1");
    Path metadata = folder.resolve("new.ome.zarr/zarr.json");
    Files.writeString(metadata, Files.readString(metadata).replace("0.5", "0.6"));
    isRefused("new.ome.zarr", "", "version 0.6");
    Files.delete(metadata);
    isRefused("new.ome.zarr", "", "with its hidden files");
  }
}
