package plateau.io.mrc;

import ij.measure.Calibration;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.Raster;
import plateau.io.SampleType;
import plateau.io.ScanFile;
import plateau.io.ScanReader;

/** Reads a stack in the MRC2014 format (Cheng et al., 2015). Rows stay in the file's order. */
public final class MrcReader implements ScanReader {
  private static final int HEADER_BYTES = 1024;

  // Where the header's fields lie, in bytes, under the names that the format gives them.
  private static final int NX = 0;
  private static final int NY = 4;
  private static final int NZ = 8;
  private static final int MODE = 12;
  private static final int MX = 28;
  private static final int CELLA = 40;
  private static final int NSYMBT = 92;
  private static final int IMOD_STAMP = 152;
  private static final int IMOD_FLAGS = 156;

  /** The letters "IMOD", read as an integer. */
  private static final int IMOD = 1146047817;

  @Override
  public boolean isNamed(File path) {
    return path.getName().matches("(?i).*\\.(mrcs?|st|ali|rec|preali)");
  }

  @Override
  public ScanFile open(File file) {
    return ScanFile.of(ImageFiles.reading(file, in -> frames(file, header(in))));
  }

  /** The machine stamp is often missing, but the small mode and sizes show the byte order. */
  private static ByteBuffer header(RandomAccessFile in) throws IOException {
    ByteBuffer header =
        ByteBuffer.wrap(ImageFiles.bytes(in, 0, HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    boolean plausible =
        IntStream.of(NX, NY, NZ, MODE).map(header::getInt).allMatch(n -> n >= 0 && n < 1 << 16);
    return plausible ? header : header.order(ByteOrder.BIG_ENDIAN);
  }

  private static Raster frames(File file, ByteBuffer header) throws EOFException {
    int width = header.getInt(NX);
    int height = header.getInt(NY);
    int planes = header.getInt(NZ);
    SampleType type = type(header);
    if (type == null
        || Math.min(width, Math.min(height, planes)) < 1
        || header.getInt(NSYMBT) < 0) {
      throw ImageFiles.refusal(
          file,
          "is no MRC stack of real numbers (mode 0, 1, 2, 6 or 12)",
          "convert it with IMOD's newstack");
    }
    long start = HEADER_BYTES + (long) header.getInt(NSYMBT);
    if ((double) width * height * planes * type.bytes > (double) (file.length() - start)) {
      throw new EOFException();
    }
    return new Raster(
        file.getName(),
        new int[] {width, height, 1, planes},
        calibration(header),
        type.planes(file, start, width, height, header.order()));
  }

  private static @Nullable SampleType type(ByteBuffer header) {
    switch (header.getInt(MODE)) {
      case 0:
        // Bytes are signed, unless IMOD wrote them and did not flag them so.
        return header.getInt(IMOD_STAMP) == IMOD && (header.getInt(IMOD_FLAGS) & 1) == 0
            ? SampleType.UINT8
            : SampleType.INT8;
      case 1:
        return SampleType.INT16;
      case 2:
        return SampleType.FLOAT32;
      case 6:
        return SampleType.UINT16;
      case 12:
        return SampleType.FLOAT16;
      default:
        return null;
    }
  }

  /** The cell's sides are in angstroms. Programs that know no spacing write exactly 1. */
  private static Calibration calibration(ByteBuffer header) {
    Calibration calibration = new Calibration();
    double[] spacing =
        Vectors.of(
            3, axis -> header.getFloat(CELLA + 4 * axis) / (double) header.getInt(MX + 4 * axis));
    if (spacing[0] != 1
        && Arrays.stream(spacing, 0, 2).allMatch(side -> side > 0 && Double.isFinite(side))) {
      calibration.setUnit("nm");
      calibration.pixelWidth = spacing[0] / 10;
      calibration.pixelHeight = spacing[1] / 10;
      calibration.pixelDepth =
          (spacing[2] > 0 && Double.isFinite(spacing[2]) ? spacing[2] : spacing[0]) / 10;
    }
    return calibration;
  }
}
