package plateau.result;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.monitor.Status;
import plateau.monitor.Warning;
import plateau.monitor.WarningCode;
import plateau.potts.FitStatistics;
import plateau.potts.PottsSolution;

/** The figures and the warnings of a result, without its pixels. */
public final class Summary {
  /** Of each slice, trace or other part that was solved apart; empty if it has no samples. */
  public final List<Optional<FitSummary>> parts = new ArrayList<>();

  public final Set<Warning> warnings = new LinkedHashSet<>();
  public DetectorFaults faults = DetectorFaults.NONE;

  /** That of the part that ended worst. */
  public Status status = Status.DONE;

  public @Nullable ScanSummary scan;
  public double seconds;

  /** The materials' values, if they were few. */
  public double[] materials = {};

  /** Where the values were free: how many materials would explain the data as well; else 0. */
  public int enough;

  /** The summary of a whole from those of its pieces. */
  public static Summary join(List<Summary> pieces) {
    Summary all = new Summary();
    List<ScanSummary> scans = new ArrayList<>();
    for (Summary piece : pieces) {
      all.enough = all.parts.isEmpty() ? piece.enough : enough(all.enough, piece.enough);
      all.parts.addAll(piece.parts);
      all.warnings.addAll(piece.warnings);
      all.addFaults(piece.faults);
      all.seconds += piece.seconds;
      all.materials = all.materials.length > 0 ? all.materials : piece.materials;
      Optional.ofNullable(piece.scan).ifPresent(scans::add);
    }
    all.status =
        pieces.stream().map(piece -> piece.status).max(Status::compareTo).orElse(Status.DONE);
    all.scan = scans.isEmpty() ? null : ScanSummary.ofAll(scans);
    return all;
  }

  /** Adds a part, whose lambda the factor turns into the user's units. */
  public void add(PottsSolution solution, double lambdaFactor) {
    FitStatistics own = solution.figures;
    double lambda = lambdaFactor * own.lambda;
    FitSummary fit =
        new FitSummary(lambda, own.energy, own.jumps, solution.regions.count, own.stationarity);
    fit.energies = own.energies;
    fit.stationarities = own.stationarities;
    add(Optional.of(fit), solution.status);
    warnings.addAll(solution.warnings);
    materials = materials.length > 0 ? materials : solution.materials;
    enough = parts.size() == 1 ? solution.enough : enough(enough, solution.enough);
  }

  public void add(Optional<FitSummary> part, Status end) {
    status = parts.isEmpty() || end.compareTo(status) > 0 ? end : status;
    parts.add(part);
  }

  /** Notes the time since that reading of {@link System#nanoTime}. */
  public Summary timed(long start) {
    seconds = (System.nanoTime() - start) / 1e9;
    return this;
  }

  /** Of all parts together; empty if none minimised an energy. */
  public Optional<FitSummary> fit() {
    List<FitSummary> solved = new ArrayList<>();
    parts.forEach(part -> part.ifPresent(solved::add));
    return solved.isEmpty() ? Optional.empty() : Optional.of(FitSummary.ofAll(solved));
  }

  /** NaN if there is no {@link #fit}. */
  public double lambda() {
    return fit().map(fit -> fit.lambda).orElse(Double.NaN);
  }

  /** Refuses a result none of whose parts had a sample. */
  public void requireSamples() {
    Checks.require(
        fit().isPresent(),
        "Every sample is missing (NaN) or outside the mask; give data with numbers in it.");
  }

  public boolean warns(WarningCode code) {
    return warnings.stream().anyMatch(warning -> warning.code == code);
  }

  public synchronized void addFaults(DetectorFaults more) {
    faults = faults.plus(more);
  }

  /** With that of the detector's faults. */
  public List<Warning> allWarnings() {
    List<Warning> all = new ArrayList<>(warnings);
    faults.warning().ifPresent(warning -> all.add(0, warning));
    return Warning.causesFirst(all);
  }

  private static int enough(int one, int other) {
    return Math.min(one, other) == 0 ? 0 : Math.max(one, other);
  }
}
