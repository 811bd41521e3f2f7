package plateau.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import plateau.api.CtGeometry;
import plateau.api.Result;
import plateau.api.ScanFigures;
import plateau.array.Checks;
import plateau.array.Memory;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.settings.Method;
import plateau.settings.Settings;

/** Finds the rotation axis, and reconstructs one slice about a few axes around it. */
@Plugin(
    type = Command.class,
    name = "center",
    label = "Plateau Find Center",
    description = "Find the rotation axis, and show one slice for each of a few axes around it.",
    headless = true,
    visible = false)
public final class FindCenter extends PlateauCommand {
  private static final int TRIAL_ITERATIONS = 60;
  private static final Option TRIALS =
      Option.text(
              "trials",
              "Trial centres",
              "7",
              "How many slices to make, by SIRT, about axes around the one that is found or given.")
          .everyday();
  private static final Option SPACING =
      Option.text(
          "spacing", "Spacing of the trials (bins)", "1", "How far apart the trial axes lie.");

  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object input, flat, dark, content, exclude, slices, binning, air, saturation, clean;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable
  Object angles,
      center,
      layout,
      unit,
      reverse,
      tilt,
      origin,
      beam,
      sod,
      sdd,
      pitch,
      trials,
      spacing;

  @Override
  List<Option> ownOptions() {
    List<Option> options =
        new ArrayList<>(
            Arrays.asList(
                DetectorKeys.INPUT,
                ScanKeys.LAYOUT,
                DetectorKeys.FLAT,
                DetectorKeys.DARK,
                ScanKeys.ANGLES,
                ScanKeys.CENTER.preset("auto"),
                TRIALS,
                SPACING));
    options.addAll(DetectorKeys.ADVANCED);
    options.addAll(ScanKeys.ADVANCED);
    return options;
  }

  @Override
  void compute(Run run) {
    Values values = run.values();
    int count = Checks.atLeastOne("trials", values.count(TRIALS));
    double step = values.number(SPACING);
    Raster image = values.image(DetectorKeys.INPUT);
    CtGeometry geometry =
        DetectorKeys.select(ScanKeys.centered(ScanKeys.read(values, image, true), values), values);
    Settings sirt = Settings.forCt().withMethod(Method.SIRT).withIterations(TRIAL_ITERATIONS);
    CtWork work = new CtWork(run, image, geometry, DetectorKeys.read(run), sirt, false);
    Raster like = work.slices(count, "centers");
    Memory.require(
        work.need() + work.held() + 12 * like.samples(),
        "Finding the centre",
        "raise binning, or make fewer trials");
    double[] offsets =
        IntStream.range(0, count).mapToDouble(k -> (k - (count - 1) / 2.0) * step).toArray();
    Result result = work.solver.trials(offsets, run.monitor());
    run.report().figures(result);
    double axis = result.scan().map(ScanFigures::center).orElse(Double.NaN);
    run.image(
        CommonKeys.OUTPUT,
        like.from(Raster.of("", result.image())::rows),
        (pixels, virtual) ->
            Pixels.labelled(
                Pixels.toImageJ(pixels, virtual),
                k -> String.format(Locale.ROOT, "center=%.2f", axis + offsets[k])));
  }
}
