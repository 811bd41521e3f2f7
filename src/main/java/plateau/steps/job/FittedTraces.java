package plateau.steps.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Memory;
import plateau.array.Vectors;
import plateau.function.LossFamily;
import plateau.imagej.Spot;
import plateau.io.Raster;
import plateau.measure.StepTables;
import plateau.measure.Trace;
import plateau.measure.TraceFit;
import plateau.measure.Traces;
import plateau.monitor.Monitor;
import plateau.noise.Baseline;
import plateau.option.Finding;
import plateau.option.OptionValues;
import plateau.potts.MemoryEstimate;
import plateau.result.SolveResult;
import plateau.result.Summary;
import plateau.run.LambdaSweep;
import plateau.run.Run;
import plateau.run.SolverKeys;
import plateau.settings.Channels;
import plateau.settings.Settings;
import plateau.steps.TraceFitting;
import plateau.steps.TraceModel;

/** A run's traces with their step fits. In a sweep, they are the first trace at each lambda. */
public final class FittedTraces {
  final Traces traces;
  final List<TraceFit> fits = new ArrayList<>();
  final Summary summary;
  private final boolean joins;
  private final LossFamily loss;
  private final List<SolveResult> results;
  private final @Nullable ImageTraces image;

  private FittedTraces(
      Traces traces,
      List<SolveResult> results,
      boolean joins,
      LossFamily loss,
      @Nullable ImageTraces image) {
    this.traces = traces;
    this.results = results;
    this.joins = joins;
    this.loss = loss;
    this.image = image;
    summary =
        Summary.join(results.stream().map(result -> result.summary).collect(Collectors.toList()));
    double[] all = joined(result -> result.image);
    double[] residuals = joined(result -> Objects.requireNonNull(result.residual));
    List<Baseline> baselines =
        results.stream().flatMap(result -> result.baselines.stream()).collect(Collectors.toList());
    for (int k = 0; k < traces.all.size(); k++) {
      fits.add(
          new TraceFit(
              Vectors.channel(all, k, traces.axis.length),
              baselines.isEmpty() ? null : baselines.get(k),
              Vectors.channel(residuals, k, traces.axis.length)));
    }
  }

  StepTables tables() {
    return new StepTables(traces, fits, joins, loss);
  }

  /** Each fit on its baseline. */
  List<double[]> curves() {
    return fits.stream().map(TraceFit::curve).collect(Collectors.toList());
  }

  private double[] joined(
      Function<SolveResult, RandomAccessibleInterval<? extends RealType<?>>> layer) {
    return Vectors.join(results.size(), k -> Images.copy(layer.apply(results.get(k))));
  }

  /** Fits no more than about so many traces, unless they share their steps. */
  static FittedTraces fit(Run run, int most) {
    OptionValues values = run.values();
    Settings keyed = SolverKeys.read(run, "levels").withChannels(values.get(SolverKeys.CHANNELS));
    Settings given = keyed.withResidual(true);
    TraceModel model = StepKeys.read(run);
    boolean joins = StepKeys.joins(values);
    Checks.require(values.isGiven(TraceKeys.INPUT), "input is missing; give a table or a movie.");
    boolean apart = given.channels() == Channels.SEPARATE;
    int wanted = LambdaSweep.isAsked(run) ? 1 : apart ? most : Integer.MAX_VALUE;
    ImageTraces image = TraceKeys.isImage(values) ? new ImageTraces(run) : null;
    run.note(image == null ? Finding.TABLE : Finding.IMAGE, true);
    // Reading a movie takes most of the time.
    Monitor fitting = run.monitor().part(image == null ? 0 : 0.8, 1);
    Traces all =
        image == null ? TableTraces.read(run) : image.read(wanted, run.monitor().part(0, 0.8));
    Traces read = wanted < all.all.size() ? all.with(all.all.subList(0, wanted)) : all;
    // Photon noise is that of the counts before their background was taken off.
    double shift = image != null && given.loss().family().isForCounts() ? image.floor() : 0;
    Settings settings = given.withBackground(given.background() + shift);
    int length = read.axis.length;

    boolean blurred = values.isGiven(StepKeys.KERNEL);
    int together = apart ? 1 : read.together;
    double need = MemoryEstimate.ofTraces(length, together, read.all.size(), blurred, settings);
    Memory.require(
        need + model.bytesOfDrift(length, together, read.all.size()),
        "The fit",
        "fit fewer samples at a time");
    List<Settings> each =
        LambdaSweep.isAsked(run)
            ? LambdaSweep.settings(run, settings)
            : Collections.singletonList(settings);
    List<Trace> swept = new ArrayList<>();
    List<SolveResult> results = new ArrayList<>();
    for (Settings one : each) {
      double done = results.size();
      Monitor part = fitting.part(done / each.size(), (done + 1) / each.size());
      SolveResult result =
          TraceFitting.solve(read.samples(shift), model.timed(read.axis), one, part);

      swept.add(read.all.get(0).named(LambdaSweep.label(one, result)));
      results.add(result);
    }
    return new FittedTraces(
        each.size() > 1 ? read.with(swept) : read, results, joins, settings.loss().family(), image);
  }

  double lambda(int trace) {
    int part = trace / (fits.size() / summary.parts.size());
    return summary.parts.get(part).map(fit -> fit.lambda).orElse(Double.NaN);
  }

  /** A row for each trace, or for each group that shares its steps. */
  Raster labels() {
    double[] all = joined(result -> Objects.requireNonNull(result.labels));
    return Raster.of(
        "", Images.wrap(all, new Grid(traces.axis.length, all.length / traces.axis.length)));
  }

  /** Those of the first few traces. */
  List<double[]> residuals(int most) {
    return fits.stream().limit(most).map(fit -> fit.residuals).collect(Collectors.toList());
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
