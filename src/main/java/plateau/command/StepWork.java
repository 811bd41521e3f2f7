package plateau.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.api.Fit;
import plateau.api.Needs;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.api.Tracing;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Memory;
import plateau.array.Vectors;
import plateau.imagej.Spot;
import plateau.io.Raster;
import plateau.measure.Trace;
import plateau.measure.Traces;
import plateau.monitor.Monitor;
import plateau.settings.Channels;
import plateau.settings.Settings;

/** The traces of a run, read and fitted. In a sweep, they are the first trace at each lambda. */
final class StepWork {
  final Traces traces;
  final List<double[]> fits = new ArrayList<>();
  final List<Note> notes = new ArrayList<>();
  final boolean joins;
  double seconds;

  private final List<Result> results = new ArrayList<>();
  private final List<Optional<Fit>> parts = new ArrayList<>();
  private final @Nullable ImageTraces image;

  /** Fits no more than about so many traces, unless they share their steps. */
  StepWork(Run run, int most) {
    Values values = run.values();
    Settings given =
        SolverKeys.read(run, "levels")
            .withChannels(values.choice(SolverKeys.CHANNELS, Channels.class))
            .withResidual(run.wants(ResultKeys.PLOT));
    Tracing tracing = StepKeys.read(run);
    joins = StepKeys.joins(values);
    Checks.require(values.isGiven(TraceKeys.INPUT), "input is missing; give a table or a movie.");
    boolean apart = given.channels() == Channels.SEPARATE;
    int wanted = Sweep.isAsked(run) ? 1 : apart ? most : Integer.MAX_VALUE;
    image = TraceKeys.isImage(values) ? new ImageTraces(run) : null;
    Monitor fitting = run.monitor().part(image == null ? 0 : 0.8, 1);
    Traces all =
        image == null ? TableTraces.read(run) : image.read(wanted, run.monitor().part(0, 0.8));
    Traces read = wanted < all.all.size() ? all.with(all.all.subList(0, wanted)) : all;
    // Photon noise is that of the counts before their background was taken off.
    double shift = image != null && given.loss().family().isForCounts() ? image.floor() : 0;
    Settings settings = given.withBackground(given.background() + shift);
    int length = read.axis.length;
    Memory.require(
        Needs.ofTraces(
            length,
            apart ? 1 : read.together,
            read.all.size(),
            values.isGiven(StepKeys.KERNEL),
            settings),
        "The fit",
        "fit fewer samples at a time");
    List<Settings> each =
        Sweep.isAsked(run) ? Sweep.settings(run, settings) : Collections.singletonList(settings);
    List<Trace> swept = new ArrayList<>();
    for (Settings one : each) {
      double done = results.size();
      Result result =
          Plateau.fitSteps(
              read.samples(shift),
              tracing,
              one,
              fitting.part(done / each.size(), (done + 1) / each.size()));
      double[] flat = Images.copy(result.image());
      IntStream.range(0, read.all.size()).forEach(k -> fits.add(Vectors.channel(flat, k, length)));
      swept.add(read.all.get(0).named(Sweep.label(one, result)));
      results.add(result);
      parts.addAll(result.parts());
      notes.add(new Note(result));
      seconds += result.seconds();
    }
    traces = each.size() > 1 ? read.with(swept) : read;
  }

  double lambda(int trace) {
    return parts.get(trace / (fits.size() / parts.size())).map(Fit::lambda).orElse(Double.NaN);
  }

  /** A row for each trace, or for each group that shares its steps. */
  Raster labels() {
    double[] all =
        Vectors.join(
            results.size(),
            k -> Images.copy(results.get(k).labels().orElseThrow(IllegalStateException::new)));
    return Raster.of(
        "", Images.wrap(all, new Grid(traces.axis.length, all.length / traces.axis.length)));
  }

  /** Those of the first few traces. */
  List<double[]> residuals(int most) {
    double[] all =
        Vectors.join(
            results.size(),
            k -> Images.copy(results.get(k).residual().orElseThrow(IllegalStateException::new)));
    return IntStream.range(0, Math.min(most, fits.size()))
        .mapToObj(k -> Vectors.channel(all, k, traces.axis.length))
        .collect(Collectors.toList());
  }

  /** The spot of each trace, if they are to be pointed out. */
  List<Spot> spots() {
    ImageTraces movie = image;
    return movie == null || movie.spots.isEmpty() || movie.isFromSelection()
        ? Collections.emptyList()
        : traces.all.stream()
            .map(trace -> movie.spots.get(trace.spot))
            .collect(Collectors.toList());
  }
}
