package plateau.io.zeiss;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Grid;
import plateau.array.Memory;
import plateau.io.ImageFiles;

/**
 * The streams of an OLE2 compound file, by Microsoft's specification [MS-CFB]. No sector may belong
 * to two streams, so a damaged file cannot claim more than it holds.
 */
final class CompoundFile {
  private static final long SIGNATURE = 0xD0CF11E0A1B11AE1L;
  private static final int HEADER_BYTES = 512;
  private static final int END_OF_CHAIN = -2;

  // Where the header's fields lie, in bytes.
  private static final int SECTOR_SHIFT = 30;
  private static final int FAT_SECTORS = 44;
  private static final int FIRST_DIRECTORY = 48;
  private static final int FIRST_MINI_FAT = 60;
  private static final int FIRST_DIFAT = 68;
  private static final int DIFAT = 76;

  // Those of an entry of the directory.
  private static final int ENTRY_BYTES = 128;
  private static final int NAME_BYTES = 64;
  private static final int TYPE = 66;
  private static final int LEFT = 68;
  private static final int RIGHT = 72;
  private static final int CHILD = 76;
  private static final int START = 116;
  private static final int SIZE = 120;
  private static final int STREAM = 2;

  /** A shorter stream lies in the mini stream's sectors of 64 bytes. */
  private static final int MINI_CUTOFF = 4096;

  private static final int MINI_BYTES = 64;

  /** Far deeper than a scan's storages nest; it bounds the memory of the paths. */
  private static final int LONGEST_PATH = 500;

  private final int sectorBytes;
  private final Map<String, Entry> streams = new HashMap<>();

  /** A stream: its length, and the sectors that hold it. */
  static final class Entry {
    final long length;
    private final int[] sectors;
    private final int sectorBytes;

    /** The mini stream, if the sectors are its own and not the file's. */
    private final @Nullable Entry within;

    private Entry(long length, int[] sectors, int sectorBytes, @Nullable Entry within) {
      this.length = length;
      this.sectors = sectors;
      this.sectorBytes = sectorBytes;
      this.within = within;
    }

    /** Reads neighbouring sectors together. */
    ByteBuffer read(RandomAccessFile in, long at, long count) throws IOException {
      if (at + count > length || count > Grid.MAX_SAMPLES) {
        throw new EOFException();
      }
      ByteBuffer all = ByteBuffer.allocate((int) count).order(ByteOrder.LITTLE_ENDIAN);
      for (int done = 0, part; done < count; done += part) {
        int first = (int) ((at + done) / sectorBytes);
        long skipped = (at + done) % sectorBytes;
        int run = 1;
        while ((long) run * sectorBytes - skipped < count - done
            && sectors[first + run] == sectors[first] + run) {
          run++;
        }
        part = (int) Math.min(count - done, (long) run * sectorBytes - skipped);
        long place = (long) sectors[first] * sectorBytes + skipped;
        if (within == null) {
          // The header takes the room of one sector.
          in.seek(place + sectorBytes);
          in.readFully(all.array(), done, part);
        } else {
          System.arraycopy(within.read(in, place, part).array(), 0, all.array(), done, part);
        }
      }
      return all;
    }
  }

  /** An allocation table, which gives each sector's successor. */
  private static final class Table {
    private final int[] next;
    private final BitSet taken = new BitSet();
    private final int sectorBytes;
    private final long room;
    private final @Nullable Entry within;

    Table(ByteBuffer entries, int sectorBytes, long room, @Nullable Entry within) {
      next = new int[entries.capacity() / 4];
      entries.asIntBuffer().get(next);
      this.sectorBytes = sectorBytes;
      this.room = room;
      this.within = within;
    }

    /** With a negative length, the stream is as long as its chain. */
    Entry chain(int start, long length) throws EOFException {
      IntStream.Builder sectors = IntStream.builder();
      long held = 0;
      for (int at = start; length < 0 ? at != END_OF_CHAIN : held < length; at = next[at]) {
        long needed = length < 0 ? sectorBytes : Math.min(sectorBytes, length - held);
        if (at < 0
            || at >= next.length
            || taken.get(at)
            || (long) at * sectorBytes + needed > room) {
          throw new EOFException();
        }
        taken.set(at);
        sectors.add(at);
        held += sectorBytes;
      }
      return new Entry(length < 0 ? held : length, sectors.build().toArray(), sectorBytes, within);
    }
  }

