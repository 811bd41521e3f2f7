package plateau.io.hdf5;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import plateau.io.SampleType;
import plateau.io.chunk.Chunk;
import plateau.io.chunk.ChunkFormat;
import plateau.io.chunk.ChunkedArray;
import plateau.io.chunk.Filter;

/** Sees a data set of any layout as chunks: a contiguous one has a chunk for each plane. */
final class HdfLayout {
  private final HdfStorage storage;
  private final DataLayoutMessage layout;
  private final DataSpace space;
  private final int[] shape;
  private final int[] extents;
  private final SampleType type;
  private final ByteOrder order;
  private final double[] fill = {0};

  private HdfLayout(HdfStorage storage, ObjectHeader header) {
    this.storage = storage;
    layout = header.getMessageOfType(DataLayoutMessage.class);
    space = header.getMessageOfType(DataSpaceMessage.class).getDataSpace();
    shape = space.getDimensions().length == 0 ? new int[] {1} : space.getDimensions();
    DataTypeMessage message = header.getMessageOfType(DataTypeMessage.class);
    if (message.isMessageShared()) {
      throw new UnsupportedHdfException("a named type");
    }
    DataType stored = message.getDataType();
    stored = stored instanceof EnumDataType ? ((EnumDataType) stored).getBaseType() : stored;
    type = type(stored);
    order = ((OrderedDataType) stored).getByteOrder();
    extents = extents();
    for (FillValueMessage value : header.getMessagesOfType(FillValueMessage.class)) {
      if (value.isFillValueDefined()) {
        type.read(value.getFillValue().order(order), 0, 0, fill, 0, 1);
      }
    }
  }

  static ChunkedArray read(HdfTree.Node node, String name) {
    HdfStorage storage = node.storage;
    HdfLayout own = storage.parse(name, () -> new HdfLayout(storage, node.header));
    List<Filter> filters = HdfFilters.of(node, name, own.type.bytes);
    ChunkFormat format = new ChunkFormat(own.extents, own.type, own.order, filters);
    format.check(storage.file, own.shape);
    Chunk.Store store = storage.parse(name, () -> own.store((int) format.bytes()));
    return new ChunkedArray(storage.file, own.shape, format, store, own.fill[0]);
  }

  private static SampleType type(DataType stored) {
    int bits = 8 * stored.getSize();
    char kind = '?';
    if (stored instanceof FixedPoint && ((FixedPoint) stored).getBitPrecision() == bits) {
      kind = ((FixedPoint) stored).isSigned() ? 'i' : 'u';
    } else if (stored instanceof FloatingPoint) {
      int exponent = ((FloatingPoint) stored).getExponentSize();
      kind = exponent == (bits == 16 ? 5 : bits == 32 ? 8 : 11) ? 'f' : '?';
    }
    return SampleType.of(kind, stored.getSize())
        .orElseThrow(() -> new UnsupportedHdfException("no ordinary real numbers"));
  }

  private int[] extents() {
    if (layout instanceof ChunkedDataLayoutMessage) {
      return ((ChunkedDataLayoutMessage) layout).getChunkDimensions();
    }
    if (layout instanceof ChunkedDataLayoutMessageV4) {
      // The last is the size of a number.
      int[] all = ((ChunkedDataLayoutMessageV4) layout).getChunkDimensions();
      return Arrays.copyOf(all, all.length - 1);
    }
    int[] plane = shape.clone();
    if (layout instanceof ContiguousDataLayoutMessage) {
      Arrays.fill(plane, 0, Math.max(0, plane.length - 2), 1);
    }
    return plane;
  }

  private Chunk.Store store(int bytes) {
    if (layout instanceof CompactDataLayoutMessage) {
      ByteBuffer stored = ((CompactDataLayoutMessage) layout).getDataBuffer();
      byte[] all = new byte[stored.remaining()];
      stored.get(all);
      Chunk only = new Chunk(storage.file, all);
      return cell -> only;
    }
    ChunkIndex index = new ChunkIndex(storage, shape, extents, bytes);
    if (layout instanceof ChunkedDataLayoutMessage) {
      return index.inTree(((ChunkedDataLayoutMessage) layout).getBTreeAddress());
    }
    if (layout instanceof ChunkedDataLayoutMessageV4) {
      return index.of((ChunkedDataLayoutMessageV4) layout, space.getMaxSizes());
    }
    ContiguousDataLayoutMessage whole = (ContiguousDataLayoutMessage) layout;
    if (whole.getAddress() == Constants.UNDEFINED_ADDRESS) {
      return cell -> null;
    }
    if (whole.getSize() >= 0 && whole.getSize() != space.getTotalLength() * type.bytes) {
      throw new HdfException("The sizes disagree");
    }
    return index.inLine(whole.getAddress(), Arrays.stream(shape).asLongStream().toArray());
  }
}
