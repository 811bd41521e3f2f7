package plateau.io;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.Localizable;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.monitor.Monitor;

/**
 * An image of up to five axes whose calibrated values are read on demand, from a window, a file or
 * a result. Planes are counted from 0, with the channel running fastest and the time point slowest.
 */
public final class Raster {
  /** The axes of {@link #view}. */
  public static final String AXES = "xyczt";

  /** Reads pixels, on any thread. */
  public interface Source {
    /** These rows of a plane, which rise, end to end in a new array. */
    double[] rows(int plane, int[] rows);

    /** Puts one of those rows of all these planes, end to end, into each line. */
    default void rowsInto(int[] planes, int[] rows, float[][] lines, Monitor monitor) {
      for (int i = 0; i < planes.length; i++) {
        monitor.check();
        double[] values = rows(planes[i], rows);
        int width = values.length / rows.length;
        for (int k = 0; k < rows.length; k++) {
          float[] line = lines[k];
          for (int x = 0; x < width; x++) {
            line[i * width + x] = (float) values[k * width + x];
          }
        }
      }
    }

    /** A whole plane in 32 bits, if it is held so already. */
    default Optional<float[]> held(int plane) {
      return Optional.empty();
    }
  }

  private final String title;
  private final int[] sizes;

  /** The voxel, the origin, the frame interval and the units. It must not be changed. */
  public final Calibration calibration;

  private final Source source;
  private final boolean colour;

  /** The sizes are those of the first few of {@link #AXES}. */
  public Raster(String title, int[] sizes, Calibration calibration, Source source) {
    this(title, sizes, calibration, source, false);
  }

  private Raster(
      String title, int[] given, Calibration calibration, Source source, boolean colour) {
    this.title = title;
    sizes = padded(given);
    this.calibration = calibration;
    this.source = source;
    this.colour = colour;
  }

  private static int[] padded(int[] given) {
    return IntStream.range(0, AXES.length()).map(a -> a < given.length ? given[a] : 1).toArray();
  }

  /** An image with the axes x, y and z, or with all of {@link #AXES}. It is not copied. */
  public static Raster of(String title, RandomAccessibleInterval<? extends RealType<?>> image) {
    int axes = image.numDimensions();
    int[] own = padded(Intervals.dimensionsAsIntArray(image));
    Source source =
        (plane, rows) -> {
          RandomAccess<? extends RealType<?>> access = image.randomAccess();
          for (int axis = 2, rest = plane; axis < axes; rest /= own[axis], axis++) {
            access.setPosition(image.min(axis) + rest % own[axis], axis);
          }
          double[] values = new double[rows.length * own[0]];
          for (int k = 0; k < rows.length; k++) {
            if (axes > 1) {
              access.setPosition(image.min(1) + rows[k], 1);
            }
            access.setPosition(image.min(0), 0);
            for (int i = k * own[0], end = i + own[0]; i < end; i++, access.fwd(0)) {
              values[i] = access.get().getRealDouble();
            }
          }
          return values;
        };
    return new Raster(
        title, axes == 3 ? new int[] {own[0], own[1], 1, own[2]} : own, new Calibration(), source);
  }

  /** A source that can only make whole planes. */
  public static Source byPlanes(int width, IntFunction<double[]> planes) {
    return (plane, rows) -> {
      double[] all = planes.apply(plane);
      return all.length == rows.length * width
          ? all
          : Vectors.join(rows.length, k -> Vectors.channel(all, rows[k], width));
    };
  }

  public Raster titled(String other) {
    return new Raster(other, sizes, calibration, source, colour);
  }

  public Raster calibrated(Calibration other) {
    return new Raster(title, sizes, other, source, colour);
  }

  public Raster from(Source other) {
    return new Raster(title, sizes, calibration, other, colour);
  }

  /** The same planes, or as many others, in another shape. */
  public Raster shaped(int channels, int slices, int frames) {
    return new Raster(
        title, new int[] {width(), height(), channels, slices, frames}, calibration, source);
  }

  /** One of the planes. */
  public Raster only(int plane) {
    return shaped(1, 1, 1).from((first, rows) -> rows(plane, rows));
  }

  /** Some of the planes, as a plain stack. */
  public Raster only(int[] planes) {
    return shaped(1, planes.length, 1)
        .from(
            new Source() {
              @Override
              public double[] rows(int plane, int[] rows) {
                return source.rows(planes[plane], rows);
              }

              @Override
              public void rowsInto(int[] some, int[] rows, float[][] lines, Monitor monitor) {
                source.rowsInto(
                    Arrays.stream(some).map(k -> planes[k]).toArray(), rows, lines, monitor);
              }
            });
  }

  /** A shape, for a result that has no pixels yet. */
  public static Raster blank(String title, int... sizes) {
    return new Raster(
        title, sizes, new Calibration(), (plane, rows) -> new double[rows.length * sizes[0]]);
  }

