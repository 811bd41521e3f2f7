package plateau.io.zarr;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import plateau.io.ImageFiles;

/** A group or an array of Zarr 2 or 3: a folder, with its metadata. */
final class ZarrNode {
  static final List<String> METADATA = Arrays.asList("zarr.json", ".zarray", ".zattrs", ".zgroup");

  /** Even the consolidated metadata of a whole plate is smaller. */
  private static final int MOST_BYTES = 1 << 26;

  final File folder;
  final boolean isThird;

  ZarrNode(File folder) {
    this.folder = folder;
    isThird = new File(folder, "zarr.json").isFile();
  }

  static boolean isAt(File folder) {
    return METADATA.stream().anyMatch(name -> new File(folder, name).isFile());
  }

  private Field read(String name) {
    File file = new File(folder, name);
    if (!file.isFile()) {
      return new Field(file, "", new JsonObject());
    }
    if (file.length() > MOST_BYTES) {
      throw ImageFiles.damaged(file);
    }
    byte[] bytes = ImageFiles.reading(file, in -> ImageFiles.bytes(in, 0, in.length()));
    JsonElement content;
    try {
      content = JsonParser.parseString(new String(bytes, StandardCharsets.UTF_8));
    } catch (RuntimeException malformed) {
      throw ImageFiles.damaged(file);
    }
    if (!content.isJsonObject()) {
      throw ImageFiles.damaged(file);
    }
    return new Field(file, "", content);
  }

  boolean isArray() {
    return isThird ? array().get("node_type").is("array") : new File(folder, ".zarray").isFile();
  }

  /** An array's shape, chunks and codecs. */
  Field array() {
    return read(isThird ? "zarr.json" : ".zarray");
  }

  Field attributes() {
    return isThird ? read("zarr.json").get("attributes") : read(".zattrs");
  }

  /** OME's attributes, which have a member of their own from version 0.5. */
  Field ome() {
    Field all = attributes();
    return all.get("ome").isPresent() ? all.get("ome") : all;
  }

  List<Field> multiscales() {
    return ome().get("multiscales").items();
  }

  Stream<ZarrNode> children() {
    File[] folders = folder.listFiles(ZarrNode::isAt);
    return folders == null ? Stream.empty() : Arrays.stream(folders).sorted().map(ZarrNode::new);
  }
}
