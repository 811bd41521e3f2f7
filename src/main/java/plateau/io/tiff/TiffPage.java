package plateau.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.io.ImageFiles;
import plateau.io.SampleType;

/** The pixels of one directory of a TIFF. They lie in chunks, which are tiles or strips. */
final class TiffPage {
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  private static final int YCBCR = 6;
  private static final int FLOAT = 3;

  final int width;
  final int height;
  final int bits;

  /** The planes of a volumetric directory; 1 for any other. */
  final int depth;

  /** The samples of a pixel, less those of transparency. */
  final int channels;

  private final TiffTags tags;
  private final int chunkWidth;
  private final int chunkHeight;
  private final int chunkDepth;

  /** The samples of a pixel that lie together in a chunk. */
  private final int together;

  private final long[] offsets;
  private final long[] lengths;

  TiffPage(TiffTags tags) throws EOFException {
    this.tags = tags;
    width = tags.get(TiffTags.WIDTH, 0);
    height = tags.get(TiffTags.HEIGHT, 0);
    bits = tags.get(TiffTags.BITS, 1);
    int samples = tags.get(TiffTags.SAMPLES, 1);
    long extra = Arrays.stream(tags.all(TiffTags.EXTRA_SAMPLES)).filter(kind -> kind != 0).count();
    channels = samples - (int) extra;
    boolean tiled = tags.has(TiffTags.TILE_WIDTH);
    chunkWidth = tags.get(TiffTags.TILE_WIDTH, width);
    chunkHeight =
        tiled
            ? tags.get(TiffTags.TILE_HEIGHT, 0)
            : Math.min(height, tags.get(TiffTags.STRIP_ROWS, height));
    depth = tags.get(TiffTags.DEPTH, 1);
    chunkDepth = tiled ? tags.get(TiffTags.TILE_DEPTH, 1) : 1;
    together = tags.get(TiffTags.PLANAR, 1) == 2 ? 1 : samples;
    offsets =
        tags.all(tags.has(TiffTags.TILE_OFFSETS) ? TiffTags.TILE_OFFSETS : TiffTags.STRIP_OFFSETS);
    lengths = tags.all(tags.has(TiffTags.TILE_BYTES) ? TiffTags.TILE_BYTES : TiffTags.STRIP_BYTES);
    if (IntStream.of(width, height, bits, channels, chunkWidth, chunkHeight, depth, chunkDepth)
            .anyMatch(size -> size < 1)
        || bits > 128
        || samples > 0xFFFF
        || (double) chunkHeight * chunkDepth > Integer.MAX_VALUE
        || (double) across() * down() * deep() * samples > (double) offsets.length * together
        || (compression() != TiffCodecs.NONE && lengths.length < offsets.length)) {
      throw new EOFException();
    }
  }

  private int across() {
    return (width - 1) / chunkWidth + 1;
  }

  private int down() {
    return (height - 1) / chunkHeight + 1;
  }

  private int deep() {
    return (depth - 1) / chunkDepth + 1;
  }

  private long rowBytes() {
    return ((long) chunkWidth * together * bits + 7) / 8;
  }

  int compression() {
    return tags.get(TiffTags.COMPRESSION, TiffCodecs.NONE);
  }

  boolean isColour() {
    return tags.get(TiffTags.PHOTOMETRIC, 1) == RGB || tags.get(TiffTags.PHOTOMETRIC, 1) == YCBCR;
  }

  /** Whether {@link #rows} can read it. */
  boolean isPlain() {
    return TiffCodecs.knows(compression())
        && tags.get(TiffTags.PHOTOMETRIC, 1) <= PALETTE
        && tags.get(TiffTags.FILL_ORDER, 1) == 1;
  }

  /** Null for unsigned integers that are packed in an odd number of bits. */
  @Nullable SampleType type() {
    int format = tags.get(TiffTags.FORMAT, 1);
    String name = (format == 2 ? "INT" : format == FLOAT ? "FLOAT" : "UINT") + bits;
    return Arrays.stream(SampleType.values())
        .filter(type -> type.name().equals(name))
        .findFirst()
        .orElse(null);
  }

  boolean holdsRealNumbers() {
    int format = tags.get(TiffTags.FORMAT, 1);
    boolean packed = format == 1 && bits <= 16 && predictor() == 1;
    return format <= 4
        && predictor() <= 3
        && (type() != null || packed)
        && Arrays.stream(tags.all(TiffTags.BITS)).allMatch(each -> each == bits);
  }

