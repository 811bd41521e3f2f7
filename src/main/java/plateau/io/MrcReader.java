package plateau.io;

import ij.measure.Calibration;
import java.io.EOFException;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a stack in the MRC2014 format of electron microscopy. Rows stay in the file's order. */
final class MrcReader {
  private static final int HEADER = 1024;
  private static final int IMOD_STAMP = 1146047817;

  private final ByteBuffer header;

  private MrcReader(ByteBuffer header) {
    // The machine stamp is often missing, but the small mode and sizes show the byte order.
    header.order(ByteOrder.LITTLE_ENDIAN);
    boolean plausible =
        IntStream.of(0, 4, 8, 12)
            .allMatch(at -> header.getInt(at) >= 0 && header.getInt(at) < 1 << 16);
    this.header = header.order(plausible ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
  }

  static boolean isNamed(File file) {
    return file.getName().matches("(?i).*\\.(mrcs?|st|ali|rec|preali)");
  }

  static Raster open(File file) {
    return ImageFiles.reading(
        file,
        in -> {
          byte[] bytes = new byte[HEADER];
          in.readFully(bytes);
          return new MrcReader(ByteBuffer.wrap(bytes)).raster(file);
        });
  }

  private Raster raster(File file) throws EOFException {
    int width = header.getInt(0);
    int height = header.getInt(4);
    int planes = header.getInt(8);
    SampleType type = type();
    if (type == null || Math.min(width, Math.min(height, planes)) < 1 || header.getInt(92) < 0) {
      throw ImageFiles.refusal(
          file,
          "is no MRC stack of real numbers (mode 0, 1, 2, 6 or 12)",
          "convert it with IMOD's newstack");
    }
    long start = HEADER + (long) header.getInt(92);
    if ((double) width * height * planes * type.bytes > (double) (file.length() - start)) {
      throw new EOFException();
    }
    return new Raster(
        file.getName(),
        new int[] {width, height, 1, planes},
        calibration(),
        type.planes(file, start, width, height, header.order()));
  }

  private @Nullable SampleType type() {
    switch (header.getInt(12)) {
      case 0:
        // Bytes are signed, unless IMOD wrote them and did not flag them so.
        return header.getInt(152) == IMOD_STAMP && (header.getInt(156) & 1) == 0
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

  /**
   * The cell's sides are in angstroms. A spacing of exactly 1 is what programs write when they know
   * none.
   */
  private Calibration calibration() {
    Calibration calibration = new Calibration();
    double[] spacing =
        IntStream.range(0, 3)
            .mapToDouble(
                axis -> header.getFloat(40 + 4 * axis) / (double) header.getInt(28 + 4 * axis))
            .toArray();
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
