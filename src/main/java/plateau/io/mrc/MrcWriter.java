package plateau.io.mrc;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import plateau.Release;
import plateau.array.LengthUnits;
import plateau.io.PhysicalUnits;
import plateau.io.Raster;
import plateau.io.SampleType;
import plateau.io.Volume;

/** Writes MRC2014 (Cheng et al., 2015), little-endian, with the last row first. */
public final class MrcWriter {
  private static final int HEADER_BYTES = 1024;

  private MrcWriter() {}

  /** MRC has no integers of 32 bits, but floats hold every label. */
  public static void write(Volume volume, Path path) throws IOException {
    Raster image = volume.pixels;
    SampleType type = volume.type == SampleType.UINT16 ? volume.type : SampleType.FLOAT32;
    Statistics statistics = new Statistics();
    try (RandomAccessFile out = new RandomAccessFile(path.toFile(), "rw")) {
      out.seek(HEADER_BYTES);
      for (int plane = 0; plane < image.planes(); plane++) {
        double[] values = image.plane(plane).clone();
        out.write(Volume.encode(MrcReader.flipped(values, image.width()), type));
        statistics.add(values);
      }
      out.seek(0);
      out.write(header(image, type, statistics));
    }
  }

  /** The comments give the format's names of the fields. */
  private static byte[] header(Raster image, SampleType type, Statistics statistics) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    boolean volume = image.slices() > 1;
    int[] grid = {image.width(), image.height(), image.slices()};
    // NX, NY, NZ, MODE, NXSTART, NYSTART, NZSTART
    header.putInt(image.width()).putInt(image.height()).putInt(image.planes());
    header.putInt(type == SampleType.UINT16 ? 6 : 2).putInt(0).putInt(0).putInt(0);
    // MX, MY, MZ, CELLA, CELLB, MAPC, MAPR, MAPS
    Arrays.stream(grid).forEach(header::putInt);
    double[] voxel = PhysicalUnits.voxel(image.calibration);
    Optional<String> unit = PhysicalUnits.length(image.calibration.getUnit());
    double angstroms = unit.map(own -> LengthUnits.ratio(own, "\u00C5")).orElse(1 / voxel[0]);
    IntStream.range(0, 3).forEach(a -> header.putFloat((float) (grid[a] * voxel[a] * angstroms)));
    header.putFloat(90).putFloat(90).putFloat(90).putInt(1).putInt(2).putInt(3);
    // DMIN, DMAX, DMEAN, ISPG, and after a gap NVERSION
    header.putFloat((float) statistics.least).putFloat((float) statistics.most);
    header.putFloat((float) statistics.mean).putInt(volume ? 1 : 0).putInt(108, 20141);
    // MAP, MACHST, RMS, NLABL, LABEL
    header.position(208);
    header.put("MAP DD\0\0".getBytes(StandardCharsets.US_ASCII));
    header
        .putFloat((float) Math.sqrt(statistics.squares / Math.max(1, statistics.count)))
        .putInt(1);
    String label = String.format(Locale.ROOT, "%-80.80s", "Plateau " + Release.version());
    return header.put(label.getBytes(StandardCharsets.US_ASCII)).array();
  }

  /** Of the values that are not NaN, by Welford's update. */
  private static final class Statistics {
    double count;
    double least;
    double most;
    double mean;
    double squares;

    void add(double[] values) {
      for (double exact : values) {
        double value = (float) exact;
        if (!Double.isNaN(value)) {
          least = count == 0 || value < least ? value : least;
          most = count == 0 || value > most ? value : most;
          double step = value - mean;
          mean += step / ++count;
          squares += step * (value - mean);
        }
      }
    }
  }
}
