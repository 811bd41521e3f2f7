package plateau.io;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/** The formats in which images are written. */
public enum ImageFormat {
  /** Uncompressed, in strips. */
  TIFF("tif") {
    @Override
    public void write(ImagePlus image, OutputStream out) throws IOException {
      FileInfo info = image.getFileInfo();
      info.description = new FileSaver(image).getDescriptionString();
      info.sliceLabels = image.getStackSize() > 1 ? image.getStack().getSliceLabels() : null;
      new TiffEncoder(info).write(out);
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

  /** Refuses a name that promises another format. */
  public void checkName(String key, File file) {
    Matcher name = IMAGE_NAME.matcher(file.getName());
    if (name.matches() && !extension.equalsIgnoreCase(name.group(1))) {
      throw new IllegalArgumentException(
          key
              + " is "
              + file
              + ", but a "
              + this
              + " is written; end the name in ."
              + extension
              + ".");
    }
  }
}
