package plateau.ct.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import plateau.array.Checks;
import plateau.monitor.Monitor;

/**
 * Finds what is wrong with a scan, by forward selection and backward elimination: of all faults,
 * the one whose model explains the data best is kept if it does so clearly better, and the rest are
 * tried again on top of it. docs/faults.md has the scans on which the limits were chosen.
 */
public final class Diagnosis {

  /** The least gain in energy, as a share of the misfit, for a fault to count. */
  static final double CLEAR = 0.8;

  /** The least change of the image that is worth a correction or a warning. */
  private static final double MATTERS = 0.03;

  /** The same for hardening, of which every laboratory scan has a little. */
  private static final double MATTERS_HARDENING = 0.08;

  /** Each fault may need a second look once another is out of the way. */
  private static final int ROUNDS = 6;

  /** The faults that were found, the gravest first, apart from those that were asked for. */
  public final List<Fault> found = new ArrayList<>();

  /** The model that has them all. */
  public ScanModel best;

  /** Whether the sample reaches beyond the detector under that model. */
  public boolean wide;

  /**
   * The misfit that it leaves, as a multiple of the noise assumed; 0 if the scan is too small or
   * faint to tell.
   */
  public double excess;

  private final ScanModel stated;
  private final Set<Fault> asked;

  private final boolean curved;

  private Diagnosis(ScanModel stated, Set<Fault> asked, boolean curved) {
    this.stated = stated;
    this.asked = EnumSet.noneOf(Fault.class);
    this.curved = curved;
    asked.stream().filter(fault -> !curved || fault != Fault.HARDENING).forEach(this.asked::add);
    best = stated;
  }

  /**
   * Runs the diagnosis.
   *
   * @param read gives the sample, read with the lean of a model taken out
   * @param asked the faults to fit however small they are, as for {@code center=auto}
   * @param curved whether the solver finds the hardening itself, which is then no fault
   */
  public static Diagnosis of(
      Function<ScanModel, ScanSample> read,
      ScanModel stated,
      Set<Fault> asked,
      boolean curved,
      Monitor monitor) {
    Diagnosis diagnosis = new Diagnosis(stated, asked, curved);
    diagnosis.run(read, monitor);
    return diagnosis;
  }

  /**
   * The model to solve with: the stated one, with what was asked for and those open faults that
   * were found.
   */
  public ScanModel corrected(Set<Fault> open) {
    ScanModel model = stated;
    for (Fault fault : Fault.values()) {
      // What was fitted to data turned upside down does not suit the data as they are.
      boolean suits = !found.contains(Fault.POLARITY) || fault == Fault.AXIS;
      boolean wanted = asked.contains(fault) || (open.contains(fault) && found.contains(fault));
      model = suits && wanted ? fault.taken(best, model) : model;
    }
    return model;
  }

  /**
   * Looks for a lean on other slices. In a cone, those that show all other faults lie too near the
   * midplane for this one. The sample's first slice is the one on which the axis was judged.
   */
  public void seekLean(Function<ScanModel, ScanSample> read, Monitor monitor) {
    for (int pass = 0; pass < 2 && !found.contains(Fault.POLARITY); pass++) {
      ScanSample sample = read.apply(best);
      sample.pivot = best.center == stated.center ? 0 : sample.heights.get(0);
      if (!sample.isTellable() || sample.heights.size() < 2) {
        return;
      }
      Trial upright = Trial.of(sample, best, monitor.silent());
      Trial leaning = GeometrySearch.roll(upright, pass > 0);
      if (pass == 0 && !isBetter(Fault.ROLL, leaning, upright)) {
        return;
      }
      keep(Fault.ROLL, false);
      best = leaning.model;
    }
  }

  private void run(Function<ScanModel, ScanSample> read, Monitor monitor) {
    ScanSample sample = read.apply(stated);
    boolean seeks = asked.contains(Fault.AXIS);
    Optional<ScanModel> centred =
        seeks
            ? GeometrySearch.searchAxis(sample, stated, monitor.part(0, 0.5))
            : Optional.of(stated);
    best = centred.orElse(stated);
    if (sample.isTellable()) {
      sample.pivot = seeks ? sample.heights.get(0) : 0;
      Trial trial = select(Trial.of(sample, best, monitor.silent()), monitor.part(0.5, 1));
      for (int pass = 0; pass < 2 && found.contains(Fault.ROLL); pass++) {
        // A lean also mixes the rows, which only reading them anew undoes.
        sample = read.apply(trial.model);
        sample.pivot = seeks ? sample.heights.get(0) : 0;
        ScanModel model =
            seeks
                ? GeometrySearch.searchAxis(sample, trial.model, monitor.silent())
                    .orElse(trial.model)
                : trial.model;
        trial =
            select(
                GeometrySearch.roll(Trial.of(sample, model, monitor.silent()), true),
                monitor.silent());
      }
      trial = fitAsked(eliminate(trial));
      best = trial.model;
      excess = trial.excess();
      wide = GeometrySearch.isWide(sample, best);
    }
    if (seeks && (!found.isEmpty() || asked.contains(Fault.SHIFTS))) {
      centred = GeometrySearch.searchAxis(sample, best, monitor.silent());
      best = centred.orElse(best);
    }
    Checks.require(
        centred.isPresent(),
        "The rotation axis was not found: no place is clearly the best; give center as a number, or"
            + " look through trial centres with Plateau Find Center.");
    found.removeIf(fault -> asked.contains(fault) || (curved && fault == Fault.HARDENING));
  }

