package plateau.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import plateau.api.Fit;
import plateau.api.Result;
import plateau.array.Vectors;
import plateau.monitor.Status;

/**
 * The figures of one piece of a run, without its pixels. A folder keeps them as text, for the
 * report of a later run.
 */
final class Note {
  private static final int FIGURES = 5;

  final List<Optional<Fit>> parts = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  Status status = Status.DONE;

  /** For CT: the axis, the hardening, the noise and the error on views left out. */
  double[] scan = {};

  double[] views = {};
  double[] faults = {};

  Note(Result result) {
    parts.addAll(result.parts());
    warnings.addAll(result.warnings());
    status = result.status();
    result
        .scan()
        .ifPresent(
            figures -> {
              scan =
                  new double[] {
                    figures.center(),
                    figures.hardening(),
                    figures.noise(),
                    figures.holdoutError().orElse(Double.NaN)
                  };
              views = figures.viewResiduals();
            });
  }

  Note(Optional<Fit> fit, Status status, Collection<String> warnings) {
    parts.add(fit);
    this.status = status;
    this.warnings.addAll(warnings);
  }

  Note(Properties text) {
    double[] figures = numbers(text.getProperty("parts", ""));
    for (int at = 0; at + FIGURES <= figures.length; at += FIGURES) {
      parts.add(
          Double.isNaN(figures[at])
              ? Optional.empty()
              : Optional.of(
                  new Fit(
                      figures[at],
                      figures[at + 1],
                      figures[at + 2],
                      (int) figures[at + 3],
                      figures[at + 4])));
    }
    Arrays.stream(text.getProperty("warnings", "").split("\n", -1))
        .filter(line -> !line.isEmpty())
        .forEach(warnings::add);
    status = Status.valueOf(text.getProperty("status", "").toUpperCase(Locale.ROOT));
    scan = numbers(text.getProperty("scan", ""));
    views = numbers(text.getProperty("views", ""));
    faults = numbers(text.getProperty("faults", ""));
  }

  Properties text() {
    Properties text = new Properties();
    text.setProperty(
        "parts",
        text(
            parts.stream()
                .flatMapToDouble(
                    part ->
                        Arrays.stream(
                            part.map(Note::figures).orElse(Vectors.filled(FIGURES, Double.NaN))))
                .toArray()));
    text.setProperty("warnings", String.join("\n", warnings));
    text.setProperty("status", Option.word(status));
    text.setProperty("scan", text(scan));
    text.setProperty("views", text(views));
    text.setProperty("faults", text(faults));
    return text;
  }

  private static double[] figures(Fit fit) {
    return new double[] {
      fit.lambda(), fit.energy(), fit.jumps(), fit.regions(), fit.stationarity()
    };
  }

  static String text(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  static double[] numbers(String text) {
    return Arrays.stream(text.split(" ", -1))
        .filter(word -> !word.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
