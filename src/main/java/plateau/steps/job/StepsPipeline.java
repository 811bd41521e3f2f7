package plateau.steps.job;

import java.awt.GraphicsEnvironment;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import plateau.array.Vectors;
import plateau.imagej.Charts;
import plateau.io.Raster;
import plateau.io.table.Table;
import plateau.measure.StepTables;
import plateau.measure.Traces;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.OptionList;
import plateau.option.OptionValues;
import plateau.run.CommonKeys;
import plateau.run.LambdaSweep;
import plateau.run.Preview;
import plateau.run.ResultKeys;
import plateau.run.Run;
import plateau.run.SolverKeys;
import plateau.run.SolvingPipeline;

/** The command steps: reads traces, fits them, and tabulates their steps. */
public final class StepsPipeline implements SolvingPipeline {
  private static final Option<String> TOTALS =
      Option.file("totals", "Table of traces", ".csv").help("CSV with a row for each trace.");
  private static final Option<String> HISTOGRAMS =
      Option.file("histograms", "Histograms", ".png")
          .help("PNG of how many steps the traces have, and of their sizes.");
  private static final String FIT = "fit";
  private static final String PAGES = "pages";

  /** How many traces a preview and {@code plot} draw. */
  private static final int DRAWN = 3;

  @Override
  public OptionList options() {
    Option<?> windows =
        ResultKeys.show(
            PAGES + ": Plot of the traces",
            "table: Table of steps",
            "totals: Table of traces",
            "histograms: Histograms",
            FIT + ": Fitted traces",
            ResultKeys.RESULTS + ": Steps into Results",
            "convergence: Convergence plot");
    return OptionList.of(TraceKeys.INPUT, TraceKeys.COLUMN, TraceKeys.ROIS, TraceKeys.SUBTRACT)
        .and(
            StepKeys.unlessCounted(SolverKeys.FACTOR).labelled("More or fewer steps"),
            SolverKeys.LOSS.everyday())
        .and(
            StepKeys.DIRECTION,
            StepKeys.MINSTEP,
            StepKeys.DRIFT,
            windows.preset("pages,table,totals"))
        .and(TraceKeys.ADVANCED.and(StepKeys.DWELL, StepKeys.COUNT, StepKeys.STRADDLE))
        .and(SolverKeys.CHANNELS.preset("separate"), StepKeys.KERNEL, StepKeys.BORDER)
        .and(
            SolverKeys.search(
                SolverKeys.EFFORT.idleIf(values -> true, "steps has only one search"),
                StepKeys.unlessCounted(SolverKeys.LAMBDA)))
        .and(ResultKeys.TABLE, TOTALS, ResultKeys.LABELS)
        .and(ResultKeys.PLOT, HISTOGRAMS, ResultKeys.CONVERGENCE)
        .and(OptionValues.DATASET)
        .and(CommonKeys.writing(".csv"));
  }

  @Override
  public void run(Run run) {
    FittedTraces work = FittedTraces.fit(run, Integer.MAX_VALUE);
    run.report().figures(work.summary);
    Traces all = work.traces;
    run.note(Finding.ONE_TRACE, all.all.size() == 1 || LambdaSweep.isAsked(run));
    run.note(
        Finding.NO_STEP_TABLES,
        Stream.of(ResultKeys.TABLE, TOTALS, HISTOGRAMS).noneMatch(run::wants)
            && !run.shows(ResultKeys.RESULTS));
    String title = Run.title(run.values().text(TraceKeys.INPUT), "steps");
    StepTables found = work.tables();
    run.table(
        TOTALS,
        found.totals(Run.title(run.values().text(TraceKeys.INPUT), "traces"), work::lambda));
    run.table(ResultKeys.TABLE, found.steps(title));
    Table fits = all.withFits(Run.title(run.values().text(TraceKeys.INPUT), FIT), work.fits);
    run.save(CommonKeys.OUTPUT, fits::write);
    run.outcome.table = fits;
    if (run.shows(FIT)) {
      run.outcome.tables.put(FIT, fits);
    }
    if (run.wants(ResultKeys.LABELS)) {
      Raster levels = work.labels().titled(title + "-labels");
      int most = (int) Vectors.maxAbs(levels.plane(0));
      run.labels(ResultKeys.LABELS, levels, most);
    }
    run.picture(
        ResultKeys.PLOT,
        () -> Charts.withResiduals(title + "-plot", all, work.curves(), work.residuals(DRAWN)));
    run.picture(
        HISTOGRAMS, () -> Charts.histograms(title + "-histograms", found.counts(), found.sizes()));
    ResultKeys.convergence(run, title);
    if (run.shows(PAGES) && !GraphicsEnvironment.isHeadless()) {
      run.show(PAGES, Charts.pages(title + "-plot", all, work.curves()));
      run.outcome.spots = work.spots();
    }
  }

  @Override
  public Preview preview(Run run, Map<String, Properties> memo) {
    FittedTraces work = FittedTraces.fit(run, DRAWN);
    double steps = Arrays.stream(work.tables().counts()).sum();
    List<double[]> drawn = work.curves().subList(0, Math.min(DRAWN, work.fits.size()));
    int traces = work.fits.size();
    double lambda = work.lambda(0);
    String caption =
        String.format(
            Locale.ROOT, "%.0f steps in %d of the traces, lambda %.4g", steps, traces, lambda);
    return new Preview(Charts.firstFew("Plateau preview", work.traces, drawn), caption);
  }
}
