package plateau.io.mrc;

import ij.measure.Calibration;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.SampleType;

/** The header of a file in the MRC2014 format (Cheng et al., 2015), with IMOD's additions. */
final class MrcHeader {
  static final int BYTES = 1024;

  // Where the fields lie, in bytes, under the names that the format gives them.
  private static final int MODE = 12;
  private static final int MX = 28;
  private static final int CELLA = 40;
  private static final int MAPC = 64;
  private static final int MAPR = 68;
  private static final int DMIN = 76;
  private static final int DMAX = 80;
  private static final int NSYMBT = 92;
  private static final int EXTTYP = 104;
  private static final int NVERSION = 108;
  private static final int NINT = 128;
  private static final int NREAL = 130;
  private static final int IMOD_STAMP = 152;
  private static final int IMOD_FLAGS = 156;

  /** The letters "IMOD", read as an integer. */
  private static final int IMOD = 1146047817;

  /** The columns, rows and sections, as they are stored. */
  final int[] sizes;

  final ByteOrder order;
  private final ByteBuffer fields;

  private MrcHeader(byte[] bytes, ByteOrder order) {
    this.order = order;
    fields = ByteBuffer.wrap(bytes).order(order);
    sizes = IntStream.range(0, 3).map(axis -> fields.getInt(4 * axis)).toArray();
  }

  /** The machine stamp is often missing, but in the wrong byte order the sizes make no sense. */
  static MrcHeader read(File file, RandomAccessFile in) throws IOException {
    byte[] bytes = ImageFiles.bytes(in, 0, BYTES);
    MrcHeader header =
        Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
            .map(order -> new MrcHeader(bytes, order))
            .filter(MrcHeader::isSound)
            .min(Comparator.comparingDouble(MrcHeader::samples))
            .orElseThrow(
                () ->
                    ImageFiles.refusal(
                        file,
                        "is no MRC stack of real numbers (mode 0, 1, 2, 6 or 12)",
                        "convert it with IMOD's newstack"));
    if (header.samples() * header.type().bytes > (double) (in.length() - header.start())) {
      throw new EOFException();
    }
    return header;
  }

  private boolean isSound() {
    return Arrays.stream(sizes).allMatch(size -> size > 0)
        && extendedBytes() >= 0
        && IntStream.of(0, 1, 2, 6, 12).anyMatch(mode -> mode == fields.getInt(MODE));
  }

  private double samples() {
    return (double) sizes[0] * sizes[1] * sizes[2];
  }

  long start() {
    return BYTES + (long) extendedBytes();
  }

  /** Integers are signed, unless IMOD's flags or the range in the header show that they are not. */
  SampleType type() {
    boolean positive = fields.getFloat(DMIN) >= 0;
    switch (fields.getInt(MODE)) {
      case 0:
        boolean unsigned =
            isImod()
                ? (fields.getInt(IMOD_FLAGS) & 1) == 0
                : positive && fields.getFloat(DMAX) > Byte.MAX_VALUE;
        return unsigned ? SampleType.UINT8 : SampleType.INT8;
      case 1:
        return positive
                && fields.getFloat(DMAX) > Short.MAX_VALUE
                && fields.getFloat(DMAX) <= 0xFFFF
            ? SampleType.UINT16
            : SampleType.INT16;
      case 2:
        return SampleType.FLOAT32;
      case 6:
        return SampleType.UINT16;
      default:
        return SampleType.FLOAT16;
    }
  }

  /** Whether the samples are bytes that nothing in the header shows to be signed or not. */
  boolean leavesSignOpen() {
    return type() == SampleType.INT8
        && !isImod()
        && !(fields.getFloat(DMIN) < 0 && fields.getFloat(DMIN) <= fields.getFloat(DMAX));
  }

  private boolean isImod() {
    return fields.getInt(IMOD_STAMP) == IMOD;
  }

  /** IMOD takes the rows of these files to run downwards, where Bio-Formats does not. */
  boolean isInvertedInImod() {
    return !isImod()
        && (fields.getInt(MAPR) == -2
            || (extendedType().startsWith("FEI") && fields.getInt(NVERSION) == 20140));
  }

  /** For x, y and z, which of the columns, rows and sections run along it. */
  int[] storedAxes() {
    List<Integer> along =
        Arrays.asList(fields.getInt(MAPC), Math.abs(fields.getInt(MAPR)), fields.getInt(MAPC + 8));
    int[] stored = IntStream.of(1, 2, 3).map(along::indexOf).toArray();
    return Arrays.stream(stored).allMatch(axis -> axis >= 0) ? stored : new int[] {0, 1, 2};
  }

  int extendedBytes() {
    return fields.getInt(NSYMBT);
  }

  String extendedType() {
    return new String(fields.array(), EXTTYP, 4, StandardCharsets.ISO_8859_1).trim();
  }

  int nint() {
    return fields.getShort(NINT);
  }

  int nreal() {
    return fields.getShort(NREAL);
  }

  /** The cell's sides are in angstroms. Programs that know no spacing write exactly 1. */
  Calibration calibration() {
    return calibration(
        Vectors.of(
            3, axis -> fields.getFloat(CELLA + 4 * axis) / (double) fields.getInt(MX + 4 * axis)));
  }

  static Calibration calibration(double... angstroms) {
    Calibration calibration = new Calibration();
    if ((angstroms[0] != 1 || angstroms[1] != 1)
        && Arrays.stream(angstroms, 0, 2).allMatch(side -> side > 0 && Double.isFinite(side))) {
      calibration.setUnit("nm");
      calibration.pixelWidth = angstroms[0] / 10;
      calibration.pixelHeight = angstroms[1] / 10;
      calibration.pixelDepth =
          (angstroms[2] > 0 && Double.isFinite(angstroms[2]) ? angstroms[2] : angstroms[0]) / 10;
    }
    return calibration;
  }
}
