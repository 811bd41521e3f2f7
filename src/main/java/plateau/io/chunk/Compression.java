package plateau.io.chunk;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;

/** Lossless compressions. A stream that gives more or fewer bytes than are due is damaged. */
public enum Compression implements Filter {
  NONE,
  ZLIB,
  GZIP,
  ZSTD,
  /** A bare block, with no frame. */
  LZ4,
  SNAPPY,
  LZF,
  BLOSCLZ;

  /** Its tables take 150 kB, too much to make again for each small chunk. */
  private static final ThreadLocal<ZstdDecompressor> ZSTD_TABLES =
      ThreadLocal.withInitial(ZstdDecompressor::new);

  @Override
  public ByteBuffer undo(ByteBuffer stored, ByteBuffer out, int from, int to) throws EOFException {
    expand(stored, stored.remaining(), Filter.array(out), 0, out.limit());
    return out;
  }

  /** Expands the buffer's next so many bytes, and moves past them. */
  public void expand(ByteBuffer in, int length, byte[] out, int at, int size) throws EOFException {
    if (length < 0 || length > in.remaining() || size > out.length - at) {
      throw new EOFException();
    }
    int made;
    try {
      made = expand(in.array(), in.arrayOffset() + in.position(), length, out, at, size);
    } catch (IOException | DataFormatException | RuntimeException damaged) {
      made = -1;
    }
    if (made != size) {
      throw new EOFException();
    }
    in.position(in.position() + length);
  }

  private int expand(byte[] in, int from, int length, byte[] out, int at, int size)
      throws IOException, DataFormatException {
    switch (this) {
      case NONE:
        System.arraycopy(in, from, out, at, Math.min(length, size));
        return length;
      case ZLIB:
        return inflate(in, from, length, out, at, size);
      case GZIP:
        try (DataInputStream stream =
            new DataInputStream(
                new GZIPInputStream(new ByteArrayInputStream(in, from, length), 1 << 16))) {
          stream.readFully(out, at, size);
          return stream.read() < 0 ? size : -1;
        }
      case LZF:
      case BLOSCLZ:
        return lempelZiv(in, from, from + length, out, at, at + size);
      default:
        Decompressor library =
            this == ZSTD
                ? ZSTD_TABLES.get()
                : this == LZ4 ? new Lz4Decompressor() : new SnappyDecompressor();
        return library.decompress(in, from, length, out, at, size);
    }
  }

  private static int inflate(byte[] in, int from, int length, byte[] out, int at, int size)
      throws DataFormatException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(in, from, length);
      int made = inflater.inflate(out, at, size);
      // Reading on makes it test the checksum.
      made += inflater.inflate(new byte[1]);
      return inflater.finished() ? made : -1;
    } finally {
      inflater.end();
    }
  }

  /**
   * A byte under 32 announces that many literals and one more. Any other holds a match's length in
   * its top three bits, and the high part of its distance below them. BloscLZ extends LZF by longer
   * lengths and distances.
   */
  private int lempelZiv(byte[] in, int from, int end, byte[] out, int first, int last) {
    boolean extended = this == BLOSCLZ;
    ByteBuffer source = ByteBuffer.wrap(in).order(ByteOrder.nativeOrder());
    ByteBuffer target = ByteBuffer.wrap(out).order(ByteOrder.nativeOrder());
    int to = first;
    int at = from;
    while (at < end) {
      int control = in[at] & (extended && at == from ? 31 : 0xFF);
      at++;
      if (control < 32) {
        copy(source, at, target, to, control + 1, Math.min(end - at, last - to));
        at += control + 1;
        to += control + 1;
        continue;
      }
      int count = (control >> 5) + 2;
      for (boolean more = count == 9; more; at++) {
        count += in[at] & 0xFF;
        more = extended && in[at] == -1;
      }
      int back = ((control & 31) << 8 | (in[at++] & 0xFF)) + 1;
      if (extended && back == 1 << 13) {
        back += (in[at] & 0xFF) << 8 | (in[at + 1] & 0xFF);
        at += 2;
      }
      if (back > to - first || count > last - to) {
        return -1;
      }
      repeat(target, to, back, count, last - to);
      to += count;
    }
    return at == end ? to - first : -1;
  }

  /** Most runs are short, and go as one word if there is room for the bytes beyond them. */
  private static void copy(ByteBuffer in, int from, ByteBuffer out, int to, int count, int room) {
    if (count <= Long.BYTES && room >= Long.BYTES) {
      out.putLong(to, in.getLong(from));
    } else {
      System.arraycopy(Filter.array(in), from, Filter.array(out), to, count);
    }
  }

  /** A match may overlap itself, so it is copied in parts that double. */
  private static void repeat(ByteBuffer out, int to, int back, int count, int room) {
    for (int done = 0, part; done < count; done += part) {
      part = Math.min(back + done, count - done);
      copy(out, to - back, out, to + done, part, room - done);
    }
  }
}
