package plateau.io.mrc;

import ij.measure.Calibration;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import plateau.io.ImageFiles;
import plateau.io.Raster;
import plateau.io.SampleType;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.io.ScanHeader.Fact;
import plateau.io.ScanReader;
import plateau.io.Siblings;
import plateau.io.text.Mdoc;
import plateau.monitor.WarningCode;

/**
 * Reads an MRC stack, by its own name or by its .mdoc. The file's y runs upwards, so its last row
 * comes first, as IMOD and Bio-Formats show it.
 */
public final class MrcReader implements ScanReader {
  /** Bytes are judged on so many rows, spread over the stack. */
  private static final int SAMPLED_ROWS = 256;

  @Override
  public boolean isNamed(File path) {
    return path.getName().matches("(?i).*\\.(mrcs?|st|ali|rec|preali|mdoc)");
  }

  @Override
  public ScanFile open(File path) {
    if (Mdoc.isNamed(path)) {
      Mdoc mdoc = new Mdoc(path);
      File stack = stackOf(mdoc).orElseThrow(() -> noStack(mdoc));
      return TiltSeries.joined(stack(stack), stack, path);
    }
    ScanFile own = stack(path);
    // The series' aligned copy and its tomogram share its stem.
    String bare =
        path.getName().matches("(?i).*\\.(mrc|st)") ? Siblings.stem(path) : path.getName();
    return Siblings.find(Siblings.folderOf(path), path.getName() + ".mdoc", bare + ".mdoc")
        .map(mdoc -> TiltSeries.joined(own, path, mdoc))
        .orElse(own);
  }

  @Override
  public ScanFile describe(File path) {
    Mdoc mdoc = Mdoc.isNamed(path) ? new Mdoc(path) : null;
    return mdoc != null && !stackOf(mdoc).isPresent() && mdoc.size().length > 0
        ? TiltSeries.alone(mdoc, noStack(mdoc))
        : open(path);
  }

  private static Optional<File> stackOf(Mdoc mdoc) {
    String stem = Siblings.stem(mdoc.text.file);
    return Siblings.find(
            Siblings.folderOf(mdoc.text.file), stem, stem + ".mrc", stem + ".st", mdoc.stack())
        .filter(File::isFile);
  }

  private static IllegalArgumentException noStack(Mdoc mdoc) {
    String name = mdoc.stack().isEmpty() ? Siblings.stem(mdoc.text.file) : mdoc.stack();
    return mdoc.text.refusal(
        "describes the stack " + name + ", which is missing", "put it in the same folder");
  }

  private static ScanFile stack(File file) {
    return ImageFiles.reading(file, in -> stack(file, in));
  }

  private static ScanFile stack(File file, RandomAccessFile in) throws IOException {
    MrcHeader header = MrcHeader.read(file, in);
    ImageFiles.checkPlane(file, header.sizes[0], header.sizes[1]);
    ExtendedHeader extended = new ExtendedHeader(in, header);
    Calibration voxel =
        header.calibration().scaled()
            ? header.calibration()
            : MrcHeader.calibration(extended.pixel, extended.pixel, 0);
    double wraps =
        header.leavesSignOpen() ? wraps(header, stored(file, header, SampleType.INT8)) : Double.NaN;
    Raster frames =
        upright(
                stored(file, header, wraps > 0 ? SampleType.UINT8 : header.type()),
                header.storedAxes())
            .calibrated(voxel);
    ScanHeader facts = ScanFile.of(frames).header();
    if (!Double.isNaN(wraps)) {
      facts =
          facts.withWarning(
              WarningCode.READER.with(
                  file.getName()
                      + " does not say whether its bytes are signed. They were read as "
                      + (wraps > 0 ? "unsigned" : "signed")
                      + ", which gives the smoother image."));
    }
    if (extended.angles.length > 0 && header.storedAxes()[2] == 2) {
      facts =
          facts
              .withProjections()
              .from(TiltSeries.EXTENDED)
              .withAngles(extended.angles)
              .from(TiltSeries.EXTENDED);
    }
    return new ScanFile(
        frames, header.isInvertedInImod() ? facts.that(Fact.INVERTED_IN_IMOD) : facts);
  }

  private static Raster stored(File file, MrcHeader header, SampleType type) {
    int[] sizes = header.sizes;
    return Raster.blank(file.getName(), sizes[0], sizes[1], 1, sizes[2])
        .from(type.planes(file, header.start(), sizes[0], sizes[1], header.order));
  }

  /**
   * How much more the rows vary with signed bytes than with unsigned ones; NaN if no byte is
   * negative, so that both agree.
   */
  private static double wraps(MrcHeader header, Raster signed) {
    double excess = 0;
    boolean negative = false;
    long lines = (long) header.sizes[1] * header.sizes[2];
    for (long k = 0, count = Math.min(lines, SAMPLED_ROWS); k < count; k++) {
      long line = (2 * k + 1) * lines / (2 * count);
      double[] row =
          signed.rows((int) (line / signed.height()), new int[] {(int) (line % signed.height())});
      for (int x = 0; x < row.length; x++) {
        double before = row[Math.max(0, x - 1)];
        negative |= row[x] < 0;
        excess +=
            Math.abs(row[x] - before) - Math.abs(((int) row[x] & 0xFF) - ((int) before & 0xFF));
      }
    }
    return negative ? excess : Double.NaN;
  }

  /** With the axes x, y and z, and y running downwards. */
  private static Raster upright(Raster stored, int[] axes) {
    int[] own = {stored.width(), stored.height(), stored.planes()};
    int width = own[axes[0]];
    int height = own[axes[1]];
    Raster.Source rising =
        axes[0] == 0 && axes[1] == 1
            ? stored::rows
            : Raster.byPlanes(width, z -> permuted(stored, own, axes, z));
    return Raster.blank(stored.title(), width, height, 1, own[axes[2]])
        .from(
            (plane, rows) -> {
              int last = rows.length - 1;
              int[] mirrored =
                  IntStream.rangeClosed(0, last).map(k -> height - 1 - rows[last - k]).toArray();
              return flipped(rising.rows(plane, mirrored), width);
            });
  }

  /** Reverses the order of the rows, in place. */
  static double[] flipped(double[] values, int width) {
    double[] spare = new double[width];
    for (int top = 0, bottom = values.length - width; top < bottom; top += width, bottom -= width) {
      System.arraycopy(values, top, spare, 0, width);
      System.arraycopy(values, bottom, values, top, width);
      System.arraycopy(spare, 0, values, bottom, width);
    }
    return values;
  }

  private static double[] permuted(Raster stored, int[] sizes, int[] axes, int z) {
    int[] strides = new int[3];
    strides[axes[0]] = 1;
    strides[axes[1]] = sizes[axes[0]];
    IntFunction<int[]> range =
        axis -> axis == axes[2] ? new int[] {z} : IntStream.range(0, sizes[axis]).toArray();
    int[] columns = range.apply(0);
    int[] rows = range.apply(1);
    double[] plane = new double[sizes[axes[0]] * sizes[axes[1]]];
    for (int section : range.apply(2)) {
      double[] values = stored.rows(section, rows);
      for (int k = 0; k < rows.length; k++) {
        for (int column : columns) {
          plane[column * strides[0] + rows[k] * strides[1] + section * strides[2]] =
              values[k * sizes[0] + column];
        }
      }
    }
    return plane;
  }
}