  private int predictor() {
    return compression() == TiffCodecs.NONE || compression() == TiffCodecs.PACKBITS
        ? 1
        : tags.get(TiffTags.PREDICTOR, 1);
  }

  long start() {
    return offsets[0];
  }

  /** The last strip may be short, but no tile is. */
  private int rowsOf(int chunk) {
    return tags.has(TiffTags.TILE_WIDTH)
        ? chunkHeight * chunkDepth
        : Math.min(chunkHeight, height - chunk % down() * chunkHeight);
  }

  /** Throws unless every chunk lies within a file of that length, and could hold its rows. */
  void checkWithin(long length) throws EOFException {
    for (int chunk = 0; chunk < offsets.length; chunk++) {
      double expanded = (double) rowBytes() * rowsOf(chunk);
      double size = compression() == TiffCodecs.NONE ? expanded : (double) lengths[chunk];
      if (offsets[chunk] < 8
          || size < 1
          || size > (double) (length - offsets[chunk])
          || expanded > size * TiffCodecs.mostGrowth(compression())) {
        throw new EOFException();
      }
    }
  }

  /** The bytes that reading holds at once, besides the values. */
  double workingBytes() {
    return (double) rowBytes() * (compression() == TiffCodecs.NONE ? 1 : chunkHeight * chunkDepth);
  }

  double[] rows(RandomAccessFile in, int channel, int z, int[] rows) throws IOException {
    double[] values = new double[rows.length * width];
    SampleType type = type();
    int line = (int) rowBytes();
    boolean raw = compression() == TiffCodecs.NONE;
    int layer = channel / together * deep() + z / chunkDepth;
    // The rows of a tile that belong to the planes before this one.
    int above = z % chunkDepth * chunkHeight;
    for (int column = 0; column < across(); column++) {
      int left = column * chunkWidth;
      int count = Math.min(chunkWidth, width - left);
      // The bytes hold the image's rows from top up to but excluding end.
      ByteBuffer bytes = ByteBuffer.allocate(0);
      for (int k = 0, top = 0, end = 0; k < rows.length; k++) {
        if (rows[k] >= end) {
          int chunk = (layer * down() + rows[k] / chunkHeight) * across() + column;
          int first = rows[k] - rows[k] % chunkHeight;
          int last = (int) Math.min(height, (long) first + chunkHeight);
          top = raw ? rows[k] : first;
          end = raw ? top + SampleType.run(rows, k, last, line) : last;
          long at = offsets[chunk] + (long) (above + top - first) * line;
          long length = (long) (end - top) * line;
          bytes = raw ? TiffTags.read(in, at, length, tags.order) : expand(in, chunk);
        }
        int start = ((raw ? 0 : above) + rows[k] - top) * line;
        if (type != null) {
          int from = start + channel % together * type.bytes;
          type.read(bytes, from, together * type.bytes, values, k * width + left, count);
        }
        for (int x = 0; type == null && x < count; x++) {
          values[k * width + left + x] =
              unpack(bytes, 8L * start + ((long) x * together + channel % together) * bits);
        }
      }
    }
    return values;
  }

  private ByteBuffer expand(RandomAccessFile in, int chunk) throws IOException {
    int line = (int) rowBytes();
    byte[] packed = ImageFiles.bytes(in, offsets[chunk], lengths[chunk]);
    ByteBuffer bytes =
        ByteBuffer.wrap(TiffCodecs.expand(compression(), packed, line * rowsOf(chunk)))
            .order(predictor() == FLOAT ? ByteOrder.BIG_ENDIAN : tags.order);
    for (int start = 0; predictor() > 1 && start < bytes.capacity(); start += line) {
      if (predictor() == FLOAT) {
        TiffCodecs.undoFloatPredictor(bytes.array(), start, line, together, bits / 8);
      } else {
        TiffCodecs.undoDifferences(bytes, start, line, together, bits / 8);
      }
    }
    return bytes;
  }

  private int unpack(ByteBuffer bytes, long first) {
    int value = 0;
    for (long bit = first; bit < first + bits; bit++) {
      value = value << 1 | (bytes.get((int) (bit >> 3)) >> (7 - (int) (bit & 7)) & 1);
    }
    return value;
  }
}
