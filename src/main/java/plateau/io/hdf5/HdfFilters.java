package plateau.io.hdf5;

import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.EOFException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import plateau.io.ImageFiles;
import plateau.io.chunk.Blosc;
import plateau.io.chunk.Checksum;
import plateau.io.chunk.Compression;
import plateau.io.chunk.Filter;
import plateau.io.chunk.Shuffles;

/** HDF5's filters, by the numbers under which they are registered. */
final class HdfFilters {
  private static final List<String> BUILT_IN =
      Arrays.asList("", "deflate", "shuffle", "fletcher32", "szip", "nbit", "scaleoffset");

  /** The size of the whole chunk in 8 bytes, and of a block in 4, both big-endian. */
  private static final int FRAME = 12;

  private HdfFilters() {}

  /** Those of a data set whose numbers have that many bytes. */
  static List<Filter> of(HdfTree.Node node, String name, int width) {
    return node.header.getMessagesOfType(FilterPipelineMessage.class).stream()
        .flatMap(pipeline -> pipeline.getFilters().stream())
        .map(info -> filter(info, width, node, name))
        .collect(Collectors.toList());
  }

  private static Filter filter(FilterInfo info, int width, HdfTree.Node node, String name) {
    switch (info.getId()) {
      case 1:
        return Compression.ZLIB;
      case 2:
        return Shuffles.ofBytes(width);
      case 3:
        return Checksum.FLETCHER32;
      case 32000:
        return Compression.LZF;
      case 32001:
        return new Blosc();
      case 32004:
        return HdfFilters::lz4;
      case 32008:
        int[] data = Arrays.copyOf(info.getData(), 5);
        return (stored, out, from, to) ->
            bitshuffle(stored, out, width, data[3], data[4], from, to);
      case 32015:
        return Compression.ZSTD;
      default:
        String own = info.getName().replaceAll("(?s)[;\\p{Cntrl}].*", "");
        String called = info.getId() < BUILT_IN.size() ? BUILT_IN.get(info.getId()) : own;
        throw ImageFiles.refusal(
            node.storage.file,
            "holds " + name + " under the filter " + called + " (" + info.getId() + ")",
            "that is not read, so convert it with h5repack -f GZIP=1");
    }
  }

  /** Tests the frame's header, and gives the bytes of a block. */
  private static int frame(ByteBuffer in, int size) throws EOFException {
    if (in.remaining() < FRAME || in.getLong() != size) {
      throw new EOFException();
    }
    return in.getInt();
  }

  private static int nextLength(ByteBuffer in) {
    return in.remaining() < 4 ? -1 : in.getInt();
  }

  private static void skip(ByteBuffer in, int length) throws EOFException {
    if (length < 0 || length > in.remaining()) {
      throw new EOFException();
    }
    in.position(in.position() + length);
  }

  private static ByteBuffer lz4(ByteBuffer in, ByteBuffer out, int from, int to)
      throws EOFException {
    int size = out.limit();
    int block = Math.max(1, frame(in, size));
    for (int at = 0, each; at < to; at += each) {
      each = Math.min(block, size - at);
      int length = nextLength(in);
      if (at + each <= from) {
        skip(in, length);
      } else {
        (length == each ? Compression.NONE : Compression.LZ4)
            .expand(in, length, Filter.array(out), at, each);
      }
    }
    return out;
  }

  /** Blocks of a multiple of 8 numbers, each shuffled and perhaps compressed; then the rest. */
  private static ByteBuffer bitshuffle(
      ByteBuffer in, ByteBuffer out, int width, int numbers, int method, int from, int to)
      throws EOFException {
    int size = out.limit();
    Compression used =
        method == 0 ? Compression.NONE : method == 2 ? Compression.LZ4 : Compression.ZSTD;
    int block = method != 0 ? frame(in, size) : numbers == 0 ? 8192 : numbers * width;
    if (block < 1 || block % (8 * width) != 0) {
      throw new EOFException();
    }
    byte[] shuffled = new byte[Math.min(block, size)];
    int end = size - size % (8 * width);
    for (int at = 0, each; at < end; at += each) {
      each = Math.min(block, end - at);
      int length = method == 0 ? each : nextLength(in);
      if (at + each <= from || at >= to) {
        skip(in, length);
      } else {
        used.expand(in, length, shuffled, 0, each);
        Shuffles.bits(shuffled, each, width, Filter.array(out), at);
      }
    }
    Compression.NONE.expand(in, in.remaining(), Filter.array(out), end, size - end);
    return out;
  }
}
