package plateau.io.hdf5;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.object.message.DataLayoutMessage;
import java.io.File;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plateau.io.ImageFiles;

/** The objects of an HDF5 file and of those that it links to. Closing it closes them all. */
final class HdfTree implements AutoCloseable {
  /** How many links may lead to one another, as in the HDF5 library. */
  private static final int MOST_HOPS = 16;

  private final Map<File, HdfStorage> files = new HashMap<>();
  private final Map<HdfStorage, Map<Long, Node>> nodes = new HashMap<>();
  private final File master;

  /** The hops left to the link that is being followed. */
  private int hops;

  HdfTree(File master) {
    this.master = master;
  }

  /** A group or an array. Each has one node, under whatever names it is found. */
  static final class Node {
    final HdfStorage storage;
    final ObjectHeader header;
    private @Nullable Map<String, HdfLink> members;

    Node(HdfStorage storage, ObjectHeader header) {
      this.storage = storage;
      this.header = header;
    }

    boolean isArray() {
      return header.hasMessageOfType(DataLayoutMessage.class);
    }

    Map<String, HdfLink> members(String name) {
      if (members == null) {
        members = storage.parse(name, () -> HdfLink.members(storage, header));
      }
      return members;
    }
  }

  private Node root(File file) {
    try {
      HdfStorage storage =
          files.computeIfAbsent(file.getCanonicalFile(), any -> HdfStorage.open(file));
      return node(storage, storage.root(), "/");
    } catch (IOException e) {
      throw ImageFiles.unreadable(file, e);
    }
  }

  private Node node(HdfStorage storage, long address, String name) {
    return nodes
        .computeIfAbsent(storage, any -> new HashMap<>())
        .computeIfAbsent(
            address,
            any ->
                new Node(
                    storage,
                    storage.parse(name, () -> ObjectHeader.readObjectHeader(storage, address))));
  }

  /** The object at a path from the root. */
  Node find(String path) {
    hops = MOST_HOPS;
    return find(root(master), path, path);
  }

  private Node find(Node start, String path, String name) {
    Node at = path.startsWith("/") ? root(start.storage.file) : start;
    for (String step : path.split("/", -1)) {
      if (step.isEmpty() || step.equals(".")) {
        continue;
      }
      HdfLink link = at.members(name).get(step);
      if (link == null) {
        throw ImageFiles.refusal(
            at.storage.file, "holds no " + path, "check that it was written to the end");
      }
      at = follow(at, link, name);
    }
    return at;
  }

  private Node follow(Node group, HdfLink link, String name) {
    if (link.address != Constants.UNDEFINED_ADDRESS) {
      return node(group.storage, link.address, name);
    }
    if (--hops < 0) {
      throw ImageFiles.refusal(master, "has a ring of links at " + name, "mend them");
    }
    return find(
        link.fileName.isEmpty() ? group : root(link.file(group.storage.file)), link.path, name);
  }

  /**
   * Every array below a group, under each of its names, with the links that lead nowhere. A group
   * with several names is entered once, by the shortest.
   */
  List<HdfArray> below(String path) {
    List<HdfArray> found = new ArrayList<>();
    Set<Node> entered = new HashSet<>();
    Deque<String> groups = new ArrayDeque<>();
    entered.add(find(path));
    groups.add(path);
    while (!groups.isEmpty()) {
      String parent = groups.remove();
      Node group = find(parent);
      for (Map.Entry<String, HdfLink> member : group.members(parent + "/").entrySet()) {
        String name = parent + "/" + member.getKey();
        hops = MOST_HOPS;
        try {
          Node node = follow(group, member.getValue(), name);
          if (node.isArray()) {
            found.add(new HdfArray(name, node));
          } else if (entered.add(node)) {
            groups.add(name);
          }
        } catch (IllegalArgumentException unreadable) {
          found.add(new HdfArray(name, unreadable));
        }
      }
    }
    return found;
  }

  /** All the files that have been opened. */
  List<File> files() {
    return new ArrayList<>(files.keySet());
  }

  @Override
  public void close() {
    files.values().forEach(HdfStorage::close);
  }
}
