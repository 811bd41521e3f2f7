package plateau.io.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import plateau.array.Vectors;

/** Reads dates and clock times as seconds since the first of them. */
public final class Stamps {
  private static final double DAY = 86_400;
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(?:^|[\\sT_,]+)(\\d{1,4}):(\\d\\d)(?::(\\d\\d))?(?:[.,](\\d{1,12}))?\\s*(?:([ap])\\.?m\\.?)?"
              + "\\s*(?:Z|UTC|GMT)?(?:([-+])(\\d\\d):?(\\d\\d)?)?(?:\\s*[A-Z]{3,4})?$");
  private static final Pattern WEEKDAY =
      Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\W+");
  private static final Pattern PARTING = Pattern.compile("[-/.:, ]+");
  private static final List<String> MONTHS =
      Arrays.asList("jan feb mar apr may jun jul aug sep oct nov dec".split(" ", -1));

  /** NaN for a cell that is no stamp. */
  public final double[] seconds;

  /** How the stamps were read, if they can be read in two ways; or else empty. */
  public final String doubt;

  private Stamps(double[] seconds, String doubt) {
    this.seconds = seconds;
    this.doubt = doubt;
  }

  /** Whether the cell is a date, a clock time or both. */
  public static boolean isStamp(String cell) {
    List<String> one = Collections.singletonList(cell);
    return !Double.isNaN(read(one, true, false)[0]) || !Double.isNaN(read(one, false, false)[0]);
  }

  /**
   * Of day and month, the order that reads more cells wins, then one that never goes back, and then
   * the one that spans less time.
   */
  public static Stamps of(List<String> cells) {
    boolean pairs =
        cells.stream()
            .filter(Stamps::isStamp)
            .limit(20)
            .allMatch(cell -> cell.matches("\\d+:\\d\\d"));
    boolean minutes =
        pairs && cells.stream().anyMatch(cell -> cell.matches("(2[4-9]|[3-9]\\d):\\d\\d"));
    double[] days = read(cells, true, minutes);
    double[] months = read(cells, false, minutes);
    if (Arrays.equals(days, months)) {
      return new Stamps(days, !pairs ? "" : minutes ? "minutes and seconds" : "hours and minutes");
    }
    long lead = faults(months) - faults(days);
    boolean dayFirst = lead == 0 ? span(days) <= span(months) : lead > 0;
    String order = dayFirst ? "day before month" : "month before day";
    return new Stamps(dayFirst ? days : months, lead == 0 ? order : "");
  }

  private static long faults(double[] times) {
    return IntStream.range(0, times.length)
        .filter(i -> Double.isNaN(times[i]) || (i > 0 && times[i] < times[i - 1]))
        .count();
  }

  private static double span(double[] times) {
    return Arrays.stream(times).filter(Double::isFinite).max().orElse(0);
  }

  /** Whole seconds and their fractions are kept apart, so that no digit is lost. */
  private static double[] read(List<String> cells, boolean dayFirst, boolean minutes) {
    double[] times = Vectors.filled(cells.size(), Double.NaN);
    double first = Double.NaN;
    double firstFraction = 0;
    double last = Double.NaN;
    double turned = 0;
    for (int i = 0; i < times.length; i++) {
      Matcher clock = CLOCK.matcher(cells.get(i));
      boolean timed = clock.find();
      String date = timed ? cells.get(i).substring(0, clock.start()) : cells.get(i);
      boolean undated = timed && date.isEmpty();
      double whole =
          (undated ? 0 : DAY * day(date, dayFirst)) + (timed ? whole(clock, minutes) : 0);
      if (!Double.isNaN(whole)) {
        double fraction =
            timed ? Double.parseDouble("0." + Objects.toString(clock.group(4), "0")) : 0;
        // A clock with no date has passed midnight if it goes back by over half a day.
        turned += undated && whole < last - DAY / 2 ? DAY : 0;
        last = whole;
        if (Double.isNaN(first)) {
          first = whole;
          firstFraction = fraction;
        }
        times[i] = Math.rint((whole + turned - first + (fraction - firstFraction)) * 1e9) / 1e9;
      }
    }
    return times;
  }

  private static double whole(Matcher clock, boolean minutes) {
    IntUnaryOperator part = group -> Integer.parseInt(Objects.toString(clock.group(group), "0"));
    int first = part.applyAsInt(1);
    if (clock.group(3) == null && (minutes || clock.group(4) != null)) {
      return 60.0 * first + part.applyAsInt(2);
    }
    int hours =
        clock.group(5) == null
            ? first
            : first % 12 + (clock.group(5).equalsIgnoreCase("p") ? 12 : 0);
    int zone =
        (60 * part.applyAsInt(7) + part.applyAsInt(8)) * ("-".equals(clock.group(6)) ? -1 : 1);
    return 60.0 * (60 * hours + part.applyAsInt(2) - zone) + part.applyAsInt(3);
  }

  /** Days since 1970, or NaN. A month with no day stands for its first. */
  private static double day(String date, boolean dayFirst) {
    String bare = WEEKDAY.matcher(date.trim().toLowerCase(Locale.ROOT)).replaceFirst("");
    List<String> parts = new ArrayList<>(Arrays.asList(PARTING.split(bare, -1)));
    if (parts.size() == 2 && bare.matches("\\d{4}[-/]\\d\\d|[a-z]+\\W+\\d{4}")) {
      parts.add(parts.get(0).matches("\\d+") ? 2 : 1, "1");
    }
    if (parts.size() != 3) {
      return Double.NaN;
    }
    int month =
        parts.get(0).matches("\\d{4}") || isName(parts.get(1))
            ? 1
            : isName(parts.get(0)) || !dayFirst ? 0 : 1;
    int year = parts.get(0).matches("\\d{4}") ? 0 : 2;
    return day(parts.get(year), parts.get(month), parts.get(3 - year - month));
  }

  private static double day(String year, String month, String day) {
    try {
      int number = Integer.parseInt(year);
      // As in POSIX, a year of two digits lies from 1969 to 2068.
      int century = year.length() > 2 ? 0 : number < 69 ? 2000 : 1900;
      int place =
          isName(month) ? MONTHS.indexOf(month.substring(0, 3)) + 1 : Integer.parseInt(month);
      return year.length() % 2 == 1
          ? Double.NaN
          : (double) LocalDate.of(number + century, place, Integer.parseInt(day)).toEpochDay();
    } catch (NumberFormatException | DateTimeException noDate) {
      return Double.NaN;
    }
  }

  private static boolean isName(String part) {
    return part.length() >= 3 && MONTHS.contains(part.substring(0, 3));
  }
}
