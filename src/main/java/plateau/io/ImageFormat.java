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
import java.util.Arrays;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import plateau.array.Checks;

/** The formats in which images are written. */
public enum ImageFormat {
  /** Uncompressed, in strips. */
  TIFF {
    @Override
    public void write(ImagePlus image, OutputStream out) throws IOException {
      new TiffEncoder(describe(image)).write(out);
    }
  },

  PNG {
    @Override
    public void write(ImagePlus image, OutputStream out) throws IOException {
      ImageIO.write(image.getBufferedImage(), "png", out);
    }
  };

  private static final Pattern IMAGE_NAME =
      Pattern.compile(
          "(?i).*\\.(tif|png|jpe?g|gif|bmp|h5|hdf5?|nxs?|n5|nii|nii\\.gz|nrrd|mha|mhd|dcm|czi|nd2|ims|txr?m)f?");

  public abstract void write(ImagePlus image, OutputStream out) throws IOException;

  /** All that ImageJ's encoder needs to write what Save As would: colours and overlay too. */
  public static FileInfo describe(ImagePlus image) {
    FileInfo info = image.getFileInfo();
    ImageStack stack = image.getStack();
    FileSaver saver = new FileSaver(image);
    info.description = saver.getDescriptionString();
    info.overlay = FileSaver.getOverlay(image);
    info.info = image.getInfoProperty();
    info.sliceLabels = new String[stack.size()];
    Arrays.setAll(info.sliceLabels, k -> stack.getSliceLabel(k + 1));
    info.virtualStack = stack.isVirtual() ? (VirtualStack) stack : null;
    if (image.isComposite()) {
      saver.saveDisplayRangesAndLuts(image, info);
    } else if (image.getNChannels() > 1 && info.lutSize > 0) {
      // ImageJ opens such a file as a composite, which would paint the channels red, green and
      // blue.
      info.channelLuts =
          Collections.nCopies(image.getNChannels(), image.getProcessor().getLut().getBytes())
              .toArray(new byte[0][]);
    }
    return info;
  }

  /** Refuses a name that promises an image of another format than the one with that ending. */
  public static void checkName(String key, File file, String ending) {
    Matcher name = IMAGE_NAME.matcher(file.getName());
    boolean kept =
        VolumeFormat.of(file).isPresent()
            ? ending.equals(".tif")
            : !name.matches() || ending.equalsIgnoreCase("." + name.group(1));
    String endings = ending.equals(".tif") ? ".tif, .ome.tif, .mrc or .ome.zarr" : ending;
    Checks.require(
        kept,
        key + " is " + file + ", but that format is not written; end the name in " + endings + ".");
  }
}
