package plateau.monitor;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.Internal;

/** What the user should know about a result. Code acts on the {@link #code}, never on the text. */
@Internal
public final class Warning {
  public final WarningCode code;
  private final String[] figures;

  Warning(WarningCode code, String[] figures) {
    this.code = code;
    this.figures = figures;
  }

  /** The inverse of {@link #toString}, for run folders, which keep sentences. */
  public static Warning parse(String sentence) {
    for (WarningCode code : WarningCode.values()) {
      Matcher parts =
          Pattern.compile(Pattern.quote(code.template).replace("%s", "\\E(.*)\\Q"))
              .matcher(sentence);
      if (parts.matches()) {
        return code.with(
            IntStream.rangeClosed(1, parts.groupCount()).mapToObj(parts::group).toArray());
      }
    }
    return WarningCode.READER.with(sentence);
  }

  /** The sentence for the user. */
  @Override
  public String toString() {
    return String.format(Locale.ROOT, code.template, (Object[]) figures);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Warning && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Those that name a cause of a wrong result, and then the rest; otherwise in their order. */
  public static List<Warning> causesFirst(Collection<Warning> warnings) {
    List<Warning> sorted = new ArrayList<>(warnings);
    sorted.sort(
        Comparator.comparingInt(
            warning -> Integer.signum(warning.code.compareTo(WarningCode.MISFIT))));
    return sorted;
  }
}