  CompoundFile(RandomAccessFile in) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(ImageFiles.bytes(in, 0, HEADER_BYTES));
    boolean signed = header.getLong(0) == SIGNATURE;
    int shift = header.order(ByteOrder.LITTLE_ENDIAN).getShort(SECTOR_SHIFT);
    if (!signed || (shift != 9 && shift != 12)) {
      throw new EOFException();
    }
    sectorBytes = 1 << shift;
    Table fat = new Table(whole(in, fat(in, header)), sectorBytes, in.length() - sectorBytes, null);
    ByteBuffer directory = whole(in, fat.chain(header.getInt(FIRST_DIRECTORY), -1));
    if (directory.capacity() == 0) {
      throw new EOFException();
    }
    Entry mini = fat.chain(directory.getInt(START), size(directory, 0));
    ByteBuffer miniFat =
        whole(in, fat.chain(header.getInt(FIRST_MINI_FAT), mini.length == 0 ? 0 : -1));
    walk(directory, fat, new Table(miniFat, MINI_BYTES, mini.length, mini));
  }

  private static ByteBuffer whole(RandomAccessFile in, Entry entry) throws IOException {
    Memory.require(3.0 * entry.length, "The index of the .txrm", "export its frames as TIFF");
    return entry.read(in, 0, entry.length);
  }

  /** The header lists the table's first sectors, and a chain of further sectors the rest. */
  private Entry fat(RandomAccessFile in, ByteBuffer header) throws IOException {
    long count = header.getInt(FAT_SECTORS);
    if (count < 1 || count * sectorBytes > in.length()) {
      throw new EOFException();
    }
    int[] sectors = new int[(int) count];
    ByteBuffer list = header;
    int more = header.getInt(FIRST_DIFAT);
    for (int k = 0, at = DIFAT, end = HEADER_BYTES; k < count; k++, at += 4) {
      if (at == end) {
        list =
            ByteBuffer.wrap(ImageFiles.bytes(in, (more + 1L) * sectorBytes, sectorBytes))
                .order(ByteOrder.LITTLE_ENDIAN);
        at = 0;
        end = sectorBytes - 4;
        more = list.getInt(end);
      }
      sectors[k] = list.getInt(at);
      if (sectors[k] < 0) {
        throw new EOFException();
      }
    }
    return new Entry(count * sectorBytes, sectors, sectorBytes, null);
  }

  /** With small sectors, old writers leave rubbish in the upper half. */
  private long size(ByteBuffer directory, int at) {
    return directory.getLong(at + SIZE)
        & (sectorBytes == HEADER_BYTES ? 0xFFFFFFFFL : Long.MAX_VALUE);
  }

  /** The members of a storage form a binary tree under its child. */
  private void walk(ByteBuffer directory, Table fat, Table miniFat) throws EOFException {
    String[] parents = new String[directory.capacity() / ENTRY_BYTES];
    Deque<Integer> waiting = new ArrayDeque<>(Collections.singleton(0));
    parents[0] = "";
    while (!waiting.isEmpty()) {
      int id = waiting.pop();
      int at = id * ENTRY_BYTES;
      int bytes = Math.max(0, Math.min(NAME_BYTES, directory.getChar(at + NAME_BYTES)) - 2);
      String name =
          new String(
              directory.array(), directory.arrayOffset() + at, bytes, StandardCharsets.UTF_16LE);
      String path = id == 0 ? "" : parents[id] + "/" + name.toLowerCase(Locale.ROOT);
      if (directory.get(at + TYPE) == STREAM) {
        long size = size(directory, at);
        streams.put(
            path, (size < MINI_CUTOFF ? miniFat : fat).chain(directory.getInt(at + START), size));
      }
      for (int link : new int[] {LEFT, RIGHT, CHILD}) {
        int other = directory.getInt(at + link);
        if (other >= parents.length
            || (other >= 0 && parents[other] != null)
            || path.length() > LONGEST_PATH) {
          throw new EOFException();
        }
        if (other >= 0) {
          parents[other] = link == CHILD ? path : parents[id];
          waiting.push(other);
        }
      }
    }
  }

  /** The stream at a path such as ImageInfo/Angles, in any letter case. */
  Optional<Entry> stream(String path) {
    return Optional.ofNullable(streams.get("/" + path.toLowerCase(Locale.ROOT)));
  }
}
