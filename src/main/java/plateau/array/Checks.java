package plateau.array;

import java.util.Locale;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;

/** Refuses bad input with a message that names the cause and the remedy. */
public final class Checks {
  private Checks() {}

  public static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }

  public static int atLeastOne(String name, int value) {
    require(value >= 1, name + " is " + value + "; give a whole number of 1 or more.");
    return value;
  }

  public static void finite(String name, RandomAccessibleInterval<? extends RealType<?>> image) {
    double[] values = Images.copy(image);
    int[] bad = Vectors.indices(values.length, i -> !Double.isFinite(values[i]));
    if (bad.length > 0) {
      long width = image.dimension(0);
      throw refusal(
          "The %s has %d NaN or infinite values, the first at x=%d, y=%d; replace them first,"
              + " as Process > Noise > Remove NaNs does.",
          name, bad.length, bad[0] % width, bad[0] / width);
    }
  }

  /** Refuses with a message in which each {@code %s} stands for a value. */
  public static void require(boolean condition, String template, @Nullable Object... values) {
    if (!condition) {
      throw refusal(template, values);
    }
  }

  public static IllegalArgumentException refusal(String template, @Nullable Object... values) {
    return new IllegalArgumentException(String.format(Locale.ROOT, template, values));
  }
}
