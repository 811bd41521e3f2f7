package plateau.io.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.dataset.NoParent;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.DataSpaceMessage;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plateau.io.chunk.ChunkedArray;

/** A data set under one of its names. One that cannot be read says why only when it is needed. */
final class HdfArray {
  /** More than the attributes that are of use here have. */
  private static final int MOST_VALUES = 32;

  final String path;
  private final HdfTree.@Nullable Node node;
  private final @Nullable IllegalArgumentException failure;

  HdfArray(String path, HdfTree.Node node) {
    this.path = path;
    this.node = node;
    failure = null;
  }

  HdfArray(String path, IllegalArgumentException failure) {
    this.path = path;
    this.failure = failure;
    node = null;
  }

  Optional<IllegalArgumentException> failure() {
    return Optional.ofNullable(failure);
  }

  HdfTree.Node node() {
    if (node == null) {
      throw Objects.requireNonNull(failure);
    }
    return node;
  }

  boolean is(HdfTree.Node other) {
    return other.equals(node);
  }

  /** The path of its group, with a slash at the end. */
  String group() {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  /** Empty for a single value, and for what cannot be read. */
  int[] shape() {
    return node == null
        ? new int[0]
        : node.header.getMessagesOfType(DataSpaceMessage.class).stream()
            .map(space -> space.getDataSpace().getDimensions())
            .findFirst()
            .orElse(new int[0]);
  }

  /** It can be read after the tree is closed. */
  ChunkedArray chunks() {
    return HdfLayout.read(node(), path);
  }

  /** The values of a list, or a single one. */
  double[] numbers() {
    return chunks().list(path);
  }

  /** The values of an attribute, as texts; none if there is no such attribute. */
  List<String> attribute(String name) {
    HdfTree.Node own = node();
    return own.storage.parse(
        path,
        () -> {
          Attribute attribute =
              DatasetLoader.createDataset(own.storage, own.header, path, NoParent.INSTANCE)
                  .getAttribute(name);
          List<String> texts = new ArrayList<>();
          if (attribute != null && !attribute.isEmpty() && isSmall(attribute)) {
            Object data = attribute.getData();
            for (int k = 0; data.getClass().isArray() && k < Array.getLength(data); k++) {
              texts.add(String.valueOf(Array.get(data, k)));
            }
            if (!data.getClass().isArray()) {
              texts.add(data.toString());
            }
          }
          return texts.stream().map(String::trim).collect(Collectors.toList());
        });
  }

  private static boolean isSmall(Attribute attribute) {
    DataType type = attribute.getDataType();
    return attribute.getDimensions().length <= 1
        && attribute.getSize() <= MOST_VALUES
        && type.getSize() > 0
        && attribute.getSizeInBytes() <= attribute.getBuffer().capacity()
        && !type.getJavaType().isArray();
  }

  /** Its unit as the file spells it, or the empty text. */
  String unit() {
    String unit = String.join("", attribute("units"));
    return unit.isEmpty() ? String.join("", attribute("unit")) : unit;
  }

  @Override
  public String toString() {
    return node == null ? path : path + " (" + ChunkedArray.sizes(shape()) + ")";
  }
}
