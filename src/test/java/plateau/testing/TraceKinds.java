package plateau.testing;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.api.Tracing;
import plateau.array.Images;
import plateau.monitor.Monitor;
import plateau.settings.Settings;

/** The kinds of simulated trace on which the automatic step fit is judged. */
public final class TraceKinds {
  private static final int N = 2000;

  /** A kind of trace, and whether it is fitted with a drift. */
  public record Kind(String name, boolean drifts, Function<Random, TraceScene> draw) {
    public List<TraceScene> scenes(int count, long seed) {
      Random random = new Random(seed);
      return Stream.generate(() -> draw.apply(random)).limit(count).toList();
    }

    /** The false and missed steps in a trace, on average. */
    public double wrongSteps(int count, long seed, UnaryOperator<double[]> fit) {
      return scenes(count, seed).stream()
          .mapToInt(scene -> scene.wrongSteps(fit.apply(scene.samples())))
          .average()
          .orElseThrow();
    }

    public Result solve(double[] samples) {
      return Plateau.fitSteps(
          Pictures.view(samples, samples.length),
          Tracing.sharp().withDrift(drifts),
          Settings.forTraces().withThreads(1),
          Monitor.NONE);
    }

    public double[] fit(double[] samples) {
      return Images.copy(solve(samples).image());
    }
  }

  public static final List<Kind> ALL =
      List.of(
          noise("white noise", "white", N),
          noise("filtered noise", "filtered", N),
          noise("AR(0.9) noise", "ar0.9", N),
          noise("wander", "wander", N),
          noise("hum", "hum", N),
          noise("short AR(0.9) noise", "ar0.9", 200),
          steps("ion channel", "filtered", N, 6, 10, 45),
          steps("faint channel", "filtered", N, 4, 10, 45),
          steps("fainter channel", "filtered", N, 3, 10, 45),
          steps("short channel", "filtered", 200, 6, 10, 45),
          steps("busy", "white", N, 4, 3, 10),
          steps("short and busy", "white", 100, 5, 3, 12),
          steps("faint", "white", N, 1.5, 40, 200),
          steps("AR(0.6)", "ar0.6", N, 5, 20, 100),
          steps("AR(0.9)", "ar0.9", N, 8, 30, 200),
          steps("on hum", "hum", N, 8, 30, 200),
          steps("channel on hum", "hum", N, 5, 10, 45),
          new Kind("shot noise", false, random -> TraceScene.bleaching("white", N, 20, 16, random)),
          new Kind(
              "correlated shot noise",
              false,
              random -> TraceScene.bleaching("ar0.6", N, 16, 2, random)),
          new Kind(
              "no drift", true, random -> TraceScene.telegraph("white", N, 3, 30, 160, random)),
          new Kind("ramp", true, random -> TraceScene.noise("white", N, random).on(t -> 5 * t)),
          new Kind(
              "slope",
              true,
              random -> TraceScene.telegraph("white", N, 4, 30, 160, random).on(t -> 20 * t)),
          new Kind(
              "decay",
              true,
              random ->
                  TraceScene.bleaching("white", N, 5, 0, random).on(t -> 10 * Math.exp(-4 * t))),
          new Kind(
              "decay with shot noise",
              true,
              random ->
                  TraceScene.bleaching("white", N, 12, 4, random).on(t -> 20 * Math.exp(-4 * t))),
          new Kind(
              "decay with hum",
              true,
              random ->
                  TraceScene.bleaching("hum", N, 8, 0, random).on(t -> 10 * Math.exp(-4 * t))),
          new Kind(
              "waves",
              true,
              random ->
                  TraceScene.telegraph("white", N, 4, 30, 160, random)
                      .on(t -> 5 * Math.sin(20 * t))),
          new Kind(
              "drifting channel",
              true,
              random ->
                  TraceScene.telegraph("filtered", N, 6, 10, 45, random).on(t -> 15 * t * t)));

  private TraceKinds() {}

  public static Kind named(String name) {
    return ALL.stream().filter(kind -> kind.name.equals(name)).findFirst().orElseThrow();
  }

  private static Kind noise(String name, String noise, int length) {
    return new Kind(name, false, random -> TraceScene.noise(noise, length, random));
  }

  private static Kind steps(
      String name, String noise, int length, double size, int shortest, int mean) {
    return new Kind(
        name, false, random -> TraceScene.telegraph(noise, length, size, shortest, mean, random));
  }
}
