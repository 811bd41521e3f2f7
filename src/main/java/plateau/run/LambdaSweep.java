package plateau.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import plateau.array.Checks;
import plateau.io.Pixels;
import plateau.io.PlaneStore;
import plateau.io.Raster;
import plateau.io.table.Numbers;
import plateau.monitor.Monitor;
import plateau.option.Option;
import plateau.option.Option.Trait;
import plateau.result.SolveResult;
import plateau.result.Summary;
import plateau.settings.Method;
import plateau.settings.Settings;

/** Solves one slice or trace at several lambdas, each twice the one before. */
public final class LambdaSweep {
  public static final Option<OptionalInt> KEY =
      Option.countOr("sweep", "Sweep (how many lambdas)", "none")
          .help(
              "Solves one slice, selection or trace at so many lambdas around the chosen one, each"
                  + " twice the last, and returns a stack of them; or none.")
          .that(Trait.ONE_RUN);

  /** Twenty doublings either way reach from no jump to one at every sample. */
  private static final int MOST = 41;

  private LambdaSweep() {}

  /** The option, as one that a sweep leaves idle. */
  public static <T> Option<T> without(Option<T> option) {
    return option.idleIf(
        values -> values.get(KEY).isPresent(), "a sweep solves one small part by itself");
  }

  public static boolean isAsked(Run run) {
    return run.values().get(KEY).isPresent();
  }

  public static List<Settings> settings(Run run, Settings middle) {
    int count = run.values().get(KEY).orElse(0);
    if (count < 2 || count > MOST) {
      throw run.values().refusal(KEY, "2 to " + MOST + ", or none");
    }
    Checks.require(
        middle.method() != Method.FBP && middle.method() != Method.SIRT,
        "sweep needs a method that has a lambda; use best, paper or tv.");
    OptionalDouble fixed = middle.lambda();
    List<Settings> all = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double value = Math.scalb(fixed.orElse(middle.factor()), k - count / 2);
      all.add(fixed.isPresent() ? middle.withLambda(value) : middle.withFactor(value));
    }
    return all;
  }

  public static String label(Settings settings, SolveResult result) {
    return (settings.lambda().isPresent()
            ? ""
            : "factor=" + Numbers.format(settings.factor()) + " ")
        + String.format(Locale.ROOT, "lambda=%.6g", result.summary.lambda());
  }

  /** Hands the run a stack of what the last function shows of each result: a plane a channel. */
  public static void stack(
      Run run,
      Settings middle,
      BiFunction<Settings, Monitor, SolveResult> solve,
      Function<SolveResult, Raster> shown) {
    boolean alone =
        ResultKeys.layers(run).size() == 1
            && !ResultKeys.wantsLabels(run)
            && !ResultKeys.wantsPhases(run)
            && !run.wants(ResultKeys.CONVERGENCE);
    Checks.require(
        alone && !run.folder().isPresent(),
        "A sweep gives only its stack, as one TIFF; leave out the other results, or sweep.");
    List<Settings> all = settings(run, middle);
    List<Summary> summaries = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    PlaneStore store = null;

    for (int k = 0; k < all.size(); k++) {
      SolveResult result =
          solve.apply(
              all.get(k), run.monitor().part((double) k / all.size(), (k + 1.0) / all.size()));
      Raster planes = shown.apply(result);
      Raster shape =
          planes.shaped(planes.planes(), all.size(), 1).titled(planes.title() + "-sweep");
      store = store == null ? PlaneStore.inMemory(shape) : store;
      for (int c = 0; c < planes.planes(); c++) {
        store.put(labels.size(), planes.plane(c));
        int regions = result.summary.fit().map(fit -> fit.regions).orElse(0);
        labels.add(label(all.get(k), result) + ", " + regions + " regions");
      }
      summaries.add(result.summary);
    }
    run.report().figures(Summary.join(summaries));
    run.image(
        CommonKeys.OUTPUT,
        Objects.requireNonNull(store).raster(),
        (pixels, virtual) ->
            Pixels.composite(Pixels.labelled(Pixels.toImageJ(pixels, virtual), labels::get), null));
  }
}
