package plateau.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import plateau.api.Fit;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.io.Json;
import plateau.io.Numbers;

/** Collects a run's settings as they were used, and its figures. */
final class Report {
  private final Map<String, Consumer<Json>> settings = new LinkedHashMap<>();
  private @Nullable Result result;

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

  void figures(Result figures) {
    result = figures;
  }

  private Result result() {
    return Objects.requireNonNull(result, "The command has not run.");
  }

  List<String> warnings() {
    return result().warnings();
  }

  String json() {
    Json used = new Json();
    settings.values().forEach(setting -> setting.accept(used));
    return new Json()
            .put("version", Plateau.version())
            .put("settings", used)
            .put("lambda", figure(Fit::lambda))
            .put("energy", figure(Fit::energy))
            .put("jumps", figure(Fit::jumps))
            .put("regions", figure(Fit::regions))
            .put("stationarity", figure(Fit::stationarity))
            .put("status", Words.of(result().status()))
            .put("seconds", result().seconds())
            .put("center", result().center())
            .put("warnings", warnings())
        + "\n";
  }

  private double figure(ToDoubleFunction<Fit> getter) {
    return result().fit().map(getter::applyAsDouble).orElse(Double.NaN);
  }

  String headline() {
    String fit =
        result()
            .fit()
            .map(
                f ->
                    String.format(
                        Locale.ROOT,
                        "%d regions, lambda %.6g, energy %.6g, ",
                        f.regions(),
                        f.lambda(),
                        f.energy()))
            .orElse("");
    return String.format(
        Locale.ROOT,
        "%saxis at bin %s, %s in %.1f s",
        fit,
        Numbers.format(result().center()),
        Words.of(result().status()),
        result().seconds());
  }
}
