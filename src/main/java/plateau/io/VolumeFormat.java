package plateau.io;

import java.io.File;
import java.util.Arrays;
import java.util.Optional;
import plateau.array.Checks;

/** The formats besides ImageJ's TIFF in which a result is written, chosen by its name's ending. */
public enum VolumeFormat {
  OME_TIFF("ome\\.tiff?|btf|tf[28]"),
  MRC("mrcs?|st|ali|rec|preali"),
  ZARR("zarr");

  private final String endings;

  VolumeFormat(String endings) {
    this.endings = endings;
  }

  public static Optional<VolumeFormat> of(File file) {
    return Arrays.stream(values())
        .filter(format -> file.getName().matches("(?is).*\\.(" + format.endings + ")"))
        .findFirst();
  }

  /** Refuses a shape that the format cannot hold. */
  public void check(String key, Raster like) {
    Checks.require(
        this != MRC || (like.channels() == 1 && (like.slices() == 1 || like.frames() == 1)),
        "%s is an MRC file, which holds neither channels nor volumes in time; end the name in"
            + " .ome.tif or .ome.zarr.",
        key);
  }
}
