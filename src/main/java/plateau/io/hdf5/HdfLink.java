package plateau.io.hdf5;

import io.jhdf.Constants;
import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.ObjectHeader;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import java.io.File;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import plateau.io.ImageFiles;

/** A member of a group: an address, a path, or a path in another file. */
final class HdfLink {
  /** The cache type of a symbol table's entry for a soft link. */
  private static final int SOFT = 2;

  /** Undefined unless the link is hard. */
  final long address;

  final String path;

  /** Empty within one file. */
  final String fileName;

  private HdfLink(long address, String path, String fileName) {
    this.address = address;
    this.path = path;
    this.fileName = fileName;
  }

  private static HdfLink of(LinkMessage link) {
    switch (link.getLinkType()) {
      case HARD:
        return new HdfLink(link.getHardLinkAddress(), "", "");
      case SOFT:
        return new HdfLink(Constants.UNDEFINED_ADDRESS, link.getSoftLink(), "");
      default:
        return new HdfLink(
            Constants.UNDEFINED_ADDRESS, link.getExternalPath(), link.getExternalFile());
    }
  }

  /** The members of an object, by name; none unless it is a group. */
  static Map<String, HdfLink> members(HdfStorage storage, ObjectHeader object) {
    Map<String, HdfLink> members = new TreeMap<>();
    for (LinkInfoMessage info : object.getMessagesOfType(LinkInfoMessage.class)) {
      boolean dense = info.getBTreeNameIndexAddress() != Constants.UNDEFINED_ADDRESS;
      (dense ? inHeap(storage, info) : object.getMessagesOfType(LinkMessage.class))
          .forEach(link -> members.put(link.getLinkName(), of(link)));
    }
    for (SymbolTableMessage table : object.getMessagesOfType(SymbolTableMessage.class)) {
      ByteBuffer texts = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
      BTreeV1 tree = BTreeV1.createGroupBTree(storage, table.getBTreeAddress());
      for (long node : tree.getChildAddresses()) {
        for (SymbolTableEntry entry :
            new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
          boolean soft = entry.getCacheType() == SOFT;
          members.put(
              text(texts, entry.getLinkNameOffset()),
              soft
                  ? new HdfLink(
                      Constants.UNDEFINED_ADDRESS, text(texts, entry.getLinkValueOffset()), "")
                  : new HdfLink(entry.getObjectHeaderAddress(), "", ""));
        }
      }
    }
    return members;
  }

  private static List<LinkMessage> inHeap(HdfStorage storage, LinkInfoMessage info) {
    FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
    return new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
        .getRecords().stream()
            .map(name -> LinkMessage.fromBuffer(heap.getId(name.getId()), storage.getSuperblock()))
            .collect(Collectors.toList());
  }

  private static String text(ByteBuffer texts, int at) {
    texts.position(at);
    return Utils.readUntilNull(texts);
  }

  /**
   * The local file that an external link means. If its path no longer holds, ever shorter ends of
   * it are tried beside the file that links to it, so a folder may be moved.
   */
  File file(File from) {
    String name = fileName.replace('\\', '/');
    if (name.matches("(?s)(//|/\\?\\?/|\\w[\\w+.-]+://).*")) {
      String fault = "links to " + fileName + ", which is no local file";
      throw ImageFiles.refusal(from, fault, "copy that file beside it and mend the link");
    }
    File folder = from.getAbsoluteFile().getParentFile();
    File found = new File(name).isAbsolute() ? new File(name) : new File(folder, name);
    for (int at = name.indexOf('/'); at >= 0 && !found.isFile(); at = name.indexOf('/', at + 1)) {
      found = new File(folder, name.substring(at + 1));
    }
    if (!found.isFile()) {
      String fault = "links to the file " + fileName + ", which is missing";
      throw ImageFiles.refusal(from, fault, "copy it along, to the same place beside this one");
    }
    return found;
  }
}
