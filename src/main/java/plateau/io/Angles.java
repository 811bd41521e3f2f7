package plateau.io;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the {@code angles} option: {@code first:step:last}, or the path of a file of degrees. */
public final class Angles {
  private static final int MAX_ANGLES = 1_000_000;
  private static final long MAX_FILE_BYTES = 64L * MAX_ANGLES;
  private static final Pattern RANGE =
      Pattern.compile("([-+.,\\deE ]*):([-+.,\\deE ]*)(?::([-+.,\\deE ]*))?");

  private Angles() {}

  /** Whether the text is meant as a range rather than a path. */
  public static boolean isRange(String text) {
    return RANGE.matcher(text).matches();
  }

  public static double[] read(String text) {
    return isRange(text) ? range(text) : file(new File(text));
  }

  private static double[] range(String text) {
    double[] parts =
        Arrays.stream(text.split(":", -1))
            .mapToDouble(part -> Numbers.parse(part).orElse(Double.NaN))
            .toArray();
    // The margin keeps a last angle that the step, as typed, misses by rounding.
    double steps =
        parts.length == 3 ? Math.floor((parts[2] - parts[0]) / parts[1] + 1e-3) : Double.NaN;
    if (!(steps >= 0 && steps < MAX_ANGLES)) {
      throw new IllegalArgumentException(
          "angles="
              + text
              + " is no range of 1 to a million angles; write first:step:last, such as 0:9:171.");
    }
    return IntStream.rangeClosed(0, (int) steps)
        .mapToDouble(k -> parts[0] + k * parts[1])
        .toArray();
  }

  /** The angles stand in one column or on one line. Empty lines and # comments are skipped. */
  private static double[] file(File file) {
    DoubleStream.Builder angles = DoubleStream.builder();
    String[] lines = text(file).split("\r\n|\r|\n", -1);
    int filled = 0;
    int widest = 0;
    for (int line = 0; line < lines.length; line++) {
      String content = lines[line].replaceFirst("#.*", "").trim();
      if (!content.isEmpty()) {
        String[] words = content.split("\\s+", -1);
        filled++;
        widest = Math.max(widest, words.length);
        for (String word : words) {
          OptionalDouble angle = Numbers.parse(word);
          if (!angle.isPresent() || (filled > 1 && widest > 1)) {
            throw new IllegalArgumentException(
                "Line "
                    + (line + 1)
                    + " of the angles file "
                    + file
                    + " reads \""
                    + excerpt(content)
                    + "\"; write one number of degrees a line, with a decimal point and no"
                    + " header.");
          }
          angles.add(angle.getAsDouble());
        }
      }
    }
    if (filled == 0) {
      throw new IllegalArgumentException(
          "The angles file " + file + " is empty; write one angle a line.");
    }
    return angles.build().toArray();
  }

  private static String excerpt(String line) {
    return line.substring(0, Math.min(30, line.length())).replaceAll("\\p{Cntrl}", " ");
  }

  private static String text(File file) {
    String remedy = "; give a text file of degrees, or first:step:last.";
    if (!file.isFile() || file.length() > MAX_FILE_BYTES) {
      String cause = file.isFile() ? " is too large" : " does not exist";
      throw new IllegalArgumentException("The angles file " + file + cause + remedy);
    }
    try {
      byte[] bytes = Files.readAllBytes(file.toPath());
      boolean wide = bytes.length > 0 && (bytes[0] & 0xFE) == 0xFE;
      return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
          .replace("\uFEFF", "");
    } catch (IOException e) {
      throw new IllegalArgumentException("The angles file " + file + " cannot be read" + remedy, e);
    }
  }
}
