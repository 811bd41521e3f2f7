package plateau.io.imageio;

import ij.measure.Calibration;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import plateau.io.ImageFiles;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanReader;

/**
 * What ImageIO decodes: PNG, JPEG, BMP and GIF, and TIFF pages in JPEG or fax compression. For
 * those, the command line brings TwelveMonkeys, and Java has a reader of its own from version 9.
 */
public final class ImageIoReader implements ScanReader {

  /** Uses a reader whose input is set. */
  private interface Use<T> {
    T of(ImageReader reader) throws IOException;
  }

  /** Whether the code is that of a fax or JPEG compression. */
  public static boolean knows(int tiffCompression) {
    return IntStream.of(2, 3, 4, 6, 7).anyMatch(code -> code == tiffCompression);
  }

  @Override
  public boolean isNamed(File path) {
    return path.getName().matches("(?i).*\\.(png|jpe?g|gif|bmp)");
  }

  @Override
  public boolean accepts(File path) {
    return path.isFile()
        && ImageFiles.reading(
            path, in -> ImageIO.getImageReaders(new FileImageInputStream(in)).hasNext());
  }

  @Override
  public ScanFile open(File file) {
    int[] sizes = with(file, ImageIoReader::sizes);
    Raster.Source first = pages(file, new int[1], sizes[0], sizes[1], sizes[2]);
    Raster image = new Raster(file.getName(), sizes, new Calibration(), first);
    return ScanFile.of(sizes[2] > 1 ? image.inColour() : image);
  }

  /** The width, the height and the channels. */
  private static int[] sizes(ImageReader reader) throws IOException {
    int width = reader.getWidth(0);
    ColorModel model = reader.getImageTypes(0).next().getColorModel();
    int channels = model instanceof IndexColorModel ? 1 : model.getNumColorComponents();
    return new int[] {width, reader.getHeight(0), channels};
  }

  /** The planes of those pages, with the channel running fastest. */
  public static Raster.Source pages(File file, int[] pages, int width, int height, int channels) {
    return Raster.byPlanes(
        width,
        plane ->
            with(
                file,
                reader ->
                    reader
                        .read(pages[plane / channels])
                        .getRaster()
                        .getSamples(0, 0, width, height, plane % channels, (double[]) null)));
  }

  private static <T> T with(File file, Use<T> use) {
    List<String> complaints = new ArrayList<>();
    try (ImageInputStream in = new FileImageInputStream(file)) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (readers.hasNext()) {
        ImageReader reader = readers.next();
        try {
          // The JPEG reader fills a short file with grey, and only warns.
          reader.addIIOReadWarningListener((source, warning) -> complaints.add(warning));
          reader.setInput(in);
          T result = use.of(reader);
          if (complaints.stream()
              .noneMatch(text -> text.matches("(?is).*(truncated|premature|corrupt).*"))) {
            return result;
          }
        } finally {
          reader.dispose();
        }
      }
    } catch (IIOException | EOFException | RuntimeException e) {
      complaints.add(e.toString());
    } catch (IOException e) {
      throw ImageFiles.unreadable(file, e);
    }
    throw complaints.isEmpty() ? ImageFiles.unknownFormat(file) : ImageFiles.damaged(file);
  }
}
