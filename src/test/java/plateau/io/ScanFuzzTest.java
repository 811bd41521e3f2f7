package plateau.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import plateau.array.Vectors;
import plateau.testing.Scanners;
import plateau.testing.Scanners.Make;
import plateau.testing.Stores;

/** The parsers of scanners' files and of stores. Each input is many reads, so there are fewer. */
class ScanFuzzTest extends FuzzCase {
  private static final int FEW = INPUTS / 50;

  private void read(Path path, String dataset) {
    ScanFile scan = ImageFiles.describe(path.toFile(), dataset);
    scan.header().angles();
    Raster image = ImageFiles.scan(path.toFile(), dataset).frames;
    if (image.samples() < 1e6) {
      assertEquals(image.width() * image.height(), image.plane(image.planes() - 1).length);
    }
  }

  /** Changes one file anywhere, and opens the input that it belongs to. */
  private void fuzz(String name, boolean text, String input, String dataset) throws IOException {
    byte[] seed = Files.readAllBytes(folder.resolve(name));
    fuzz(
        name,
        List.of(seed),
        text,
        seed.length,
        FEW,
        bytes -> {
          file(name, bytes);
          read(folder.resolve(input), dataset);
        });
    file(name, seed);
  }

  @ParameterizedTest
  @EnumSource(names = {"NIKON", "BRUKER", "WAYGATE"})
  void headers(Make make) throws IOException {
    Scanners.write(make, folder, Scanners::numbered);
    fuzz(make.header, true, make.header, "");
  }

  @Test
  void tablesOfAngles() throws IOException {
    Scanners.write(Make.NIKON, folder, Scanners::numbered);
    Files.write(
        folder.resolve("my scan.ang"),
        IntStream.range(0, 25).mapToObj(k -> k + 1 + ":\t-" + 15.0 * k).toList());
    fuzz("my scan.ang", true, Make.NIKON.header, "");
  }

  @Test
  void tablesOfShifts() throws IOException {
    Scanners.write(Make.BRUKER, folder, Scanners::numbered);
    Files.write(
        folder.resolve("my scan__TS.csv"),
        IntStream.range(0, 24).mapToObj(k -> k + ", 0.5, -" + k).toList());
    fuzz("my scan__TS.csv", true, Make.BRUKER.header, "");
  }

  @Test
  void txrm() throws IOException {
    Map<String, byte[]> streams = Scanners.txrm(view -> new double[4]);
    streams.keySet().removeIf(name -> name.matches(".*/Image(\\d\\d|[3-9])?"));
    Stream.of("ImageWidth", "ImageHeight", "NoOfImages")
        .forEach(name -> streams.put("ImageInfo/" + name, Scanners.integer(2)));
    streams.put("Alignment/X-Shifts", Scanners.floats(Vectors.filled(1024, 1)));
    file("a.txrm", Scanners.compound(streams, false));
    fuzz("a.txrm", false, "a.txrm", "");
  }

  @ParameterizedTest
  @CsvSource({
    "exchange.h5, exchange.h5, ''",
    "nxtomo.nxs, nxtomo.nxs, ''",
    "master.nxs, master.nxs, ''",
    "raw/frames.h5, master.nxs, ''",
    "second.zarr/blosc/1.1.0, second.zarr, blosc",
    "second.zarr/lz4/1.1.0, second.zarr, lz4",
    "third.zarr/sharded/c/0/1/0, third.zarr, sharded",
    "tiff/volumetric-tiles.tif, tiff/volumetric-tiles.tif, ''",
    "tiff/truncated.tif, tiff/truncated.tif, ''",
    "tiff/set/c1.ome.tif, tiff/set/c1.ome.tif, ''",
    "mrc/serialem.mrc, mrc/serialem.mrc, ''",
    "mrc/fei1.mrc, mrc/fei1.mrc, ''"
  })
  void bytes(String name, String input, String dataset) throws IOException {
    Stores.unpack(folder, input.split("/")[0], "raw");
    fuzz(name, false, input, dataset);
  }

  @ParameterizedTest
  @CsvSource({
    "second.zarr/gzip/.zarray, gzip",
    "third.zarr/sharded/zarr.json, sharded",
    "third.zarr/turned/zarr.json, turned",
    "new.ome.zarr/zarr.json, ''",
    "old.ome.zarr/0/.zattrs, ''"
  })
  void zarrMetadata(String name, String dataset) throws IOException {
    Stores.unpack(folder, name.split("/")[0]);
    fuzz(name, true, name.split("/")[0], dataset);
  }

  @Test
  void mdoc() throws IOException {
    Stores.unpack(folder, "mrc/plain");
    Files.writeString(folder.resolve("mrc/plain.mdoc"), PlanesTest.mdoc(0, 3, -3, -6, 6, 9));
    fuzz("mrc/plain.mdoc", true, "mrc/plain.mdoc", "");
  }

  @ParameterizedTest
  @CsvSource({
    "latest.h5, growing growing-rows growing-twice roomy",
    "filters.h5, lzf lz4 bitshuffle-lz4 blosc-blosclz"
  })
  void indicesAndFilters(String name, String datasets) throws IOException {
    Stores.unpack(folder, name);
    byte[] seed = Files.readAllBytes(folder.resolve(name));
    fuzz(
        name,
        List.of(seed),
        false,
        seed.length,
        FEW / 4,
        bytes -> {
          File file = file(name, bytes);
          Stream.of(datasets.split(" "))
              .forEach(dataset -> ImageFileCase.values(ImageFiles.scan(file, dataset).frames));
        });
  }
}
