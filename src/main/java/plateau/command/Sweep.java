package plateau.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.api.Fit;
import plateau.api.Result;
import plateau.array.Checks;
import plateau.io.Pixels;
import plateau.io.PlaneStore;
import plateau.io.Raster;
import plateau.io.table.Numbers;
import plateau.monitor.Monitor;
import plateau.settings.Method;
import plateau.settings.Settings;

/** Solves one slice or trace at several lambdas, each twice the one before. */
final class Sweep {
  static final Option KEY =
      Option.text(
          "sweep",
          "Sweep (how many lambdas)",
          "none",
          "Solves one slice, selection or trace at so many lambdas around the chosen one, each"
              + " twice the last, and returns a stack of them; or none.");

  private static final int MOST = 41;

  private Sweep() {}

  static boolean isAsked(Run run) {
    return !run.values().is(KEY, "none");
  }

  static List<Settings> settings(Run run, Settings middle) {
    int count = run.values().count(KEY);
    if (count < 2 || count > MOST) {
      throw run.values().refusal(KEY, "2 to " + MOST + ", or none");
    }
    Checks.require(
        middle.method() != Method.FBP && middle.method() != Method.SIRT,
        "sweep needs a method that has a lambda; use best, paper or tv.");
    return IntStream.range(0, count)
        .mapToDouble(k -> Math.scalb(1.0, k - count / 2))
        .mapToObj(
            times ->
                middle.lambda().isPresent()
                    ? middle.withLambda(times * middle.lambda().getAsDouble())
                    : middle.withFactor(times * middle.factor()))
        .collect(Collectors.toList());
  }

  static String label(Settings settings, Result result) {
    return (settings.lambda().isPresent()
            ? ""
            : "factor=" + Numbers.format(settings.factor()) + " ")
        + String.format(
            Locale.ROOT, "lambda=%.6g", result.fit().map(Fit::lambda).orElse(Double.NaN));
  }

  /**
   * Hands the run a stack of what the last function shows of each result: one plane in each
   * channel.
   */
  static void stack(
      Run run,
      Settings middle,
      BiFunction<Settings, Monitor, Result> solve,
      Function<Result, Raster> shown) {
    Checks.require(
        ResultKeys.layers(run).size() == 1
            && !run.wants(ResultKeys.CONVERGENCE)
            && !run.folder().isPresent(),
        "A sweep gives only its stack, as one TIFF; leave out the other results, or sweep.");
    List<Settings> all = settings(run, middle);
    List<Note> notes = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    PlaneStore store = null;
    double seconds = 0;
    for (int k = 0; k < all.size(); k++) {
      Result result =
          solve.apply(
              all.get(k), run.monitor().part((double) k / all.size(), (k + 1.0) / all.size()));
      Raster planes = shown.apply(result);
      store =
          store == null
              ? PlaneStore.inMemory(
                  planes.shaped(planes.planes(), all.size(), 1).titled(planes.title() + "-sweep"))
              : store;
      for (int c = 0; c < planes.planes(); c++) {
        store.put(labels.size(), planes.plane(c));
        labels.add(
            label(all.get(k), result)
                + ", "
                + result.fit().map(Fit::regions).orElse(0)
                + " regions");
      }
      notes.add(new Note(result));
      seconds += result.seconds();
    }
    run.report().figures(notes, seconds);
    run.image(
        CommonKeys.OUTPUT,
        Objects.requireNonNull(store).raster(),
        (pixels, virtual) ->
            Pixels.composite(Pixels.labelled(Pixels.toImageJ(pixels, virtual), labels::get), null));
  }
}
