package plateau.io;

import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** The formats in which images are written. */
public enum ImageFormat {
  /** Uncompressed, in strips. */
  TIFF("tif") {
    @Override
    public void write(ImagePlus image, OutputStream out) throws IOException {
      new TiffEncoder(describe(image)).write(out);
    }
  },

  PNG("png") {
    @Override
    public void write(ImagePlus image, OutputStream out) throws IOException {
      ImageIO.write(image.getBufferedImage(), "png", out);
    }
  };

  private static final Pattern IMAGE_NAME = Pattern.compile("(?i).*\\.(tif|png|jpe?g|gif|bmp)f?");

  private final String extension;

  ImageFormat(String extension) {
    this.extension = extension;
  }

  public abstract void write(ImagePlus image, OutputStream out) throws IOException;

  /** All that ImageJ's encoder needs. */
  static FileInfo describe(ImagePlus image) {
    FileInfo info = image.getFileInfo();
    ImageStack stack = image.getStack();
    info.description = new FileSaver(image).getDescriptionString();
    info.info = image.getInfoProperty();
    info.sliceLabels =
        IntStream.rangeClosed(1, stack.size())
            .mapToObj(stack::getSliceLabel)
            .toArray(String[]::new);
    info.virtualStack = stack.isVirtual() ? (VirtualStack) stack : null;
    return info;
  }

  /**
   * Refuses a name that promises an image of another format than the one that is written, if one
   * is.
   */
  public static void checkName(String key, File file, Optional<ImageFormat> written) {
    Matcher name = IMAGE_NAME.matcher(file.getName());
    if (name.matches()
        && !written
            .filter(format -> format.extension.equalsIgnoreCase(name.group(1)))
            .isPresent()) {
      throw new IllegalArgumentException(
          key
              + " is "
              + file
              + written
                  .map(
                      format ->
                          ", but a "
                              + format
                              + " is written; end the name in ."
                              + format.extension
                              + ".")
                  .orElse(", but no image is written there; choose another ending."));
    }
  }
}
