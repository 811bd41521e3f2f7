package plateau.io.tiff;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.TiffEncoder;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import net.imglib2.Interval;
import plateau.io.ImageFormat;
import plateau.io.OutputFiles;
import plateau.io.Pixels;
import plateau.io.PlaneStore;
import plateau.io.Raster;
import plateau.io.SampleType;
import plateau.monitor.Monitor;

/** A TIFF that is laid out first, which claims its disk space, and then filled plane by plane. */
public final class TiffStore implements PlaneStore {
  private final File file;
  private final Raster like;
  private final long start;
  private final ByteOrder order;

  /** Writes the file with planes of zeros, and with the text for Show Info. */
  public TiffStore(File file, Raster like, String info, Monitor monitor) {
    this.file = file;
    this.like = like;
    Raster.Source zeros =
        (plane, rows) -> {
          monitor.check();
          return new double[rows.length * like.width()];
        };
    ImagePlus blank = Pixels.composite(Pixels.toImageJ(like.from(zeros), true), null);
    blank.setProperty("Info", info);
    FileInfo layout = ImageFormat.describe(blank);
    layout.description = layout.description.replaceAll("\n(min|max)=.*", "");
    layout.displayRanges = null;
    OutputFiles.write(file.toPath(), file.toPath(), out -> new TiffEncoder(layout).write(out));
    start = layout.getOffset();
    order = layout.intelByteOrder ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  @Override
  public void put(int plane, double[] values) {
    put(plane, 0, 0, like.width(), Pixels.floats(values), 0, values.length);
  }

  /** Writes what {@link Raster#read} gives back for that part. */
  public void put(Interval part, float[] values) {
    int[] planes = like.planes(part);
    int width = (int) part.dimension(0);
    int area = values.length / planes.length;
    for (int k = 0; k < planes.length; k++) {
      put(planes[k], (int) part.min(0), (int) part.min(1), width, values, k * area, area);
    }
  }

  /** Writes a rectangle of that width and area into a plane. */
  private void put(int plane, int left, int top, int width, float[] values, int from, int area) {
    // Whole rows follow each other in the file, and are written about 1 MB at a time.
    int run = width == like.width() ? Math.max(1, (1 << 18) / width) * width : width;
    ByteBuffer bytes = ByteBuffer.allocate(4 * Math.min(run, area)).order(order);
    try (RandomAccessFile out = new RandomAccessFile(file, "rw")) {
      for (int first = 0; first < area; first += run) {
        int count = Math.min(run, area - first);
        bytes.asFloatBuffer().put(values, from + first, count);
        out.seek(
            start
                + 4 * (((long) plane * like.height() + top + first / width) * like.width() + left));
        out.write(bytes.array(), 0, 4 * count);
      }
    } catch (IOException e) {
      throw OutputFiles.failure(file, e);
    }
  }

  /** Frees the disk of a store that has served its turn. */
  public void delete() {
    file.delete();
  }

  @Override
  public Raster raster() {
    return like.from(SampleType.FLOAT32.planes(file, start, like.width(), like.height(), order));
  }
}
