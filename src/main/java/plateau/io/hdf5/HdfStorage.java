package plateau.io.hdf5;

import io.jhdf.Superblock;
import io.jhdf.SymbolTableEntry;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.storage.HdfFileChannel;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.function.Supplier;
import plateau.array.Memory;
import plateau.io.ImageFiles;

/** One open HDF5 file as jHDF reads it, with every size that it claims checked first. */
final class HdfStorage extends HdfFileChannel {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n'};

  final File file;
  private final long length;

  /** The bytes that one parse may still read. It ends a structure that points back into itself. */
  private long allowance;

  private HdfStorage(File file, FileChannel channel, Superblock superblock) {
    super(channel, superblock);
    this.file = file;
    length = file.length();
  }

  /** Where the file's own part starts, after any user block; or -1 if it is no HDF5 file. */
  static long start(RandomAccessFile in) throws IOException {
    for (long at = 0; at + SIGNATURE.length <= in.length(); at = Math.max(512, 2 * at)) {
      if (Arrays.equals(SIGNATURE, ImageFiles.bytes(in, at, SIGNATURE.length))) {
        return at;
      }
    }
    return -1;
  }

  static HdfStorage open(File file) {
    long start = ImageFiles.reading(file, HdfStorage::start);
    if (start < 0) {
      throw ImageFiles.refusal(file, "is no HDF5 file", "check it, or convert HDF4 with h4toh5");
    }
    Superblock superblock =
        ImageFiles.reading(
            file,
            in -> guarded(file, "/", () -> Superblock.readSuperblock(in.getChannel(), start)));
    if (superblock.getBaseAddressByte() != start
        || superblock.getEndOfFileAddress() > file.length()) {
      throw ImageFiles.damaged(file);
    }
    try {
      return new HdfStorage(file, FileChannel.open(file.toPath()), superblock);
    } catch (IOException e) {
      throw ImageFiles.unreadable(file, e);
    }
  }

  /** The address of the root group's header. */
  long root() {
    if (getSuperblock() instanceof Superblock.SuperblockV2V3) {
      return ((Superblock.SuperblockV2V3) getSuperblock()).getRootGroupObjectHeaderAddress();
    }
    long entry = ((Superblock.SuperblockV0V1) getSuperblock()).getRootGroupSymbolTableAddress();
    return parse(
        "/", () -> new SymbolTableEntry(this, entry - getUserBlockSize()).getObjectHeaderAddress());
  }

  /** Runs jHDF on the object of that name, and turns whatever it throws into a refusal. */
  <T> T parse(String name, Supplier<T> work) {
    allowance = 4 * length + (1 << 20);
    return guarded(file, name, work);
  }

  private static <T> T guarded(File file, String name, Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException | StackOverflowError failure) {
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof UnsupportedHdfException) {
          throw unsupported(file, name, String.valueOf(cause.getMessage()));
        }
      }
      throw ImageFiles.refusal(
          file,
          "is damaged at " + name + ", or holds it in a form that is not read",
          "copy it again, or save it with h5py's defaults");
    }
  }

  private static IllegalArgumentException unsupported(File file, String name, String reason) {
    return reason.startsWith("Virtual")
        ? ImageFiles.refusal(
            file,
            "holds " + name + " as a virtual data set, which is not read",
            "store its values with h5repack -l CONTI, or open the file that it draws on")
        : ImageFiles.refusal(
            file,
            "holds " + name + " in a form that is not read (" + reason + ")",
            "save it again with h5py's defaults");
  }

  /** The place in the file of so many bytes at that address, which must all be there. */
  long place(long address, long bytes) {
    if (address < 0 || bytes < 0 || bytes > length - getUserBlockSize() - address) {
      throw new HdfException("Beyond the end of the file");
    }
    return getUserBlockSize() + address;
  }

  @Override
  public ByteBuffer readBufferFromAddress(long address, int bytes) {
    place(address, bytes);
    allowance -= bytes + 64L;
    if (allowance < 0 || bytes > Memory.limit() / 4) {
      throw new HdfException("More metadata than a sound file has");
    }
    return super.readBufferFromAddress(address, bytes);
  }

  /** Nothing is mapped: on Windows that would lock the file until the next garbage collection. */
  @Override
  public ByteBuffer map(long address, long bytes) {
    return readBufferFromAddress(address, Math.toIntExact(bytes));
  }
}
