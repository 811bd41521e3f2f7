package plateau.io.zarr;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import ij.measure.Calibration;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.io.PhysicalUnits;
import plateau.io.Raster;
import plateau.io.SampleType;
import plateau.io.Volume;

/**
 * Writes OME-Zarr 0.4, which more viewers read than 0.5, with a pyramid and any label images. Every
 * chunk is stored, so that one that goes missing is noticed.
 */
public final class ZarrWriter {
  /** The attribute that holds the text for Show Info, and marks a store as a result. */
  private static final String OWN = "plateau";

  private final Pyramid pyramid;

  /** As OME orders them, less those that the image lacks. */
  private final String axes;

  private ZarrWriter(Raster image) {
    pyramid = new Pyramid(image);
    axes =
        (image.frames() > 1 ? "t" : "")
            + (image.channels() > 1 ? "c" : "")
            + (image.slices() > 1 ? "zyx" : "yx");
  }

  /** Whether a folder is an earlier result, which another may replace. */
  public static boolean isOwn(File folder) {
    return new ZarrNode(folder).attributes().get(OWN).isPresent();
  }

  public static void write(Volume volume, Path folder) throws IOException {
    ZarrWriter writer = new ZarrWriter(volume.pixels);
    writer.image(volume, folder, false);
    if (!volume.labels.isEmpty()) {
      JsonArray names = new JsonArray();
      volume.labels.keySet().forEach(names::add);
      group(folder.resolve("labels"), object("labels", names));
    }
    for (Map.Entry<String, Volume> labels : volume.labels.entrySet()) {
      writer.image(labels.getValue(), folder.resolve("labels").resolve(labels.getKey()), true);
    }
  }

  private void image(Volume volume, Path folder, boolean inner) throws IOException {
    Files.createDirectories(folder);
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    Raster level = volume.pixels;
    for (int k = 0; k < pyramid.factors.size(); k++) {
      if (k > 0) {
        ZarrNode before = new ZarrNode(folder.resolve(String.valueOf(k - 1)).toFile());
        level = pyramid.level(k, ZarrArray.read(before).raster(axes), volume.isLabels());
      }
      Path array = Files.createDirectory(folder.resolve(String.valueOf(k)));
      ChunkWriter chunks = new ChunkWriter(level, volume.type, pyramid.chunk, axes, array);
      save(array.resolve(".zarray"), array(chunks, volume.type));
      chunks.write(range);
    }
    JsonObject attributes = object("multiscales", list(multiscale(volume)));
    if (volume.isLabels()) {
      JsonObject label = object("version", new JsonPrimitive("0.4"));
      if (inner) {
        label.add("source", object("image", new JsonPrimitive("../../")));
      }
      attributes.add("image-label", label);
    } else if (range[0] < range[1] && volume.pixels.channels() == 1) {
      attributes.add("omero", display(range));
    }
    attributes.addProperty(OWN, volume.info);
    group(folder, attributes);
  }

  private static JsonObject array(ChunkWriter chunks, SampleType type) {
    JsonObject array = object("zarr_format", new JsonPrimitive(2));
    array.add("shape", numbers(chunks.shape()));
    array.add("chunks", numbers(chunks.extents()));
    array.addProperty("dtype", "<" + type.kind() + type.bytes);
    JsonObject compressor = object("id", new JsonPrimitive("zlib"));
    compressor.addProperty("level", ChunkWriter.LEVEL);
    array.add("compressor", compressor);
    array.addProperty("fill_value", 0);
    array.addProperty("order", "C");
    array.add("filters", JsonNull.INSTANCE);
    array.addProperty("dimension_separator", "/");
    return array;
  }

  private JsonObject multiscale(Volume volume) {
    Calibration calibration = volume.pixels.calibration;
    double seconds = PhysicalUnits.seconds(calibration);
    JsonArray named = new JsonArray();
    for (int k = 0; k < axes.length(); k++) {
      char letter = axes.charAt(k);
      JsonObject axis = object("name", new JsonPrimitive(letter));
      axis.addProperty("type", letter == 't' ? "time" : letter == 'c' ? "channel" : "space");
      if (letter >= 'x') {
        PhysicalUnits.lengthInFull(calibration.getUnit())
            .ifPresent(unit -> axis.addProperty("unit", unit));
      } else if (letter == 't' && seconds > 0) {
        axis.addProperty("unit", "second");
      }
      named.add(axis);
    }
    JsonArray levels = new JsonArray();
    for (int[] factors : pyramid.factors) {
      JsonObject level = object("path", new JsonPrimitive(String.valueOf(levels.size())));
      level.add("coordinateTransformations", transformations(calibration, factors));
      levels.add(level);
    }
    JsonObject multiscale = object("version", new JsonPrimitive("0.4"));
    multiscale.addProperty("name", volume.pixels.title());
    multiscale.addProperty("type", volume.isLabels() ? "nearest" : "mean");
    multiscale.add("axes", named);
    multiscale.add("datasets", levels);
    return multiscale;
  }

  /** A coarse voxel lies at the middle of those that it spans. */
  private JsonArray transformations(Calibration calibration, int[] factors) {
    double[] voxel = PhysicalUnits.voxel(calibration);
    double[] origin = {calibration.xOrigin, calibration.yOrigin, calibration.zOrigin};
    double seconds = PhysicalUnits.seconds(calibration);
    JsonArray scale = new JsonArray();
    JsonArray shift = new JsonArray();
    for (int k = 0; k < axes.length(); k++) {
      char letter = axes.charAt(k);
      int a = "xyz".indexOf(letter);
      scale.add(a >= 0 ? voxel[a] * factors[a] : letter == 't' && seconds > 0 ? seconds : 1);
      shift.add(a >= 0 ? voxel[a] * ((factors[a] - 1) / 2.0 - origin[a]) : 0);
    }
    JsonArray both = list(step("scale", scale));
    both.add(step("translation", shift));
    return both;
  }

  private static JsonObject step(String type, JsonArray values) {
    JsonObject step = object("type", new JsonPrimitive(type));
    step.add(type, values);
    return step;
  }

  /** Attenuations are small numbers, which a viewer's own guess would show as black. */
  private static JsonObject display(double[] range) {
    JsonObject window = new JsonObject();
    Stream.of("min", "start").forEach(end -> window.addProperty(end, range[0]));
    Stream.of("max", "end").forEach(end -> window.addProperty(end, range[1]));
    JsonObject channel = object("window", window);
    channel.addProperty("color", "FFFFFF");
    channel.addProperty("active", true);
    return object("channels", list(channel));
  }

  private static JsonObject object(String key, JsonElement value) {
    JsonObject object = new JsonObject();
    object.add(key, value);
    return object;
  }

  private static JsonArray list(JsonElement only) {
    JsonArray list = new JsonArray();
    list.add(only);
    return list;
  }

  private static JsonArray numbers(IntStream values) {
    JsonArray list = new JsonArray();
    values.forEach(list::add);
    return list;
  }

  private static void group(Path folder, JsonObject attributes) throws IOException {
    Files.createDirectories(folder);
    save(folder.resolve(".zgroup"), object("zarr_format", new JsonPrimitive(2)));
    save(folder.resolve(".zattrs"), attributes);
  }

  private static void save(Path file, JsonObject content) throws IOException {
    GsonBuilder json = new GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping();
    Files.write(file, json.create().toJson(content).getBytes(StandardCharsets.UTF_8));
  }
}
