package plateau.io.tiff;

import ij.measure.Calibration;
import java.io.EOFException;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.array.Grid;
import plateau.array.Memory;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.Raster;
import plateau.io.SampleType;
import plateau.io.imageio.ImageIoReader;

/** One TIFF as the stack of its pages. Thumbnails are left out. */
final class TiffFile {
  final File file;
  final String description;
  final TiffDescription notes;
  final Calibration calibration;

  /** With the samples of a pixel as channels, and values as they are stored. */
  final Raster pages;

  private final TiffPage first;

  /** The directories that are pages. */
  private final int[] kept;

  static TiffFile read(File file) {
    return ImageFiles.reading(file, in -> new TiffFile(file, TiffTags.readAll(in)));
  }

  private TiffFile(File file, List<TiffTags> all) throws EOFException {
    this.file = file;
    kept = Vectors.indices(all.size(), k -> all.get(k).get(TiffTags.SUBFILE, 0) % 2 == 0);
    if (kept.length == 0) {
      throw new EOFException();
    }
    List<TiffPage> stored = new ArrayList<>();
    long length = file.length();
    for (int k : kept) {
      TiffPage page = new TiffPage(all.get(k));
      stored.add(page);
      check(file, page, stored.get(0), length);
    }
    first = stored.get(0);
    description = all.get(0).description();
    notes = new TiffDescription(all.get(kept[0]), description, first.bits);
    calibration = notes.calibration;
    int claimed = notes.images(first);
    pages =
        kept.length == 1 && claimed > first.depth
            ? continued(claimed, all.get(0), length)
            : paged(stored);
    if (claimed > pages.planes()) {
      throw new EOFException();
    }
  }

  private Raster paged(List<TiffPage> stored) throws EOFException {
    int channels = first.channels;
    int depth = first.depth;
    if ((double) depth * channels * stored.size() > Integer.MAX_VALUE) {
      throw new EOFException();
    }
    Raster.Source own =
        (plane, rows) ->
            ImageFiles.reading(
                file,
                in ->
                    stored
                        .get(plane / channels / depth)
                        .rows(in, plane % channels, plane / channels % depth, rows));
    return Raster.blank(file.getName(), first.width, first.height, channels, depth * stored.size())
        .from(
            stored.stream().allMatch(TiffPage::isPlain)
                ? own
                : ImageIoReader.pages(file, kept, first.width, first.height, channels));
  }

  /**
   * ImageJ past 4 GB, tifffile and MetaMorph may write one directory, and all planes after the
   * first.
   */
  private Raster continued(int count, TiffTags tags, long length) throws EOFException {
    SampleType type = first.type();
    if (type == null
        || tags.get(TiffTags.SAMPLES, 1) > 1
        || first.compression() != TiffCodecs.NONE) {
      throw ImageFiles.refusal(
          file,
          "has one directory for " + count + " planes that are in colour, compressed or missing",
          ImageFiles.RESAVE);
    }
    if ((double) first.width * first.height * type.bytes * count
        > (double) (length - first.start())) {
      throw new EOFException();
    }
    return Raster.blank(file.getName(), first.width, first.height, 1, count)
        .from(type.planes(file, first.start(), first.width, first.height, tags.order));
  }

  private static void check(File file, TiffPage page, TiffPage first, long length)
      throws EOFException {
    boolean sameSize = page.width == first.width && page.height == first.height;
    if (!sameSize || page.channels != first.channels || page.depth != first.depth) {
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
    if (!page.isPlain() && (page.depth > 1 || !ImageIoReader.knows(page.compression()))) {
      throw ImageFiles.refusal(
          file,
          "has a compression (" + page.compression() + ") or colour model that Plateau cannot read",
          ImageFiles.RESAVE);
    }
  }

  /** The first page from that directory on. */
  int pageFrom(int directory) {
    int found = Arrays.binarySearch(kept, directory);
    return pages.slices() > kept.length ? directory : found < 0 ? -found - 1 : found;
  }

  /** A page's channels. */
  Raster page(int index) {
    return pages
        .shaped(pages.channels(), 1, 1)
        .from((channel, rows) -> pages.rows(pages.index(channel, index, 0), rows));
  }

  Raster coloured(Raster image) {
    return first.isColour() ? image.inColour() : image;
  }
}
