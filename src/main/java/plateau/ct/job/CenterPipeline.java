package plateau.ct.job;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Memory;
import plateau.ct.ScanSettings;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.option.Option;
import plateau.option.OptionList;
import plateau.option.OptionValues;
import plateau.result.SolveResult;
import plateau.run.CommonKeys;
import plateau.run.Pipeline;
import plateau.run.Run;
import plateau.settings.Method;
import plateau.settings.Settings;

/**
 * The command center: finds the rotation axis, and reconstructs one slice about a few axes around
 * it.
 */
public final class CenterPipeline implements Pipeline {
  /** A wrong axis doubles edges, which SIRT shows long before it converges. */
  private static final int TRIAL_ITERATIONS = 60;

  private static final Option<Integer> TRIALS =
      Option.count("trials", "Trial centres", "7")
          .help(
              "How many slices to make, by SIRT, about axes around the one that is found or given.")
          .everyday();
  private static final Option<Double> SPACING =
      Option.number("spacing", "Spacing of the trials (bins)", "1")
          .help("How far apart the trial axes lie.")
          .idleIf(values -> values.get(TRIALS) == 1, "there is only one trial");

  @Override
  public OptionList options() {
    return DetectorKeys.EVERYDAY
        .and(GeometryKeys.CENTER.preset("auto"), TRIALS, SPACING)
        .and(DetectorKeys.ADVANCED.and(GeometryKeys.ADVANCED.and(GeometryKeys.ROLL)))
        .and(CommonKeys.writing(".tif"));
  }

  @Override
  public Optional<Map<String, String>> ofFile(OptionValues values) {
    Map<String, String> keys = FileKeys.of(values);
    // The axis is searched for, whatever the file says.
    keys.replace(GeometryKeys.CENTER.key, "");
    return Optional.of(keys);
  }

  @Override
  public void run(Run run) {
    OptionValues values = run.values();
    int count = Checks.atLeastOne("trials", values.get(TRIALS));
    double step = values.get(SPACING);
    ScanFile input = values.scan(DetectorKeys.INPUT);
    ScanSettings scan = DetectorKeys.scan(run, input.header());
    Settings sirt = Settings.forCt().withMethod(Method.SIRT).withIterations(TRIAL_ITERATIONS);
    CtWork work = new CtWork(run, input, scan, DetectorKeys.exposure(run, input.header()), sirt);
    Raster like = work.slices(count, "centers");
    Memory.require(
        work.ct.need(1) + work.held() + 12 * like.samples(),
        "Finding the centre",
        "raise binning, or make fewer trials");
    double[] offsets =
        IntStream.range(0, count).mapToDouble(k -> (k - (count - 1) / 2.0) * step).toArray();
    SolveResult result = work.ct.tryCenters(offsets, run.monitor());
    run.report().figures(result.summary);
    double axis = Objects.requireNonNull(result.summary.scan).center;
    IntFunction<String> labels = k -> String.format(Locale.ROOT, "center=%.2f", axis + offsets[k]);
    run.image(
        CommonKeys.OUTPUT,
        like.from(Raster.of("", result.image)::rows),
        (pixels, virtual) -> Pixels.labelled(Pixels.toImageJ(pixels, virtual), labels));
  }
}
