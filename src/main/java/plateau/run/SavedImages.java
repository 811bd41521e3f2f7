package plateau.run;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import plateau.io.ImageFiles;
import plateau.io.ImageFormat;
import plateau.io.OutputFiles;
import plateau.io.Raster;
import plateau.io.RunFolder;
import plateau.io.SampleType;
import plateau.io.Volume;
import plateau.io.VolumeFormat;
import plateau.io.mrc.MrcWriter;
import plateau.io.tiff.OmeTiffWriter;
import plateau.io.zarr.ZarrWriter;
import plateau.option.Option;
import plateau.option.OptionValues;

/** Writes a run's images in the formats that their names promise. */
final class SavedImages {
  private final OptionValues values;
  private final OutputFiles files;

  /** The label images that lie inside the output's store, by their keys. */
  private final Map<String, Volume> inside = new LinkedHashMap<>();

  SavedImages(OptionValues values, OutputFiles files) {
    this.values = values;
    this.files = files;
  }

  private File named(Option<?> key) {
    return new File(values.text(key));
  }

  /** Empty for ImageJ's TIFF. */
  Optional<VolumeFormat> format(Option<?> key) {
    return VolumeFormat.of(named(key)).filter(any -> !RunFolder.isNamed(values.text(key)));
  }

  /** Labels that are given the name of the output's store go into it. */
  private boolean isInside(Option<?> key) {
    return (key.is(ResultKeys.LABELS) || key.is(ResultKeys.CLASSES))
        && format(key).equals(Optional.of(VolumeFormat.ZARR))
        && OutputFiles.isOnePlace(named(key), named(CommonKeys.OUTPUT));
  }

  /** For any file that a key names. */
  void plan(Option<?> key) {
    ImageFormat.checkName(key.key, named(key), key.ending());
    if (!format(key).equals(Optional.of(VolumeFormat.ZARR))) {
      files.plan(key.key, named(key));
    } else if (!isInside(key)) {
      files.planStore(key.key, named(key), ZarrWriter::isOwn);
    }
  }

  /** Refuses a shape that the key's format cannot hold. */
  void check(Option<?> key, Raster like) {
    format(key).ifPresent(format -> format.check(key.key, like));
  }

  /** The pixels and the text are read when the files are written. */
  void save(Option<?> key, Raster pixels, SampleType type, Supplier<String> info) {
    check(key, pixels);
    if (isInside(key)) {
      inside.put(key.key, new Volume(pixels, type, ""));
      return;
    }
    VolumeFormat format = format(key).orElseThrow(IllegalStateException::new);
    files.make(
        key.key,
        draft -> {
          Volume volume = new Volume(pixels, type, info.get());
          if (key.is(CommonKeys.OUTPUT)) {
            volume.labels.putAll(inside);
          }
          write(format, volume, draft);
        });
  }

  private static void write(VolumeFormat format, Volume volume, Path path) throws IOException {
    if (format == VolumeFormat.OME_TIFF) {
      OmeTiffWriter.write(volume, path);
    } else if (format == VolumeFormat.MRC) {
      MrcWriter.write(volume, path);
    } else {
      ZarrWriter.write(volume, path);
    }
  }

  /** Once it is written. */
  Raster read(Option<?> key) {
    return ImageFiles.scan(named(key), isInside(key) ? "labels/" + key.key : "").frames;
  }
}
