package plateau.io.text;

import java.io.File;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plateau.array.Vectors;

/** SerialEM's .mdoc, which has a section {@code [ZValue = n]} for image n of a tilt series. */
public final class Mdoc {
  private static final Pattern IMAGE = Pattern.compile("(?i)ZValue\\s*=\\s*(\\d{1,9})");
  private static final Pattern AXIS =
      Pattern.compile("(?i)Tilt ?axis ?angle\\s*=\\s*([-+]?\\d+([.,]\\d+)?)");

  public final IniFile text;

  public Mdoc(File file) {
    text = new IniFile(file);
  }

  public static boolean isNamed(File path) {
    return path.getName().matches("(?i).*\\.mdoc");
  }

  /** In degrees, in the order of the stack. */
  public double[] angles() {
    Map<Integer, Double> tilts = new HashMap<>();
    for (IniFile.Section section : text.sections()) {
      Matcher image = IMAGE.matcher(section.title);
      if (image.matches()) {
        tilts.put(Integer.valueOf(image.group(1)), section.number("TiltAngle"));
      }
    }
    return Vectors.of(
        Math.max(1, tilts.size()),
        k ->
            Optional.ofNullable(tilts.get(k))
                .orElseThrow(
                    () ->
                        text.refusal(
                            "lacks [ZValue = " + k + "]", "copy it again, or give angles a .tlt")));
  }

  /** The name that the stack had, without its folder. */
  public String stack() {
    return text.section("").text("ImageFile").replaceFirst(".*[/\\\\]", "");
  }

  /** The width and the height of the images as they were recorded, or nothing. */
  public int[] size() {
    String both = text.section("").text("ImageSize");
    return both.matches("[1-9]\\d{0,5}\\s+[1-9]\\d{0,5}")
        ? Arrays.stream(both.split("\\s+", -1)).mapToInt(Integer::parseInt).toArray()
        : new int[0];
  }

  /** Their pixel size in angstroms, or 0. */
  public double spacing() {
    double first = text.section("ZValue = 0").number("PixelSpacing", 0);
    return text.section("").number("PixelSpacing", first);
  }

  /** The degrees from the vertical to the tilt axis, which stand in a title. */
  public OptionalDouble tiltAxis() {
    return text.sections().stream()
        .map(section -> AXIS.matcher(section.title))
        .filter(Matcher::find)
        .mapToDouble(axis -> IniFile.parse(axis.group(1)).orElse(0))
        .findFirst();
  }
}
