package plateau.ct.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.array.Memory;
import plateau.ct.CtReconstruction;
import plateau.ct.ScanCalibration;
import plateau.ct.ScanLayout;
import plateau.imagej.Montage;
import plateau.io.Raster;
import plateau.measure.SolvedImage;
import plateau.monitor.Monitor;
import plateau.option.Option;
import plateau.option.Option.Trait;
import plateau.option.OptionValues;
import plateau.result.SolveResult;
import plateau.run.LambdaSweep;
import plateau.run.Measuring;
import plateau.run.Preview;
import plateau.run.Run;
import plateau.settings.Method;
import plateau.settings.Settings;

/** A few slices of a scan, each with a lambda of its own, for a preview or a sweep. */
public final class CtTrial {
  /** The side of a panel, of which four fit beside the dialog. */
  private static final int SIDE = 300;

  /** Half the default, since a preview must come within seconds. */
  private static final int SIRT_ITERATIONS = 100;

  private final Run run;
  private final CtWork work;
  private final Settings settings;
  private final int[] slices;

  CtTrial(Run run, CtWork work) {
    this.run = run;
    this.work = work;
    settings = work.settings.withDiagnostics(false).withResidual(false).withHistory(false);
    Memory.require(work.ct.need(1) + work.held(), "The solve", "raise binning");
    int[] all = work.ct.source.slices();
    OptionValues values = run.values();
    boolean followsWindow =
        values.isDefault(DetectorKeys.SLICES)
            && values.get(GeometryKeys.LAYOUT) != ScanLayout.PROJECTIONS;
    if (work.ct.plan.isCone()) {
      // Only there is a row a fan.
      slices = new int[] {work.ct.source.middle()};
    } else if (followsWindow && values.window().isPresent()) {
      int shown = (values.window().get().getCurrentSlice() - 1) / values.get(DetectorKeys.BINNING);
      slices = new int[] {all[Math.min(all.length - 1, shown)]};
    } else {
      slices = IntStream.of(1, 2, 3).map(k -> all[k * all.length / 4]).distinct().toArray();
    }
  }

  private SolveResult solve(
      int slice, ScanCalibration calibration, Settings with, Monitor monitor) {
    CtReconstruction ct = work.under(with);
    ct.source.announce(slices, calibration.model);
    return ct.solve(ct.solver(calibration, 1), new int[] {slice}, monitor);
  }

  void sweep() {
    ScanCalibration calibration = work.ct.diagnose(run.monitor().silent());
    Raster like = work.slices(1, "plateau");
    LambdaSweep.stack(
        run,
        settings,
        (with, monitor) -> solve(slices[slices.length / 2], calibration, with, monitor),
        result -> like.from(Raster.of("", result.image)::rows));
  }

  private Measuring measuring(SolveResult result) {
    SolvedImage solved =
        new SolvedImage(work.slices(1, "").from(Raster.of("", result.image)::rows));
    solved.regions =
        result.labels == null || !settings.hasRegions() ? null : Raster.of("", result.labels);
    return new Measuring(run, solved);
  }

  /** The memo keeps the diagnosis from one preview to the next. */
  Preview preview(Map<String, Properties> memo) {
    OptionValues values = run.values();
    Set<Trait> others = EnumSet.of(Trait.SOLVER, Trait.AFTER_SOLVE, Trait.KEEPS_RESULT);
    Stream<Option<?>> ofData =
        values.options.stream().filter(option -> others.stream().noneMatch(option::has));
    String key = ofData.map(values::text).collect(Collectors.joining("\n"));
    ScanCalibration calibration =
        StoredCalibration.read(
            memo.computeIfAbsent(
                key, unknown -> StoredCalibration.write(work.ct.diagnose(run.monitor().silent()))));
    if (work.ct.plan.isCone()) {
      return ConePreview.of(work, calibration, settings, run.monitor());
    }
    return rows(calibration);
  }

  /** FBP, SIRT and the chosen method in a row for each slice, all on one grey scale. */
  private Preview rows(ScanCalibration calibration) {
    OptionValues values = run.values();
    Settings plain =
        run.settings().withBounds(settings.min(), settings.max()).withIterations(SIRT_ITERATIONS);
    List<SolveResult> results = new ArrayList<>();
    for (int slice : slices) {
      for (Settings with :
          Arrays.asList(plain.withMethod(Method.FBP), plain.withMethod(Method.SIRT), settings)) {
        double done = results.size();
        results.add(
            solve(
                slice,
                calibration,
                with,
                run.monitor().part(done / (3 * slices.length), (done + 1) / (3 * slices.length))));
      }
    }
    double[] scale = {0, 0};
    for (int k = 2; k < results.size(); k += 3) {
      double[] own = Montage.scaleOf(Raster.of("", results.get(k).image));
      scale[0] = Math.min(scale[0], own[0]);
      scale[1] = Math.max(scale[1], 1.1 * own[1]);
    }
    Montage panels = new Montage(slices.length > 1 ? SIDE * 3 / 4 : SIDE);
    int binning = values.get(DetectorKeys.BINNING);
    String counted = "";
    for (int k = 0; k < results.size(); k += 3) {
      Raster result = Raster.of("", results.get(k + 2).image);
      String row =
          work.ct.source.slices().length > 1 ? ", row " + (slices[k / 3] * binning + 1) : "";
      panels.add(Raster.of("", results.get(k).image), scale, "FBP" + row);
      panels.add(Raster.of("", results.get(k + 1).image), scale, "SIRT");
      panels.add(result, scale, "Plateau");
      if (Measuring.hasLabels(run)) {
        Measuring measuring = measuring(results.get(k + 2));
        panels.add(result, scale, "Outlines").outline(measuring.labels().labels());
        counted = k / 3 == slices.length / 2 ? measuring.caption() : counted;
      }
      panels.newRow();
    }
    SolveResult middle = results.get(3 * (slices.length / 2) + 2);
    Preview.warn(panels, middle);
    String figures = Preview.describe(middle);
    String axis = String.format(Locale.ROOT, "axis at %.2f", calibration.model.center);
    return new Preview(
        panels.picture("Plateau preview"),
        counted + (figures.isEmpty() ? axis : figures + ", " + axis));
  }
}
