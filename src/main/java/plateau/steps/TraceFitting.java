package plateau.steps;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.Checks;
import plateau.monitor.Monitor;
import plateau.operator.blur.Convolution;
import plateau.potts.PottsMethod;
import plateau.potts.SettingsCheck;
import plateau.result.ImageParts;
import plateau.result.SolveResult;
import plateau.settings.LossType;
import plateau.settings.Settings;

/** Drives step fitting: each trace, or group that shares its steps, is one Potts problem. */
public final class TraceFitting {
  private TraceFitting() {}

  /** The axes are time, trace and group. */
  public static SolveResult solve(
      RandomAccessibleInterval<? extends RealType<?>> traces,
      TraceModel model,
      Settings settings,
      Monitor monitor) {
    int axes = traces.numDimensions();
    Checks.require(axes <= 3, "The traces have %s axes; give one trace a row.", axes);
    return solve(traces, "xct".substring(0, traces.numDimensions()), model, settings, monitor);
  }

  /** The same with a letter for each axis: x for time, c for traces, and t for groups. */
  public static SolveResult solve(
      RandomAccessibleInterval<? extends RealType<?>> traces,
      String letters,
      TraceModel model,
      Settings settings,
      Monitor monitor) {
    ImageParts parts = new ImageParts(traces, letters, settings.channels());
    Convolution blur = model.blur(parts.grid);
    SettingsCheck.withoutViews(settings, blur);
    StepConstraints rules = model.constraints();
    Checks.require(
        (rules.askNothing() && !model.drifts)
            || (blur == null && PottsMethod.isRegionSearch(settings)),
        "drift, dwell, minstep, direction and count each needs the exact fit: method=best with no"
            + " kernel.");
    int length = parts.grid.samples();
    Checks.require(
        model.times.length == 0 || model.times.length == length,
        "There are %s times for %s samples; give one for each.",
        model.times.length,
        length);
    TraceSolver solver = new TraceSolver(length, blur, model, settings);
    // The parts would refuse counts below 0, which the solver takes.
    Settings signed = settings.withLoss(LossType.L2);
    SolveResult result =
        parts.solve(
            (data, inside, progress) -> solver.solve(data, progress), blur, signed, monitor);
    result.summary.requireSamples();
    return result;
  }
}
