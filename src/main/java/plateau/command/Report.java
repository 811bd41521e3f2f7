package plateau.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import plateau.api.Fit;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.io.Json;
import plateau.monitor.Status;
import plateau.table.Numbers;

/** Collects a run's settings as they were used, and its figures. */
final class Report {
  private final Map<String, Consumer<Json>> settings = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private List<Optional<Fit>> parts = Collections.emptyList();
  private Optional<Fit> fit = Optional.empty();
  private OptionalDouble center = OptionalDouble.empty();
  private OptionalDouble holdout = OptionalDouble.empty();
  private double[] views = {};
  private Status status = Status.DONE;
  private double seconds;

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

  void warn(String sentence) {
    warnings.add(sentence);
  }

  void figures(Result result) {
    parts = result.parts();
    fit = result.fit();
    result
        .scan()
        .ifPresent(
            scan -> {
              center = OptionalDouble.of(scan.center());
              holdout = scan.holdoutError();
              views = scan.viewResiduals();
            });
    status = result.status();
    seconds = result.seconds();
    warnings.addAll(result.warnings());
    center.ifPresent(bin -> used("center", bin));
  }

  List<String> warnings() {
    return warnings;
  }

  String json() {
    Json used = new Json();
    settings.values().forEach(setting -> setting.accept(used));
    Json json =
        new Json()
            .put("version", Plateau.version())
            .put("settings", used)
            .put("lambda", figure(fit, Fit::lambda))
            .put("energy", figure(fit, Fit::energy))
            .put("jumps", figure(fit, Fit::jumps))
            .put("regions", figure(fit, Fit::regions))
            .put("stationarity", figure(fit, Fit::stationarity))
            .put("status", Option.word(status))
            .put("seconds", seconds)
            .put("warnings", warnings);
    center.ifPresent(bin -> json.put("center", bin));
    holdout.ifPresent(error -> json.put("holdout", error));
    if (views.length > 0) {
      json.put("residuals", views);
    }
    if (parts.size() > 1) {
      json.put("lambdas", parts.stream().mapToDouble(part -> figure(part, Fit::lambda)).toArray());
    }
    return json + "\n";
  }

  private static double figure(Optional<Fit> from, ToDoubleFunction<Fit> getter) {
    return from.map(getter::applyAsDouble).orElse(Double.NaN);
  }

  String headline() {
    String figures =
        fit.map(
                f ->
                    String.format(
                        Locale.ROOT,
                        "%d regions, lambda %.6g, energy %.6g, ",
                        f.regions(),
                        f.lambda(),
                        f.energy()))
            .orElse("");
    String axis =
        center.isPresent()
            ? "axis at bin " + Numbers.format(Math.rint(100 * center.getAsDouble()) / 100) + ", "
            : "";
    String test =
        holdout.isPresent()
            ? String.format(Locale.ROOT, "error %.4g on views left out, ", holdout.getAsDouble())
            : "";
    String end =
        status == Status.EXACT
            ? "the exact optimum"
            : status == Status.CONVERGED ? "converged to a local optimum" : Option.word(status);
    return String.format(Locale.ROOT, "%s%s%s in %.1f s", figures, axis + test, end, seconds);
  }
}
