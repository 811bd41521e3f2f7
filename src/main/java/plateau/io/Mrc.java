package plateau.io;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Grid;

/** Reads a stack in the MRC2014 format of electron microscopy. Rows stay in the file's order. */
final class Mrc {
  private static final int HEADER = 1024;
  private static final int IMOD_STAMP = 1146047817;

  private final ByteBuffer header;
  private final int mode;

  private Mrc(ByteBuffer header) {
    // The machine stamp is often missing, but the small mode and sizes show the byte order.
    header.order(ByteOrder.LITTLE_ENDIAN);
    boolean plausible =
        IntStream.of(0, 4, 8, 12)
            .allMatch(at -> header.getInt(at) >= 0 && header.getInt(at) < 1 << 16);
    this.header = header.order(plausible ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    mode = header.getInt(12);
  }

  static boolean isNamed(File file) {
    return file.getName().matches("(?i).*\\.(mrcs?|st|ali|rec|preali)");
  }

  static ImagePlus open(File file) {
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      byte[] bytes = new byte[HEADER];
      in.readFully(bytes);
      return new Mrc(ByteBuffer.wrap(bytes)).read(file, in);
    } catch (EOFException e) {
      throw ImageFiles.refusal(file, "is cut short", "copy or save it again");
    } catch (IOException e) {
      throw ImageFiles.refusal(file, "cannot be read", "check its permissions");
    }
  }

  private ImagePlus read(File file, RandomAccessFile in) throws IOException {
    int width = header.getInt(0);
    int height = header.getInt(4);
    int planes = header.getInt(8);
    int bytes = mode == 0 ? 1 : mode == 2 ? 4 : mode == 1 || mode == 6 || mode == 12 ? 2 : 0;
    if (bytes == 0
        || Math.min(width, Math.min(height, planes)) < 1
        || header.getInt(92) < 0
        || (double) width * height * bytes > Grid.MAX_SAMPLES) {
      throw ImageFiles.refusal(
          file,
          "is no MRC stack of real numbers (mode 0, 1, 2, 6 or 12)",
          "convert it with IMOD's newstack");
    }
    if (HEADER + (double) header.getInt(92) + (double) width * height * planes * bytes
        > in.length()) {
      throw new EOFException();
    }
    in.seek(HEADER + (long) header.getInt(92));
    ImageStack stack = new ImageStack(width, height);
    byte[] plane = new byte[width * height * bytes];
    for (int z = 0; z < planes; z++) {
      in.readFully(plane);
      ByteBuffer buffer = ByteBuffer.wrap(plane).order(header.order());
      float[] pixels = new float[width * height];
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] = next(buffer);
      }
      stack.addSlice(null, pixels);
    }
    ImagePlus image = new ImagePlus(file.getName(), stack);
    calibrate(image.getCalibration());
    return image;
  }

  private float next(ByteBuffer buffer) {
    switch (mode) {
      case 0:
        // Bytes are signed, unless IMOD wrote them and did not flag them so.
        return header.getInt(152) == IMOD_STAMP && (header.getInt(156) & 1) == 0
            ? buffer.get() & 0xFF
            : buffer.get();
      case 1:
        return buffer.getShort();
      case 6:
        return buffer.getShort() & 0xFFFF;
      case 12:
        return half(buffer.getShort());
      default:
        return buffer.getFloat();
    }
  }

  private static float half(int bits) {
    int exponent = bits >> 10 & 0x1F;
    int fraction = bits & 0x3FF;
    float size =
        exponent == 0x1F
            ? Float.NaN
            : exponent == 0
                ? Math.scalb((float) fraction, -24)
                : Math.scalb((float) (1024 + fraction), exponent - 25);
    return bits < 0 ? -size : size;
  }

  /**
   * The cell's sides are in angstroms. A spacing of exactly 1 is what programs write when they know
   * none.
   */
  private void calibrate(Calibration calibration) {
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
  }
}
