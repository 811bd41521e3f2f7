package plateau.io.chunk;

import ij.measure.Calibration;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.table.Numbers;
import plateau.monitor.WarningCode;

/** An array of any number of axes, in equal chunks, and the ways to see it as an image. */
public final class ChunkedArray {
  /** Far more than any scan or movie has. Lists with an entry for each plane must stay small. */
  private static final int MOST_PLANES = 1 << 24;

  /** The letter of an axis of length 1 that the image does not have. */
  private static final char DROPPED = '-';

  final File file;
  final int[] shape;
  final ChunkFormat format;
  private final Chunk.Store store;
  final double fill;

  /** The format has checked the shape. The fill value stands for chunks that are left out. */
  public ChunkedArray(File file, int[] shape, ChunkFormat format, Chunk.Store store, double fill) {
    this.file = file;
    this.shape = shape;
    this.format = format;
    this.store = store;
    this.fill = fill;
  }

  public int rank() {
    return shape.length;
  }

  /**
   * A letter of {@link Raster#AXES} for each axis. Names that are such letters are believed.
   * Without them, the last three axes are z, y and x, once surplus ones of length 1 are dropped.
   */
  public String axes(List<String> names) {
    String named = String.join(",", names).toLowerCase(Locale.ROOT);
    if (names.size() == shape.length
        && named.matches("(?=.*x)(?=.*y)(?!.*(\\w).*\\1)[xyczt](,[xyczt])*")) {
      return named.replace(",", "");
    }
    char[] letters = new char[shape.length];
    int surplus = shape.length - 3;
    for (int k = 0; k < shape.length && surplus > 0; k++) {
      // The last axis first, which is where many programs keep a single channel.
      int axis = (k + shape.length - 1) % shape.length;
      if (shape[axis] == 1) {
        letters[axis] = DROPPED;
        surplus--;
      }
    }
    if (surplus > 0) {
      String fault = "has an array of " + sizes(shape) + " whose axes have no names";
      throw ImageFiles.refusal(file, fault, "save it as OME-Zarr, or one volume of it alone");
    }
    for (int axis = shape.length - 1, next = 0; axis >= 0; axis--) {
      letters[axis] = letters[axis] == DROPPED ? DROPPED : "xyz".charAt(next++);
    }
    return new String(letters);
  }

  /** Such as 181 x 2 x 640. */
  public static String sizes(int[] shape) {
    return Arrays.stream(shape).mapToObj(String::valueOf).collect(Collectors.joining(" x "));
  }

  /** With a letter for each axis, as {@link #axes} gives them. */
  public Raster raster(String axes) {
    int[] own = Raster.AXES.chars().map(axes::indexOf).toArray();
    int[] sizes = Arrays.stream(own).map(axis -> axis < 0 ? 1 : shape[axis]).toArray();
    ImageFiles.checkPlane(file, sizes[0], sizes[1]);
    if ((double) sizes[2] * sizes[3] * sizes[4] > MOST_PLANES
        || (double) sizes[0] * sizes[1] * format.type.bytes > Grid.MAX_SAMPLES) {
      throw ImageFiles.refusal(file, "claims a size of " + sizes(shape), "check it, or crop it");
    }
    return new Raster(file.getName(), sizes, new Calibration(), new BandReader(this, own, sizes));
  }

  /** The same as a file's image, which warns if some of it is only the fill value. */
  public ScanFile image(String axes, Calibration calibration) {
    ScanFile image = ScanFile.of(raster(axes).calibrated(calibration));
    return gap(-1, 0)
        .map(cell -> WarningCode.UNSTORED_CHUNKS.with(Arrays.toString(cell), Numbers.format(fill)))
        .map(warning -> new ScanFile(image.frames, image.header().withWarning(warning)))
        .orElse(image);
  }

  /** The values of an array with at most one axis longer than 1. All must have been written. */
  public double[] list(String name) {
    int[] longer = Vectors.indices(shape.length, axis -> shape[axis] > 1);
    if (longer.length > 1 || gap(-1, 0).isPresent()) {
      throw ImageFiles.refusal(
          file, "has no whole list of numbers in " + name, "check that it was written to the end");
    }
    char[] axes = new char[shape.length];
    Arrays.fill(axes, DROPPED);
    axes[longer.length == 0 ? 0 : longer[0]] = 'x';
    return raster(new String(axes)).plane(0);
  }

  /** Refuses an array that lacks any part of these frames, which rise along an axis, or -1. */
  public void requireWritten(String name, int axis, int[] frames) {
    int extent = axis < 0 ? 1 : format.extents[axis];
    for (int k = 0; k < frames.length; k++) {
      boolean seen = k > 0 && frames[k] / extent == frames[k - 1] / extent;
      if (!seen && gap(axis, frames[k] / extent).isPresent()) {
        throw ImageFiles.refusal(
            file,
            "lacks frame " + (frames[k] + 1) + " of " + name + ", which was never written",
            "check that the scan ran to its end");
      }
    }
  }

  /** The first chunk that is not stored, of those with that index along an axis, or of all. */
  private Optional<int[]> gap(int fixed, int index) {
    int[] cell = IntStream.range(0, shape.length).map(axis -> axis == fixed ? index : 0).toArray();
    for (int axis = 0; axis >= 0; ) {
      if (find(cell) == null) {
        return Optional.of(cell);
      }
      for (axis = shape.length - 1; axis >= 0; axis--) {
        if (axis != fixed) {
          cell[axis] = cell[axis] < (shape[axis] - 1) / format.extents[axis] ? cell[axis] + 1 : 0;
          if (cell[axis] > 0) {
            break;
          }
        }
      }
    }
    return Optional.empty();
  }

  @Nullable Chunk find(int[] cell) {
    try {
      return store.find(cell);
    } catch (IOException e) {
      throw failure(file, cell, e);
    }
  }

  static IllegalArgumentException failure(File file, int[] cell, IOException cause) {
    String fault = "is cut short or damaged in its chunk " + Arrays.toString(cell);
    return cause instanceof EOFException
        ? ImageFiles.refusal(file, fault, "copy or save it again")
        : ImageFiles.unreadable(file, cause);
  }
}
