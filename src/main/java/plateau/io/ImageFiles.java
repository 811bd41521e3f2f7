package plateau.io;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.io.TiffDecoder;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Opens images by path, and refuses those that ImageJ would open wrongly. */
public final class ImageFiles {
  private static final String RESAVE = "open it in Fiji and save it as TIFF";

  private static final short SAMPLE_FORMAT = 339;
  private static final short SIGNED = 2;

  private ImageFiles() {}

  public static ImagePlus open(File file) {
    if (file.isDirectory()) {
      return Folders.open(file);
    }
    if (!file.isFile()) {
      throw refusal(file, "does not exist", "check the path");
    }
    return Mrc.isNamed(file) ? Mrc.open(file) : openTiff(file);
  }

  private static ImagePlus openTiff(File file) {
    File absolute = file.getAbsoluteFile();
    FileInfo[] pages;
    try {
      pages =
          new TiffDecoder(absolute.getParent() + File.separator, absolute.getName()).getTiffInfo();
    } catch (IOException | RuntimeException e) {
      throw refusal(file, "cannot be read as a TIFF (" + e.getMessage() + ")", RESAVE);
    }
    if (pages == null || pages.length == 0) {
      throw refusal(file, "is not a plain TIFF", RESAVE);
    }
    for (FileInfo page : pages) {
      check(file, page);
    }
    ImagePlus image =
        new Opener().openTiff(absolute.getParent() + File.separator, absolute.getName());
    if (image == null || image.getProcessor() == null) {
      throw refusal(file, "is a kind of TIFF that ImageJ cannot open", RESAVE);
    }
    if (image.getBitDepth() == 8 && hasSignedSamples(file, pages[0].intelByteOrder)) {
      ImageStack signed = new ImageStack(image.getWidth(), image.getHeight());
      for (int plane = 1; plane <= image.getStackSize(); plane++) {
        byte[] bytes = (byte[]) image.getStack().getPixels(plane);
        float[] values = new float[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
          values[i] = bytes[i];
        }
        signed.addSlice(null, values);
      }
      image.setStack(signed, image.getNChannels(), image.getNSlices(), image.getNFrames());
    }
    return image;
  }

  /**
   * ImageJ reads signed bytes as unsigned, and does not tell; the first page's SampleFormat does.
   */
  private static boolean hasSignedSamples(File file, boolean littleEndian) {
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      ByteBuffer entry =
          ByteBuffer.allocate(12)
              .order(littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      in.readFully(entry.array(), 0, 8);
      in.seek(Integer.toUnsignedLong(entry.getInt(4)));
      in.readFully(entry.array(), 0, 2);
      for (int left = entry.getShort(0); left > 0; left--) {
        in.readFully(entry.array());
        if (entry.getShort(0) == SAMPLE_FORMAT) {
          return entry.getShort(8) == SIGNED;
        }
      }
      return false;
    } catch (IOException e) {
      throw refusal(file, "is cut short", "copy or save it again");
    }
  }

  /** ImageJ fills what a short file lacks with zeros. */
  private static void check(File file, FileInfo page) {
    if (page.width <= 0 || page.height <= 0 || page.compression == FileInfo.COMPRESSION_UNKNOWN) {
      throw refusal(file, "is damaged or has an unknown compression", RESAVE);
    }
    double end = page.getOffset();
    if (page.compression == FileInfo.COMPRESSION_NONE) {
      end += (double) page.width * page.height * page.getBytesPerPixel() * page.nImages;
    } else if (page.stripOffsets != null && page.stripLengths != null) {
      for (int i = 0; i < Math.min(page.stripOffsets.length, page.stripLengths.length); i++) {
        end =
            Math.max(
                end, (double) Integer.toUnsignedLong(page.stripOffsets[i]) + page.stripLengths[i]);
      }
    }
    if (end > file.length()) {
      throw refusal(file, "is cut short", "copy or save it again");
    }
  }

  static IllegalArgumentException refusal(File file, String cause, String remedy) {
    return new IllegalArgumentException("The image " + file + " " + cause + "; " + remedy + ".");
  }
}
