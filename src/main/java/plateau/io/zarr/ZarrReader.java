package plateau.io.zarr;

import ij.measure.Calibration;
import java.io.File;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.io.ArrayReader;
import plateau.io.ImageFiles;
import plateau.io.ScanFile;
import plateau.io.chunk.ChunkedArray;

/** Reads the finest level of an OME-Zarr image, up to version 0.5, or any one Zarr array. */
public final class ZarrReader implements ArrayReader {
  /** A plate has rows, wells and fields; nothing common lies deeper. */
  private static final int DEPTH = 4;

  @Override
  public boolean isNamed(File path) {
    return ZarrNode.isAt(folder(path)) || path.getName().matches("(?i).*\\.zarr");
  }

  /** A folder of slices may be named like a store. */
  @Override
  public boolean accepts(File path) {
    String[] slices = path.list((folder, name) -> name.endsWith(".tif"));
    return ZarrNode.isAt(folder(path)) || (isNamed(path) && slices != null && slices.length == 0);
  }

  /** A file of metadata stands for its folder, which some file choosers cannot pick. */
  private static File folder(File path) {
    File whole = path.getAbsoluteFile();
    return ZarrNode.METADATA.contains(path.getName()) ? whole.getParentFile() : path;
  }

  @Override
  public ScanFile open(File path, String dataset) {
    File top = folder(path);
    if (!ZarrNode.isAt(top) && dataset.isEmpty()) {
      throw ImageFiles.refusal(
          top, "has no zarr.json or .zattrs", "copy it again, with its hidden files");
    }
    File folder = new File(top, dataset);
    if (!ZarrNode.isAt(folder)) {
      throw ArrayReader.choice(
          top, "holds no " + dataset, names(top, arrays(new ZarrNode(top), DEPTH, true)));
    }
    List<ZarrNode> images = arrays(new ZarrNode(folder), DEPTH, false);
    if (images.size() != 1) {
      String fault = images.isEmpty() ? "holds no image there" : "holds several images";
      throw ArrayReader.choice(top, fault, names(top, images));
    }
    ScanFile image = read(images.get(0));
    return new ScanFile(
        image.frames.titled(top.getName().replaceFirst("(?i)\\.ome(\\.zarr)$", "$1")),
        image.header().withFiles(Collections.singleton(top)));
  }

  private static List<String> names(File top, List<ZarrNode> nodes) {
    return nodes.stream()
        .map(node -> top.toURI().relativize(node.folder.toURI()).getPath().replaceFirst("/$", ""))
        .collect(Collectors.toList());
  }

  /** All the arrays at or below a node, or only the finest level of each image. */
  private static List<ZarrNode> arrays(ZarrNode node, int depth, boolean all) {
    if (node.isArray()) {
      return Collections.singletonList(node);
    }
    if (!all && !node.multiscales().isEmpty()) {
      Field levels = node.multiscales().get(0).get("datasets");
      levels.require(!levels.items().isEmpty());
      ZarrNode finest =
          new ZarrNode(new File(node.folder, levels.items().get(0).get("path").text()));
      if (!finest.isArray()) {
        throw ImageFiles.refusal(
            node.folder,
            "lacks the metadata of its finest level",
            "copy it again, with its hidden files");
      }
      return Collections.singletonList(finest);
    }
    return (depth == 0 ? Stream.<ZarrNode>empty() : node.children())
        .flatMap(child -> arrays(child, depth - 1, all).stream())
        .collect(Collectors.toList());
  }

  static ScanFile read(ZarrNode array) {
    ChunkedArray chunks = ZarrArray.read(array);
    Optional<OmeAxes> ome = ome(array.folder, chunks.rank());
    if (ome.isPresent()) {
      String letters = chunks.axes(ome.get().names);
      return chunks.image(letters, ome.get().calibration(letters));
    }
    Field names =
        array.isThird
            ? array.array().get("dimension_names")
            : array.attributes().get("_ARRAY_DIMENSIONS");
    String letters =
        chunks.axes(names.items().stream().map(Field::name).collect(Collectors.toList()));
    return chunks.image(letters, new Calibration());
  }

  /** From the group above that lists the array as one of its levels. */
  private static Optional<OmeAxes> ome(File array, int rank) {
    File own = new File(array.toURI().normalize());
    File above = own.getParentFile();
    for (; above != null && ZarrNode.isAt(above); above = above.getParentFile()) {
      ZarrNode group = new ZarrNode(above);
      for (Field multiscale : group.multiscales()) {
        String version = group.ome().get("version").text(multiscale.get("version").text("0.4"));
        if (version.matches("0\\.[6-9].*|[1-9].*")) {
          throw multiscale.unsupported("version " + version + " of OME-Zarr");
        }
        for (Field level : multiscale.get("datasets").items()) {
          File listed = new File(above, level.get("path").text());
          if (ZarrNode.isAt(listed) && own.equals(new File(listed.toURI().normalize()))) {
            return Optional.of(new OmeAxes(multiscale, level, rank));
          }
        }
      }
    }
    return Optional.empty();
  }
}
