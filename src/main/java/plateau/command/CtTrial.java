package plateau.command;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.api.Result;
import plateau.api.ScanRun;
import plateau.array.Memory;
import plateau.ct.preprocess.DetectorFaults;
import plateau.imagej.Montage;
import plateau.io.Raster;
import plateau.monitor.Monitor;
import plateau.settings.Method;
import plateau.settings.Settings;

/** A few slices of a scan, each with a lambda of its own, for a preview or a sweep. */
final class CtTrial {
  private static final int SIDE = 300;
  private static final int SIRT_ITERATIONS = 100;

  /** The keys that the axis and the hardening do not depend on. */
  private static final String SOLVER =
      "factor|lambda|method|effort|edges|loss|min|max|levels|prior|frame|boundary|smallest|shells|phases|join|zero|show";

  private final Run run;
  private final CtWork work;
  private final Settings settings;
  private final int[] slices;

  CtTrial(Run run, CtWork work) {
    this.run = run;
    this.work = work;
    settings = work.settings.withDiagnostics(false).withResidual(false).withHistory(false);
    Memory.require(work.solver.need(1) + work.held(), "The solve", "raise binning");
    int[] all = work.solver.slices();
    Values values = run.values();
    Optional<ImagePlus> sinograms =
        values
            .window(DetectorKeys.INPUT)
            .filter(
                window ->
                    values.isDefault(DetectorKeys.SLICES)
                        && !values.is(ScanKeys.LAYOUT, "projections"));
    slices =
        sinograms
            .map(
                window ->
                    new int[] {
                      all[
                          Math.min(
                              all.length - 1,
                              (window.getCurrentSlice() - 1) / values.count(DetectorKeys.BINNING))]
                    })
            .orElseGet(
                () ->
                    IntStream.of(1, 2, 3)
                        .map(quarter -> all[quarter * all.length / 4])
                        .distinct()
                        .toArray());
  }

  private double[] settle(Monitor monitor) {
    int slice = work.solver.typicalSlice();
    work.solver.announce(new int[] {slice});
    return work.solver.settleOn(slice, monitor);
  }

  private Result solve(int slice, double[] settled, Settings with, Monitor monitor) {
    ScanRun solver = work.solver(with);
    solver.adopt(settled);
    solver.announce(slices);
    return solver.solve(new int[] {slice}, new DetectorFaults(), monitor);
  }

  void sweep() {
    double[] settled = settle(run.monitor().silent());
    Raster like = work.slices(1, "plateau");
    Sweep.stack(
        run,
        settings,
        (with, monitor) -> solve(slices[slices.length / 2], settled, with, monitor),
        result -> like.from(Raster.of("", result.image())::rows));
  }

  /** FBP, SIRT and the chosen method in a row for each slice, all on one grey scale. */
  Preview preview(Map<String, double[]> memo) {
    Values values = run.values();
    String key =
        values.options().stream()
            .filter(option -> !option.key().matches(SOLVER))
            .map(values::text)
            .collect(Collectors.joining("\n"));
    double[] settled =
        memo.containsKey(key)
            ? Objects.requireNonNull(memo.get(key))
            : settle(run.monitor().silent());
    memo.put(key, settled);
    Settings plain =
        run.settings().withBounds(settings.min(), settings.max()).withIterations(SIRT_ITERATIONS);
    List<Result> results = new ArrayList<>();
    for (int slice : slices) {
      for (Settings with :
          Arrays.asList(plain.withMethod(Method.FBP), plain.withMethod(Method.SIRT), settings)) {
        double done = results.size();
        results.add(
            solve(
                slice,
                settled,
                with,
                run.monitor().part(done / (3 * slices.length), (done + 1) / (3 * slices.length))));
      }
    }
    double[] scale = {0, 0};
    for (int k = 2; k < results.size(); k += 3) {
      double[] own = Montage.scaleOf(Raster.of("", results.get(k).image()));
      scale[0] = Math.min(scale[0], own[0]);
      scale[1] = Math.max(scale[1], 1.1 * own[1]);
    }
    Montage panels = new Montage(slices.length > 1 ? SIDE * 3 / 4 : SIDE);
    int binning = values.count(DetectorKeys.BINNING);
    for (int k = 0; k < results.size(); k += 3) {
      Raster result = Raster.of("", results.get(k + 2).image());
      panels
          .add(
              Raster.of("", results.get(k).image()),
              scale,
              "FBP"
                  + (work.solver.slices().length > 1
                      ? ", row " + (slices[k / 3] * binning + 1)
                      : ""))
          .add(Raster.of("", results.get(k + 1).image()), scale, "SIRT")
          .add(result, scale, "Plateau");
      if (settings.hasRegions()) {
        panels.add(result, scale, "Outlines").outline(Delivery.grouped(run, results.get(k + 2), 0));
      }
      panels.newRow();
    }
    String figures = Preview.describe(results.get(3 * (slices.length / 2) + 2));
    return new Preview(
        panels.picture("Plateau preview"),
        String.format(
            Locale.ROOT, "%s%saxis at %.2f", figures, figures.isEmpty() ? "" : ", ", settled[0]));
  }
}
