package plateau.array;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The sizes of an array's axes. Samples are stored flat, with axis 0 (x) running fastest. */
public final class Grid {
  /** The most samples that one Java array is sure to hold. */
  public static final int MAX_SAMPLES = Integer.MAX_VALUE - 8;

  private final int[] sizes;
  private final int samples;

  /** A grid with the given axis lengths, which may be zero. */
  public Grid(long... lengths) {
    double product = 1;
    for (long length : lengths) {
      if (length < 0) {
        throw new IllegalArgumentException("Negative size in " + Arrays.toString(lengths));
      }
      product *= length;
    }
    if (product > MAX_SAMPLES) {
      throw Checks.refusal(
          "An array of %s exceeds 2^31 samples; use a smaller size.", Arrays.toString(lengths));
    }
    sizes = Arrays.stream(lengths).mapToInt(Math::toIntExact).toArray();
    samples = (int) product;
  }

  public int axes() {
    return sizes.length;
  }

  public int size(int axis) {
    return sizes[axis];
  }

  /** The length of an axis, or 1 beyond the last. */
  public int extent(int axis) {
    return axis < sizes.length ? sizes[axis] : 1;
  }

  /** How far apart neighbours along the axis lie in the flat array. */
  public int stride(int axis) {
    return axis == 0 ? 1 : stride(axis - 1) * extent(axis - 1);
  }

  /** This grid with one more axis, which runs slowest. */
  public Grid by(int length) {
    long[] lengths = Arrays.copyOf(dimensions(), sizes.length + 1);
    lengths[sizes.length] = length;
    return new Grid(lengths);
  }

  public int samples() {
    return samples;
  }

  /** The axis lengths as ImgLib2 takes them. */
  public long[] dimensions() {
    return Arrays.stream(sizes).asLongStream().toArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Grid && Arrays.equals(sizes, ((Grid) other).sizes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(sizes);
  }

  @Override
  public String toString() {
    return Arrays.stream(sizes).mapToObj(String::valueOf).collect(Collectors.joining(" x "));
  }
}
