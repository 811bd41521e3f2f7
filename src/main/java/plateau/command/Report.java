package plateau.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.api.Fit;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.array.Dispersion;
import plateau.ct.preprocess.DetectorFaults;
import plateau.function.LossFamily;
import plateau.io.Json;
import plateau.io.table.Numbers;
import plateau.monitor.Status;
import plateau.monitor.Warning;
import plateau.settings.Method;
import plateau.settings.Settings;

/** Collects a run's settings as they were used, and its figures. */
final class Report {
  private final Map<String, Consumer<Json>> settings = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<Note> notes = new ArrayList<>();
  private String macro = "";
  private String formula = "";
  private String things = "regions";
  private int[] share = {};
  private double[] origin = {};
  private double seconds;
  private int recalled;

  void used(Option option, String text) {
    OptionalDouble number =
        option.kind() == Option.Kind.TEXT ? Numbers.parse(text) : OptionalDouble.empty();
    if (number.isPresent() || text.isEmpty()) {
      used(option.key(), number.orElse(Double.NaN));
    } else {
      used(option.key(), text);
    }
  }

  void used(String key, String text) {
    settings.put(key, json -> json.put(key, text));
  }

  void used(String key, double number) {
    settings.put(key, json -> json.put(key, number));
  }

  synchronized void warn(String sentence) {
    warnings.add(sentence);
  }

  /** Notes the size of a blur along each axis, if there is one. */
  void blur(int... size) {
    origin = Arrays.stream(size).map(taps -> taps / 2).asDoubleStream().toArray();
  }

  /** Notes how many pieces other runs had done. */
  void recalled(int count) {
    recalled = count;
  }

  void macro(String line) {
    macro = line;
  }

  /** Says what is minimised, and what its regions are called. */
  void energy(Settings solver, String regions) {
    LossFamily loss = solver.loss().family();
    formula =
        "energy = "
            + loss.formula
            + " + lambda * "
            + (solver.method() == Method.TV ? "total variation" : "jumps")
            + ", in the data's unit"
            + (loss.degree() == 2 ? " squared" : "");
    things = regions;
  }

  void figures(Result result) {
    figures(Collections.singletonList(new Note(result)), result.seconds());
  }

  void figures(List<Note> pieces, double time) {
    notes.addAll(pieces);
    seconds = time;
    DetectorFaults faults = new DetectorFaults();
    pieces.forEach(note -> faults.add(note.faults));
    faults.warning().map(Warning::toString).ifPresent(this::warn);
    pieces.forEach(note -> warnings.addAll(note.warnings));
    center().ifPresent(bin -> used("center", bin));
  }

  int pieces() {
    return share.length > 0 ? share[1] : 0;
  }

  /** Says that the run was a shard of so many of the pieces. */
  void unfinished(int done, int all) {
    share = new int[] {done, all};
  }

  /**
   * Of those that differ only in their numbers, as one for each slice does, the first stands for
   * all.
   */
  List<String> warnings() {
    Map<String, List<String>> kinds = new LinkedHashMap<>();
    warnings.forEach(
        sentence ->
            kinds
                .computeIfAbsent(sentence.replaceAll("\\d+", ""), kind -> new ArrayList<>())
                .add(sentence));
    return kinds.values().stream()
        .map(
            alike ->
                alike.get(0)
                    + (alike.size() > 1 ? " (And " + (alike.size() - 1) + " like it.)" : ""))
        .collect(Collectors.toList());
  }

  private Stream<Optional<Fit>> parts() {
    return notes.stream().flatMap(note -> note.parts.stream());
  }

  Optional<Fit> fit() {
    List<Fit> solved =
        parts().filter(Optional::isPresent).map(Optional::get).collect(Collectors.toList());
    return solved.isEmpty() ? Optional.empty() : Optional.of(Fit.ofAll(solved));
  }

  private Status status() {
    return notes.stream()
        .map(note -> note.status)
        .max(Comparator.naturalOrder())
        .orElse(Status.DONE);
  }

  private DoubleStream scan(int figure) {
    return notes.stream()
        .filter(note -> note.scan.length > 0)
        .mapToDouble(note -> note.scan[figure])
        .filter(Double::isFinite);
  }

  private OptionalDouble center() {
    return scan(0).findFirst();
  }

  OptionalDouble hardening() {
    return scan(1).findFirst();
  }

