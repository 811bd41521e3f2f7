package plateau.io.tiff;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.ScanHeader;
import plateau.io.ScanHeader.Fact;
import plateau.io.Siblings;
import plateau.io.table.Numbers;
import plateau.monitor.WarningCode;

/**
 * The numbers in the names of a folder's frames. They give the order, and either count the frames,
 * as in {@code view_007}, or measure something, as in {@code tilt_-73.5}.
 */
final class FrameNames {
  /** Signs, a whole number, a fraction after a point, a comma or a p, and a unit of angle. */
  private static final Pattern NUMBER =
      Pattern.compile("([-+]*)(\\d+)(?:[.,p](\\d+))?(?=([ _]?(?:deg|\u00B0))?)");

  private static final Pattern OF_ANGLES =
      Pattern.compile(".*(tilt|angle|theta|deg|proj|\u00B0).*");

  /** Angles span at least so many degrees, and lie within two turns. */
  private static final double LEAST_SPAN = 10;

  private static final double MOST_DEGREES = 720;

  /** In their order. */
  final List<File> files;

  private final File folder;
  private final String series;

  /** For each number that differs among the names, its value in each of the files. */
  private final List<double[]> fields = new ArrayList<>();

  /** Which of those fields measure something. */
  private final BitSet measures = new BitSet();

  FrameNames(File folder, List<File> unsorted) {
    this.folder = folder;
    series = series(unsorted.get(0));
    List<List<MatchResult>> numbers = new ArrayList<>();
    for (File file : unsorted) {
      if (!series(file).equals(series)) {
        String fault = "holds two series, " + unsorted.get(0).getName() + " and " + file.getName();
        throw ImageFiles.refusal(folder, fault, "give each a folder of its own");
      }
      numbers.add(numbers(file));
    }
    // A name that lacks a number, as the first of some series does, comes first.
    int count = numbers.stream().mapToInt(List::size).max().orElse(0);
    MatchResult none = numbers(new File("0")).get(0);
    for (int k = 0; k < count; k++) {
      int field = k;
      add(
          numbers.stream()
              .map(own -> field < own.size() ? own.get(field) : none)
              .collect(Collectors.toList()));
    }
    Comparator<Integer> order =
        fields.stream()
            .map(values -> Comparator.<Integer>comparingDouble(file -> values[file]))
            .reduce(Comparator::thenComparing)
            .orElse(Comparator.naturalOrder());
    List<Integer> sorted =
        IntStream.range(0, unsorted.size()).boxed().sorted(order).collect(Collectors.toList());
    files = sorted.stream().map(unsorted::get).collect(Collectors.toList());
    fields.replaceAll(values -> sorted.stream().mapToDouble(file -> values[file]).toArray());
  }

  private static String stem(File file) {
    return Siblings.stem(file).toLowerCase(Locale.ROOT).replace('\u2212', '-');
  }

  /** A name without its numbers, which flats and darks among the projections would not share. */
  private static String series(File file) {
    return NUMBER.matcher(stem(file)).replaceAll("").replace(".", "");
  }

  private static List<MatchResult> numbers(File file) {
    List<MatchResult> all = new ArrayList<>();
    for (Matcher number = NUMBER.matcher(stem(file)); number.find(); ) {
      all.add(number.toMatchResult());
    }
    return all;
  }

  /** Adds one number of every name, as one field or, if its point only parts two counts, as two. */
  private void add(List<MatchResult> numbers) {
    // A hyphen that every name has parts the words, as in view-007.
    int hyphens = numbers.stream().allMatch(number -> number.group(1).startsWith("-")) ? 1 : 0;
    double[] signs =
        numbers.stream()
            .mapToDouble(number -> number.group(1).substring(hyphens).endsWith("-") ? -1 : 1)
            .toArray();
    double[] whole =
        numbers.stream().mapToDouble(number -> Double.parseDouble(number.group(2))).toArray();
    List<String> fractions =
        numbers.stream()
            .map(number -> Objects.toString(number.group(3), ""))
            .collect(Collectors.toList());
    double[] values =
        Vectors.of(
            whole.length,
            k ->
                0
                    + signs[k]
                        * Double.parseDouble(numbers.get(k).group(2) + "." + fractions.get(k)));
    boolean signed = varies(signs);
    boolean pointed = fractions.stream().anyMatch(digits -> !digits.isEmpty());
    // A decimal of free length would not end in 0, as the count in 1.9, 1.10 does.
    boolean ragged = varies(fractions.stream().mapToDouble(String::length).toArray());
    boolean counted = ragged && fractions.stream().anyMatch(digits -> digits.matches(".+0"));
    if (signed || (pointed && !counted && (varies(whole) || ragged))) {
      add(values, true);
    } else {
      add(whole, numbers.get(0).group(4) != null);
      add(
          fractions.stream().mapToDouble(digits -> Double.parseDouble("0" + digits)).toArray(),
          false);
    }
  }

  private void add(double[] values, boolean measure) {
    if (varies(values)) {
      measures.set(fields.size(), measure);
      fields.add(values);
    }
  }

  private static boolean varies(double[] values) {
    return Arrays.stream(values).anyMatch(value -> value != values[0]);
  }

  /** Adds the angles, or else says where the count has a gap. */
  ScanHeader describe(ScanHeader header) {
    double[] angles = measures.isEmpty() ? new double[1] : fields.get(measures.length() - 1);
    DoubleSummaryStatistics range = Arrays.stream(angles).summaryStatistics();
    if (range.getMax() - range.getMin() >= LEAST_SPAN && Vectors.maxAbs(angles) <= MOST_DEGREES) {
      String place = "the names of the files";
      ScanHeader named = header.that(Fact.NAMED_ANGLES).withAngles(angles).from(place);
      return OF_ANGLES.matcher(series).matches() ? named.withProjections().from(place) : named;
    }
    return gap()
        .map(
            gap ->
                header
                    .withWarning(
                        WarningCode.READER.with(
                            "The folder "
                                + folder
                                + " "
                                + gap
                                + ", so every later frame has moved up."))
                    .that(Fact.NAMED_ANGLES)
                    .withUnsoundAngles(
                        ImageFiles.refusal(
                            folder,
                            gap,
                            "restore what is missing, or give angles one for each file")))
        .orElse(header);
  }

  /** Where a count skips; one that has no usual step, such as a clock's, has no gaps. */
  private Optional<String> gap() {
    double[] count = fields.isEmpty() || measures.get(0) ? new double[1] : fields.get(0);
    double[] steps = Vectors.of(count.length - 1, k -> count[k + 1] - count[k]);
    double usual = Arrays.stream(steps).filter(step -> step > 0).min().orElse(0);
    int[] skips = Vectors.indices(steps.length, k -> steps[k] > usual);
    if (skips.length == 0
        || skips.length > Arrays.stream(steps).filter(step -> step == usual).count()) {
      return Optional.empty();
    }
    int at = skips[0];
    return Optional.of(
        "lacks number "
            + Numbers.format(count[at] + usual)
            + ", between "
            + files.get(at).getName()
            + " and "
            + files.get(at + 1).getName());
  }
}
