package plateau.io.hdf5;

import io.jhdf.Constants;
import io.jhdf.Utils;
import io.jhdf.checksum.ChecksumUtils;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import plateau.io.chunk.Chunk;

/**
 * The index of a data set that grows along one axis, as detectors write them. jHDF's own reader
 * fails on an index beyond 2 GB or of over 131,000 chunks, and misplaces the chunks after a gap.
 *
 * <p>The first entries lie in the index block. Then come levels, of which the k-th has 2^floor(k/2)
 * data blocks, each of 2^ceil(k/2) times the least number of entries. The index block points to the
 * first levels' data blocks, and to a secondary block for each later level.
 */
final class ExtensibleArray {
  private static final int CHECKSUM = 4;

  /** By their numbers. */
  final Map<Long, Chunk> chunks = new HashMap<>();

  private final HdfStorage storage;
  private final int plainBytes;
  private final int pointer;
  private final boolean filtered;
  private final int entry;
  private final int page;

  /** The bytes before the content of a secondary or a data block. */
  private final int lead;

  ExtensibleArray(HdfStorage storage, long address, int plainBytes) {
    this.storage = storage;
    this.plainBytes = plainBytes;
    pointer = storage.getSizeOfOffsets();
    int statistics = 6 * storage.getSizeOfLengths();
    ByteBuffer header = block(address, 12 + statistics, pointer);
    filtered = header.get(5) == 1;
    entry = header.get(6);
    int bits = header.get(7);
    int direct = header.get(8) & 0xFF;
    int least = header.get(9) & 0xFF;
    int fewest = header.get(10) & 0xFF;
    page = 1 << header.get(11);
    lead = 6 + pointer + (bits + 7) / 8;
    long index = address(header);
    if (index == Constants.UNDEFINED_ADDRESS) {
      return;
    }
    int levels = 1 + bits - Integer.numberOfTrailingZeros(least);
    int near = 2 * Integer.numberOfTrailingZeros(fewest);
    long pointers = 2L * (fewest - 1) + levels - near;
    ByteBuffer top = block(index, 6 + pointer, (long) direct * entry + pointers * pointer);
    entries(top, 0, direct);
    long first = direct;
    for (int level = 0; level < levels; level++) {
      int blocks = 1 << (level / 2);
      long each = (long) least << ((level + 1) / 2);
      if (level < near) {
        dataBlocks(top, blocks, each, first, new byte[0]);
      } else {
        secondaryBlock(address(top), blocks, each, first);
      }
      first += blocks * each;
    }
  }

  /** Tests the checksum, and moves on to the content. */
  private ByteBuffer block(long address, int skipped, long content) {
    ByteBuffer block = storage.map(address, skipped + content + CHECKSUM);
    ChecksumUtils.validateChecksum(block);
    block.position(skipped);
    return block;
  }

  private long address(ByteBuffer in) {
    long address = Utils.readBytesAsUnsignedLong(in, pointer);
    return address == -1L >>> (64 - 8 * pointer) ? Constants.UNDEFINED_ADDRESS : address;
  }

  private void secondaryBlock(long address, int blocks, long each, long first) {
    if (address != Constants.UNDEFINED_ADDRESS) {
      long bitmap = each > page ? blocks * ((each / page + 7) / 8) : 0;
      ByteBuffer block = block(address, lead, bitmap + (long) blocks * pointer);
      byte[] written = new byte[(int) bitmap];
      block.get(written);
      dataBlocks(block, blocks, each, first, written);
    }
  }

  /** A large block is cut into pages, and has a bit for each that says if it was written. */
  private void dataBlocks(ByteBuffer pointers, int blocks, long each, long first, byte[] written) {
    long pages = each > page ? each / page : 0;
    for (int k = 0; k < blocks; k++) {
      long address = address(pointers);
      if (address == Constants.UNDEFINED_ADDRESS) {
        continue;
      }
      if (pages == 0) {
        entries(block(address, lead, each * entry), first + k * each, each);
      }
      for (long p = 0, bit = k * pages; p < pages; p++, bit++) {
        if ((written[(int) (bit / 8)] << (bit % 8) & 0x80) != 0) {
          long at = address + lead + CHECKSUM + p * ((long) page * entry + CHECKSUM);
          entries(block(at, 0, (long) page * entry), first + k * each + p * page, page);
        }
      }
    }
  }

  private void entries(ByteBuffer in, long first, long count) {
    for (long number = first; number < first + count; number++) {
      long address = address(in);
      long length = filtered ? Utils.readBytesAsUnsignedLong(in, entry - pointer - 4) : plainBytes;
      int skipped = filtered ? in.getInt() : 0;
      if (address != Constants.UNDEFINED_ADDRESS) {
        chunks.put(
            number, new Chunk(storage.file, storage.place(address, length), length, skipped));
      }
    }
  }
}