  /** The root mean square of each view's residual, over all slices. */
  double[] views() {
    int count = notes.isEmpty() ? 0 : notes.get(0).views.length;
    return IntStream.range(0, count)
        .mapToDouble(
            view ->
                Dispersion.ofAll(notes.stream().mapToDouble(note -> note.views[view]).toArray()))
        .toArray();
  }

  String json() {
    Json used = new Json();
    settings.values().forEach(setting -> setting.accept(used));
    Optional<Fit> fit = fit();
    Json json =
        new Json()
            .put("version", Plateau.version())
            .put("settings", used)
            .put("macro", macro)
            .put("lambda", figure(fit, Fit::lambda))
            .put("energy", figure(fit, Fit::energy))
            .put("jumps", figure(fit, Fit::jumps))
            .put("regions", figure(fit, Fit::regions))
            .put("stationarity", figure(fit, Fit::stationarity))
            .put("status", Option.word(status()))
            .put("seconds", seconds)
            .put("warnings", warnings());
    center().ifPresent(bin -> json.put("center", bin));
    if (scan(3).count() > 0) {
      json.put("holdout", Dispersion.ofAll(scan(3).toArray()));
    }
    if (views().length > 0) {
      json.put("residuals", views())
          .put("misfit", Dispersion.ofAll(views()))
          .put("noise", Dispersion.ofAll(scan(2).toArray()));
    }
    if (parts().count() > 1) {
      json.put("lambdas", parts().mapToDouble(part -> figure(part, Fit::lambda)).toArray());
    }
    fit.filter(course -> course.energies().length > 0)
        .ifPresent(
            course ->
                json.put("energies", course.energies())
                    .put("stationarities", course.stationarities()));
    if (origin.length > 0) {
      json.put("origin", origin);
    }
    if (share.length > 0) {
      json.put("done", share[0]).put("pieces", share[1]);
    }
    return json + "\n";
  }

  private static double figure(Optional<Fit> from, ToDoubleFunction<Fit> getter) {
    return from.map(getter::applyAsDouble).orElse(Double.NaN);
  }

  Optional<String> formula() {
    return fit().map(fit -> formula).filter(text -> !text.isEmpty());
  }

  private String figures() {
    List<String> words = new ArrayList<>();
    if (share.length > 0) {
      words.add(share[0] + " of " + share[1] + " pieces are this shard's");
    }
    fit()
        .ifPresent(
            f ->
                words.add(
                    String.format(
                        Locale.ROOT,
                        "%d %s, lambda %.6g, energy %.6g",
                        f.regions(),
                        things,
                        f.lambda(),
                        f.energy())));
    center()
        .ifPresent(bin -> words.add("axis at bin " + Numbers.format(Math.rint(100 * bin) / 100)));
    if (views().length > 0) {
      words.add(
          String.format(
              Locale.ROOT,
              "residual %.3g against noise of %.3g",
              Dispersion.ofAll(views()),
              Dispersion.ofAll(scan(2).toArray())));
    }
    if (scan(3).count() > 0) {
      words.add(
          String.format(
              Locale.ROOT, "error %.4g on views left out", Dispersion.ofAll(scan(3).toArray())));
    }
    if (origin.length > 0) {
      words.add(
          "blur's origin at "
              + Arrays.stream(origin).mapToObj(Numbers::format).collect(Collectors.joining(","))
              + " counted from 0");
    }
    Status end = status();
    words.add(
        end == Status.EXACT
            ? "the exact optimum"
            : end == Status.CONVERGED
                ? "converged to a local optimum"
                : end == Status.LIMIT ? "stopped at the iteration limit" : Option.word(end));
    return String.join(", ", words);
  }

  String headline() {
    return headline(seconds)
        + (recalled > 0 ? "; " + recalled + " pieces were in the folder already" : "");
  }

  String headline(double time) {
    return String.format(Locale.ROOT, "%s in %.1f s", figures(), time);
  }

  /** For Show Info. It holds no time, so that the same run gives the same file. */
  String info() {
    List<String> lines = new ArrayList<>(Arrays.asList("Plateau " + Plateau.version(), macro));
    if (!notes.isEmpty()) {
      lines.add(figures());
      formula().ifPresent(lines::add);
      warnings().forEach(warning -> lines.add("Warning: " + warning));
    }
    return String.join("\n", lines) + "\n";
  }
}
