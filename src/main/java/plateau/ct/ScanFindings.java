package plateau.ct;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoublePredicate;
import plateau.array.Dispersion;
import plateau.ct.diagnosis.Diagnosis;
import plateau.ct.diagnosis.Fault;
import plateau.ct.diagnosis.ScanModel;
import plateau.monitor.Warning;
import plateau.monitor.WarningCode;
import plateau.settings.Cleaning;
import plateau.settings.Content;
import plateau.settings.Exposure;
import plateau.settings.Method;
import plateau.settings.Settings;

/**
 * Puts a diagnosis into the user's terms: for each fault, what was done about it or which key mends
 * it.
 */
final class ScanFindings {
  /** Sound measured scans leave an excess of up to 3.5. */
  private static final double UNEXPLAINED = 5;

  private final ScanPlan plan;
  private final Exposure exposure;
  private final Settings settings;
  private final Diagnosis diagnosis;
  private final ScanModel best;

  private ScanFindings(ScanPlan plan, Exposure exposure, Settings settings, Diagnosis diagnosis) {
    this.plan = plan;
    this.exposure = exposure;
    this.settings = settings;
    this.diagnosis = diagnosis;
    best = diagnosis.best;
  }

  /** The faults that the user has left for the data to settle. */
  static Set<Fault> open(ScanSettings given, Exposure exposure, Settings settings) {
    Set<Fault> open = EnumSet.noneOf(Fault.class);
    if (given.degrees == null && given.findsAngles) {
      open.add(Fault.ANGLES);
    }
    if (given.opensAxis) {
      open.add(Fault.AXIS);
    }
    if (given.opensSense) {
      open.add(Fault.SENSE);
    }
    if (!given.roll.isPresent()) {
      open.add(Fault.ROLL);
    }
    // Counts that are fitted as such cannot be shifted.
    if (exposure.findsAir() && !settings.loss().family().isForCounts()) {
      open.add(Fault.LEVELS);
    }
    if (exposure.cleaning() == Cleaning.AUTO && exposure.content() != Content.INTEGRALS) {
      open.add(Fault.STARVED);
    }
    return open;
  }

  /** Those that the user has asked to have fitted. */
  static Set<Fault> asked(ScanSettings given, Exposure exposure) {
    Set<Fault> asked = EnumSet.noneOf(Fault.class);
    if (given.findsCenter) {
      asked.add(Fault.AXIS);
    }
    if (given.aligns) {
      asked.add(Fault.SHIFTS);
    }
    if (!exposure.hardening().isPresent()) {
      asked.add(Fault.HARDENING);
    }
    return asked;
  }

  /** The slice is the first that was diagnosed. */
  static List<Warning> of(
      ScanPlan plan, Exposure exposure, Settings settings, Diagnosis diagnosis, int slice) {
    ScanFindings findings = new ScanFindings(plan, exposure, settings, diagnosis);
    List<Warning> warnings = new ArrayList<>();
    Set<Fault> open = open(plan.given, exposure, settings);
    List<Fault> found = diagnosis.found;
    // Nothing else can be told of data that are upside down.
    for (Fault fault :
        found.contains(Fault.POLARITY) ? Collections.singleton(Fault.POLARITY) : found) {
      warnings.add(open.contains(fault) ? findings.corrected(fault) : findings.named(fault));
    }
    // A cone is judged by the misfit of its volume. FDK has none, so there a row must tell, if its
    // rays climb by under a slice.
    boolean judged =
        !plan.isCone()
            || (settings.method() == Method.FBP
                && Math.abs(slice - plan.midRow()) * plan.divergence() < 0.6);
    if (judged && diagnosis.excess > UNEXPLAINED) {
      warnings.add(WarningCode.INCONSISTENT_VIEWS.with());
    }
    return warnings;
  }

  private Warning corrected(Fault fault) {
    switch (fault) {
      case STARVED:
        return WarningCode.STARVED_RAYS.with();
      case LEVELS:
        return WarningCode.LEVELLED.with(levels());
      case SENSE:
        return WarningCode.SENSE_CORRECTED.with();
      case AXIS:
        return WarningCode.AXIS_CORRECTED.with(
            figure(plan.center(), 6), String.format(Locale.ROOT, "%.2f", best.center));
      case ROLL:
        return WarningCode.ROLL_CORRECTED.with(figure(best.roll, 3));
      default:
        return WarningCode.ANGLES_CORRECTED.with(figure(span(), 4), repeats(), angles());
    }
  }

  private Warning named(Fault fault) {
    switch (fault) {
      case POLARITY:
        return polarity();
      case STARVED:
        return WarningCode.STARVED_RAYS_KEPT.with(figure(best.starved, 2));
      case LEVELS:
        return WarningCode.AIR_LEVEL.with(
            levels(),
            settings.loss().family().isForCounts()
                ? "give that as background"
                : "leave air out, to have each view levelled");
      case SIZE:
        return size();
      case SENSE:
        return WarningCode.WRONG_SENSE.with(plan.given.reversed ? "no" : "yes");
      case AXIS:
        return WarningCode.WRONG_AXIS.with(
            figure(plan.center(), 6), String.format(Locale.ROOT, "%.2f", best.center));
      case ROLL:
        return WarningCode.WRONG_ROLL.with(figure(best.roll, 3));
      case ANGLES:
        return WarningCode.WRONG_ANGLES.with(
            figure(span(), 4), repeats(), figure(plan.span(), 4), angles());
      case SHIFTS:
        return WarningCode.SAMPLE_MOVES.with(figure(Dispersion.ofAll(best.shifts), 2));
      default:
        return WarningCode.HARDENING.with(figure(best.hardening, 2));
    }
  }

  private Warning polarity() {
    if (exposure.content() != Content.INTEGRALS) {
      return WarningCode.WRONG_SIGN.with(
          "if their logarithm has been taken already, set content=integrals");
    }
    if (best.polarity == ScanModel.Polarity.NEGATED) {
      return WarningCode.WRONG_SIGN.with("multiply them by -1, as Process > Math > Multiply does");
    }
    // The level of transmitted air is -ln 1.
    return WarningCode.NO_LOGARITHM.with(
        Dispersion.ofAll(best.levels) < 0.3 ? "transmission" : "counts");
  }

  private Warning size() {
    if (diagnosis.wide) {
      return (plan.given.wide ? WarningCode.WIDE_SAMPLE : WarningCode.TRUNCATED_VIEWS).with();
    }
    return WarningCode.SLICE_TOO_SMALL.with(best.size.size(0));
  }

  private String levels() {
    DoubleSummaryStatistics levels = Arrays.stream(best.levels).summaryStatistics();
    String least = figure(levels.getMin(), 3);
    String most = figure(levels.getMax(), 3);
    return least.equals(most) ? least : least + " to " + most;
  }

  private double span() {
    return Math.abs(best.stretch) * plan.span();
  }

  private String repeats() {
    DoublePredicate whole = range -> Math.abs(Math.IEEEremainder(range, 180)) < 1e-6;
    int views = plan.all.length;
    return whole.test(span())
        ? ", so that the last repeats the first"
        : whole.test(span() * views / (views - 1)) ? "" : ", give or take a tenth";
  }

  private String angles() {
    double first = Math.abs(best.stretch) * plan.all[0];
    double last = Math.abs(best.stretch) * plan.all[plan.all.length - 1];
    return figure(first, 9)
        + ":"
        + figure((last - first) / (plan.all.length - 1), 9)
        + ":"
        + figure(last, 9);
  }

  /** With so many digits at most. */
  static String figure(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
