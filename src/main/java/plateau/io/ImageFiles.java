package plateau.io;

import java.io.EOFException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import plateau.array.Grid;
import plateau.array.Memory;

/** The one way in for images by path: finds a file's {@link ScanReader}. Holds readers' helpers. */
public final class ImageFiles {
  /** The remedy for a file that is sound, but beyond the readers. */
  public static final String RESAVE = "open it in Fiji and save it as TIFF";

  /** ImageJ's plugins have a class loader of their own, which a thread's need not be. */
  private static final List<ScanReader> READERS =
      StreamSupport.stream(
              ServiceLoader.load(ScanReader.class, ScanReader.class.getClassLoader()).spliterator(),
              false)
          .collect(Collectors.toList());

  /** Reads from an open file. */
  public interface Reading<T> {
    T from(RandomAccessFile in) throws IOException;
  }

  private ImageFiles() {}

  /** Whether the path is that of an image rather than a table. */
  public static boolean isImage(File file) {
    return READERS.stream().anyMatch(reader -> reader.isNamed(file));
  }

  /** The frames alone. */
  public static Raster open(File file) {
    return scan(file).frames;
  }

  /** The frames, whose pixels are read when they are needed, and the header. */
  public static ScanFile scan(File file) {
    return scan(file, "");
  }

  /** Whether the file's format may hold many arrays. */
  public static boolean holdsArrays(File file) {
    return READERS.stream().anyMatch(each -> each instanceof ArrayReader && each.accepts(file));
  }

  /** The same for the array that is named, if the format has many. */
  public static ScanFile scan(File file, String dataset) {
    ScanReader reader = readerOf(file);
    ScanFile scan =
        reader instanceof ArrayReader
            ? ((ArrayReader) reader).open(file, dataset)
            : reader.open(file);
    checkPlane(file, scan.frames.width(), scan.frames.height());
    return scan;
  }

  /** The header and the frames' sizes, even if the frames themselves are missing. */
  public static ScanFile describe(File file, String dataset) {
    return holdsArrays(file) ? scan(file, dataset) : readerOf(file).describe(file);
  }

  private static ScanReader readerOf(File file) {
    if (!file.isFile() && !file.isDirectory()) {
      throw unreadable(file, "does not exist", "check the path", new FileNotFoundException());
    }
    Optional<ScanReader> reader = READERS.stream().filter(each -> each.accepts(file)).findFirst();
    return reader.orElseThrow(() -> unknownFormat(file));
  }

  /** Refuses a plane that could not be held. */
  public static void checkPlane(File file, long width, long height) {
    // A plane is held in 64 bits and in 32, and a stored row takes up to 64 bytes a pixel.
    String what = "One plane of the image " + file + ", of " + width + " x " + height + " pixels,";
    Memory.require(12.0 * width * height, what, "crop or bin it");
    if ((double) width * height > Grid.MAX_SAMPLES || width > Grid.MAX_SAMPLES / 64) {
      throw refusal(file, "has planes too large for one array", "crop or bin it");
    }
  }

  /** Reads so many bytes from that place, having checked that the file holds them. */
  public static byte[] bytes(RandomAccessFile in, long at, long length) throws IOException {
    if (at < 0 || length < 0 || length > Math.min(Grid.MAX_SAMPLES, in.length() - at)) {
      throw new EOFException();
    }
    byte[] bytes = new byte[(int) length];
    in.seek(at);
    in.readFully(bytes);
    return bytes;
  }

  /** Turns what goes wrong into a refusal. */
  public static <T> T reading(File file, Reading<T> work) {
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      return work.from(in);
    } catch (EOFException e) {
      throw damaged(file);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** The refusal keeps its cause, by which a cluster knows to try again. */
  public static IllegalArgumentException unreadable(File file, IOException e) {
    return unreadable(
        file, "cannot be read (" + e.getMessage() + ")", "check the file and its permissions", e);
  }

  private static IllegalArgumentException unreadable(
      File file, String fault, String remedy, IOException cause) {
    return new IllegalArgumentException(refusal(file, fault, remedy).getMessage(), cause);
  }

  public static IllegalArgumentException damaged(File file) {
    return refusal(file, "is cut short or damaged", "copy or save it again");
  }

  public static IllegalArgumentException unknownFormat(File file) {
    return refusal(file, "is in no format that Plateau reads here", RESAVE);
  }

  public static IllegalArgumentException refusal(File file, String cause, String remedy) {
    return new IllegalArgumentException("The image " + file + " " + cause + "; " + remedy + ".");
  }
}
