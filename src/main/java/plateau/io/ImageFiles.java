package plateau.io;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import plateau.array.Grid;
import plateau.array.Memory;

/**
 * The one way in for images by path. Opening reads the headers and checks that all pixels are
 * there; the pixels are read when they are needed.
 */
public final class ImageFiles {
  static final String RESAVE = "open it in Fiji and save it as TIFF";

  /** Reads from an open file. */
  interface Reading<T> {
    T from(RandomAccessFile in) throws IOException;
  }

  private ImageFiles() {}

  /** Whether the path is that of an image rather than a table. */
  public static boolean isImage(File file) {
    return file.isDirectory()
        || MrcReader.isNamed(file)
        || file.getName().matches("(?i).*\\.(tiff?|tf8|btf|png|jpe?g|gif|bmp)");
  }

  public static Raster open(File file) {
    if (file.isDirectory()) {
      return TiffFolderReader.open(file);
    }
    if (!file.isFile()) {
      throw refusal(file, "does not exist", "check the path");
    }
    Raster image =
        MrcReader.isNamed(file)
            ? MrcReader.open(file)
            : reading(file, TiffTags::isTiff) ? TiffReader.open(file) : ImageIoReader.open(file);
    checkPlane(file, image.width(), image.height());
    return image;
  }

  static void checkPlane(File file, long width, long height) {
    Memory.require(
        12.0 * width * height,
        "One plane of the image " + file + ", of " + width + " x " + height + " pixels,",
        "crop or bin it");
    if ((double) width * height > Grid.MAX_SAMPLES || width > Grid.MAX_SAMPLES / 64) {
      throw refusal(file, "has planes too large for one array", "crop or bin it");
    }
  }

  /** Turns what goes wrong into a refusal. */
  static <T> T reading(File file, Reading<T> work) {
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      return work.from(in);
    } catch (EOFException e) {
      throw refusal(file, "is cut short or damaged", "copy or save it again");
    } catch (IOException e) {
      throw refusal(
          file, "cannot be read (" + e.getMessage() + ")", "check the file and its permissions");
    }
  }

  static IllegalArgumentException refusal(File file, String cause, String remedy) {
    return new IllegalArgumentException("The image " + file + " " + cause + "; " + remedy + ".");
  }
}