  /** A plane in 32 bits, which may be the array that holds it. */
  float[] floats(int plane) {
    return source.held(plane).orElseGet(() -> Pixels.floats(plane(plane)));
  }

  /** Marks the channels as red, green and blue. */
  public Raster inColour() {
    return new Raster(title, sizes, calibration, source, true);
  }

  public String title() {
    return title;
  }

  public int width() {
    return sizes[0];
  }

  public int height() {
    return sizes[1];
  }

  public int channels() {
    return sizes[2];
  }

  public int slices() {
    return sizes[3];
  }

  public int frames() {
    return sizes[4];
  }

  public int planes() {
    return channels() * slices() * frames();
  }

  public double samples() {
    return (double) width() * height() * planes();
  }

  public int index(int channel, int slice, int frame) {
    return channel + channels() * (slice + slices() * frame);
  }

  public double[] rows(int plane, int[] rows) {
    return source.rows(plane, rows);
  }

  /** The sinograms of those rows, which rise. */
  void rowsInto(int[] rows, float[][] lines, Monitor monitor) {
    source.rowsInto(IntStream.range(0, planes()).toArray(), rows, lines, monitor);
  }

  public double[] plane(int plane) {
    return rows(plane, IntStream.range(0, height()).toArray());
  }

  /** With all of {@link #AXES}. */
  public RandomAccessibleInterval<DoubleType> view() {
    return view(new FinalInterval(Arrays.stream(sizes).asLongStream().toArray()));
  }

  /** A part of that. Each of its random accesses keeps its rows of the plane that it read last. */
  public RandomAccessibleInterval<DoubleType> view(Interval part) {
    int[] rows = IntStream.rangeClosed((int) part.min(1), (int) part.max(1)).toArray();
    return Views.interval(
        new FunctionRandomAccessible<DoubleType>(
            AXES.length(), () -> new Reader(rows), DoubleType::new),
        part);
  }

  /** The samples of a part of {@link #view}, in its order. */
  public double[] read(Interval part) {
    int[] rows = IntStream.rangeClosed((int) part.min(1), (int) part.max(1)).toArray();
    int length = (int) part.dimension(0);
    int[] planes = planes(part);
    double[] samples = new double[planes.length * rows.length * length];
    for (int k = 0; k < planes.length; k++) {
      double[] wide = rows(planes[k], rows);
      for (int y = 0; y < rows.length; y++) {
        System.arraycopy(
            wide, y * width() + (int) part.min(0), samples, (k * rows.length + y) * length, length);
      }
    }
    return samples;
  }

  /** The planes that a part of {@link #view} lies in. */
  public int[] planes(Interval part) {
    int channels = (int) part.dimension(2);
    int slices = (int) part.dimension(3);
    int first = index((int) part.min(2), (int) part.min(3), (int) part.min(4));
    return IntStream.range(0, channels * slices * (int) part.dimension(4))
        .map(k -> first + index(k % channels, k / channels % slices, k / channels / slices))
        .toArray();
  }

  /** The planes as one plain stack, or else a refusal that names the key. */
  public Raster plain(String key) {
    Checks.require(
        !colour,
        key + " is the colour image \"" + title + "\"; convert it with Image > Type > 32-bit.");
    Checks.require(
        IntStream.of(channels(), slices(), frames()).filter(size -> size > 1).count() <= 1,
        "%s is the hyperstack \"%s\"; take out one channel and time point with Image > Duplicate.",
        key,
        title);
    return shaped(1, planes(), 1);
  }

  /** A grey image or plain stack, with the axes x, y and, if it is a stack, its planes. */
  public RandomAccessibleInterval<DoubleType> grey(String key) {
    return planes() == 1 ? Views.hyperSlice(plain(key).stack(), 2, 0) : plain(key).stack();
  }

  /** With the axes x, y and plane. */
  public RandomAccessibleInterval<DoubleType> stack() {
    return Views.hyperSlice(Views.hyperSlice(shaped(1, planes(), 1).view(), 4, 0), 2, 0);
  }

  /** Whether showing it takes no more memory. */
  public boolean isHeld() {
    return source.held(0).isPresent();
  }

  private final class Reader implements BiConsumer<Localizable, DoubleType> {
    private final int[] rows;
    private double[] values = {};
    private int current = -1;

    Reader(int[] rows) {
      this.rows = rows;
    }

    @Override
    public void accept(Localizable at, DoubleType value) {
      int plane = index(at.getIntPosition(2), at.getIntPosition(3), at.getIntPosition(4));
      if (plane != current) {
        values = rows(plane, rows);
        current = plane;
      }
      value.set(values[(at.getIntPosition(1) - rows[0]) * sizes[0] + at.getIntPosition(0)]);
    }
  }
}
