package plateau.io.mrc;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import plateau.array.Memory;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.SampleType;

/**
 * The tilt angles and the pixel size in an MRC file's extended header, which has a record for each
 * section. The layouts are those of IMOD's description of the format, and of mrcfile.
 */
final class ExtendedHeader {
  /** The bytes that each of SerialEM's flags adds to a record. The first is the tilt. */
  private static final int[] SERIAL_EM_FIELDS = {2, 6, 4, 2, 2, 4, 2, 4, 2, 4, 2};

  /** Older FEI files have 1024 records of 32 floats, with the pixel size in the twelfth. */
  private static final int OLD_FEI_RECORD = 128;

  private static final int OLD_FEI_PIXEL = 44;

  // Where the doubles of an FEI1 or FEI2 record lie.
  private static final int ALPHA_TILT = 100;
  private static final int PIXEL_SIZE = 156;

  private static final double ANGSTROMS_A_METRE = 1e10;

  /** In degrees; none unless they are those of a tilt series. */
  double[] angles = {};

  /** In angstroms, or 0. */
  double pixel;

  private final RandomAccessFile in;
  private final MrcHeader header;

  ExtendedHeader(RandomAccessFile in, MrcHeader header) throws IOException {
    this.in = in;
    this.header = header;
    String type = header.extendedType();
    if (type.matches("FEI[12]") && header.extendedBytes() >= PIXEL_SIZE + 8) {
      int record = at(0, 4).order(ByteOrder.LITTLE_ENDIAN).getInt(0);
      readAngles(record, ALPHA_TILT, SampleType.FLOAT64, ByteOrder.LITTLE_ENDIAN);
      pixel = ANGSTROMS_A_METRE * at(PIXEL_SIZE, 8).order(ByteOrder.LITTLE_ENDIAN).getDouble(0);
    } else if (!type.matches("CCP4|MRCO|HDF5")) {
      readCounted(type);
    }
    // A volume has no angles that differ, and other programs keep other numbers there.
    DoubleSummaryStatistics range = Arrays.stream(angles).summaryStatistics();
    boolean tilts =
        range.getMax() - range.getMin() > 1 && range.getMin() >= -360 && range.getMax() <= 360;
    angles = tilts ? angles : new double[0];
  }

  /** The layouts that the header's nint and nreal describe. */
  private void readCounted(String type) throws IOException {
    int flagged =
        IntStream.range(0, SERIAL_EM_FIELDS.length)
            .map(bit -> (header.nreal() >> bit & 1) * SERIAL_EM_FIELDS[bit])
            .sum();
    boolean counted = header.nint() != 0 || header.nreal() != 0;
    if (type.equals("SERI") || (counted && flagged == header.nint() && !type.equals("AGAR"))) {
      if (header.nreal() % 2 == 1) {
        readAngles(header.nint(), 0, SampleType.INT16, header.order);
        angles = Vectors.map(angles, hundredths -> hundredths / 100);
      }
    } else if (header.extendedBytes() == 1024 * OLD_FEI_RECORD
        && header.nint() == 0
        && header.nreal() % 32 == 0) {
      readAngles(OLD_FEI_RECORD, 0, SampleType.FLOAT32, header.order);
      pixel = ANGSTROMS_A_METRE * at(OLD_FEI_PIXEL, 4).order(header.order).getFloat(0);
    } else if (header.nint() >= 0) {
      // Agard's: so many integers, and then floats, of which the first is the tilt.
      readAngles(
          4 * (header.nint() + header.nreal()),
          4 * header.nint(),
          SampleType.FLOAT32,
          header.order);
    }
  }

  private ByteBuffer at(long place, int length) throws IOException {
    return ByteBuffer.wrap(ImageFiles.bytes(in, MrcHeader.BYTES + place, length));
  }

  private void readAngles(int record, int offset, SampleType type, ByteOrder order)
      throws IOException {
    int count = header.sizes[2];
    if (record >= offset + type.bytes && (long) record * count <= header.extendedBytes()) {
      Memory.require(8.0 * count, "The extended header", "remove it with IMOD's newstack -strip");
      angles = new double[count];
      for (int k = 0; k < count; k++) {
        type.read(at((long) k * record + offset, type.bytes).order(order), 0, 0, angles, k, 1);
      }
    }
  }
}
