package plateau.io.text;

import java.io.File;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.io.table.Numbers;
import plateau.io.table.TableReader;

/** Reads the {@code angles} option: {@code first:step:last}, or the path of a file of degrees. */
public final class Angles {
  /** Far above any scan; it stops a mistyped step before memory is taken. */
  static final int MOST = 1_000_000;

  private static final Pattern RANGE =
      Pattern.compile("([-+.,\\deE ]*):([-+.,\\deE ]*)(?::([-+.,\\deE ]*))?");

  private Angles() {}

  /** Whether the text is meant as a range rather than a path. */
  public static boolean isRange(String text) {
    return RANGE.matcher(text).matches();
  }

  public static double[] read(String text) {
    File file = new File(text);
    return isRange(text)
        ? range(text)
        : Mdoc.isNamed(file) ? new Mdoc(file).angles() : TableReader.list("angles", file);
  }

  private static double[] range(String text) {
    String[] words = text.split(":", -1);
    double[] parts = Vectors.of(words.length, k -> Numbers.parse(words[k]).orElse(Double.NaN));
    // The margin keeps a last angle that the step, as typed, misses by rounding.
    double steps =
        parts.length == 3 ? Math.floor((parts[2] - parts[0]) / parts[1] + 1e-3) : Double.NaN;
    if (!(steps >= 0 && steps < MOST)) {
      throw Checks.refusal(
          "angles=%s is no range of 1 to a million angles; write first:step:last, such as 0:9:171.",
          text);
    }
    return IntStream.rangeClosed(0, (int) steps)
        .mapToDouble(k -> parts[0] + k * parts[1])
        .toArray();
  }
}