  private Trial fitAsked(Trial selected) {
    Trial trial = selected;
    if (asked.contains(Fault.SHIFTS)) {
      if (!asked.contains(Fault.AXIS) && found.remove(Fault.AXIS)) {
        // An error of the axis is a shift that all views share.
        ScanModel model = trial.model;
        double[] shifts = new double[trial.sample.views()];
        Arrays.setAll(shifts, view -> model.shift(view) + model.center - stated.center);
        trial = trial.under(Fault.AXIS.taken(stated, model.with(m -> m.shifts = shifts)));
      }
      trial = ViewAlignment.align(trial, true);
    }
    return asked.contains(Fault.HARDENING) ? Explanations.fitHardening(trial) : trial;
  }

  private Trial select(Trial start, Monitor monitor) {
    Trial trial = start;
    Fault last = null;
    for (int round = 0; round < ROUNDS && !found.contains(Fault.POLARITY); round++) {
      monitor.progress("Checking the scan", 1 - 1.0 / (round + 1));
      Fault likeliest = null;
      Trial explained = trial;
      for (Fault fault : Fault.values()) {
        // The searches wait while a quick test has removed over half of the misfit, and hardening,
        // which any fault can mimic, comes last.
        boolean waits =
            likeliest != null
                && (fault == Fault.HARDENING
                    || (!fault.isQuick()
                        && likeliest.isQuick()
                        && explained.misfit() < trial.misfit() / 2));
        Trial other = fault == last || waits ? trial : explain(fault, trial);
        if (isBetter(fault, other, trial)
            && (likeliest == null || other.energy() < explained.energy())) {
          likeliest = fault;
          explained = other;
        }
      }
      if (likeliest == null) {
        break;
      }
      keep(likeliest, explained.model.center != trial.model.center);
      last = likeliest;
      trial = explained;
    }
    return trial;
  }

  /** Hardening that the solver finds matters here only if it may have passed for another fault. */
  private boolean isMoot(Fault fault, Trial trial) {
    return fault == Fault.HARDENING
        && curved
        && found.isEmpty()
        && trial.excess() < 3 * Explanations.GROSS;
  }

  /** Another span may have come with another axis. */
  private void keep(Fault fault, boolean movedAxis) {
    Stream.of(fault, fault == Fault.ANGLES && movedAxis ? Fault.AXIS : fault)
        .distinct()
        .filter(other -> !found.contains(other))
        .forEachOrdered(found::add);
  }

  /** A model that the geometry refuses, such as a source within the slice, explains nothing. */
  private Trial explain(Fault fault, Trial trial) {
    try {
      return isMoot(fault, trial) ? trial : Explanations.of(fault, trial);
    } catch (IllegalArgumentException impossible) {
      return trial;
    }
  }

  private static boolean isBetter(Fault fault, Trial trial, Trial than) {
    if (fault == Fault.HARDENING) {
      return trial.change(than) > MATTERS_HARDENING;
    }
    // A repeated view that is seen as such has no parameter to fit, so a tenth of the evidence will
    // do.
    boolean seen =
        fault == Fault.ANGLES && trial.sample.closes(trial.model) && trial.repeatsFirstView();
    double share = seen ? 0.1 : 1;
    double gain = trial.gainOver(than);
    double change = trial.change(than);
    // A gross misfit would raise lambda and cost detail, even where it hardly changes this image.
    return gain > 5 * CLEAR || (gain > share * CLEAR && change > share * MATTERS);
  }

  /** A fault that was kept early may have stood in for one that was found later. */
  private Trial eliminate(Trial all) {
    Trial trial = all;
    for (Fault fault : new ArrayList<>(found.subList(0, found.size() > 1 ? found.size() : 0))) {
      Trial without = trial.under(fault.taken(stated, trial.model));
      if (!asked.contains(fault) && !isBetter(fault, trial, without)) {
        found.remove(fault);
        trial = without;
      }
    }
    return trial;
  }
}
