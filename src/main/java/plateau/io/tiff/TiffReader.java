package plateau.io.tiff;

import ij.measure.Calibration;
import java.io.EOFException;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import plateau.array.Grid;
import plateau.array.Memory;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.Raster;
import plateau.io.SampleType;
import plateau.io.ScanFile;
import plateau.io.ScanReader;
import plateau.io.imageio.ImageIoReader;

/** Opens a TIFF as the stack of its pages. Thumbnails are left out. */
public final class TiffReader implements ScanReader {
  @Override
  public boolean isNamed(File path) {
    return path.getName().matches("(?i).*\\.(tiff?|tf8|btf)");
  }

  @Override
  public boolean accepts(File path) {
    return path.isFile() && ImageFiles.reading(path, TiffTags::isTiff);
  }

  @Override
  public ScanFile open(File file) {
    return ScanFile.of(ImageFiles.reading(file, in -> open(file, TiffTags.readAll(in))));
  }

  private static Raster open(File file, List<TiffTags> all) throws EOFException {
    int[] kept = Vectors.indices(all.size(), k -> all.get(k).get(TiffTags.SUBFILE, 0) % 2 == 0);
    if (kept.length == 0) {
      throw new EOFException();
    }
    List<TiffPage> pages = new ArrayList<>();
    long length = file.length();
    for (int k : kept) {
      TiffPage page = new TiffPage(all.get(k));
      pages.add(page);
      check(file, page, pages.get(0), length);
    }
    TiffPage first = pages.get(0);
    TiffDescription notes =
        new TiffDescription(all.get(kept[0]), all.get(0).description(), first.bits);
    int count = pages.size();
    int channels = first.channels;
    Raster.Source own =
        (plane, rows) ->
            ImageFiles.reading(
                file, in -> pages.get(plane / channels).rows(in, plane % channels, rows));
    Raster.Source source =
        pages.stream().allMatch(TiffPage::isPlain)
            ? own
            : ImageIoReader.pages(file, kept, first.width, first.height, channels);
    SampleType type = first.type();
    // Past 4 GB, ImageJ writes one directory, and all planes after the first.
    boolean raw = channels == 1 && first.compression() == TiffCodecs.NONE;
    if (count == 1 && notes.images() > 1 && type != null && raw) {
      count = notes.images();
      source = type.planes(file, first.start(), first.width, first.height, all.get(0).order);
      if ((double) first.width * first.height * type.bytes * count
          > (double) (length - first.start())) {
        throw new EOFException();
      }
    }
    int[] sizes = {first.width, first.height, channels, count};
    Raster stack =
        notes.describe(file, new Raster(file.getName(), sizes, new Calibration(), source));
    return first.isColour() ? stack.inColour() : stack;
  }

  private static void check(File file, TiffPage page, TiffPage first, long length)
      throws EOFException {
    boolean sameSize = page.width == first.width && page.height == first.height;
    if (!sameSize || page.channels != first.channels) {
      throw ImageFiles.refusal(
          file,
          "has pages of different sizes",
          "save the series that you want as a TIFF of its own");
    }
    if (!page.holdsRealNumbers()) {
      throw ImageFiles.refusal(
          file, "holds complex numbers or samples of an odd size", ImageFiles.RESAVE);
    }
    page.checkWithin(length);
    ImageFiles.checkPlane(file, page.width, page.height);
    if (page.workingBytes() > Grid.MAX_SAMPLES) {
      throw ImageFiles.refusal(file, "has strips or tiles of over 2 GB", ImageFiles.RESAVE);
    }
    Memory.require(page.workingBytes(), "A strip or tile of the image " + file, ImageFiles.RESAVE);
    if (!page.isPlain() && !ImageIoReader.knows(page.compression())) {
      throw ImageFiles.refusal(
          file,
          "has a compression (" + page.compression() + ") or colour model that Plateau cannot read",
          ImageFiles.RESAVE);
    }
  }
}
