package plateau.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import plateau.monitor.Warning;
import plateau.monitor.WarningCode;

/** How many of a scan's samples and bins were left out, by cause. */
public final class DetectorFaults {
  public static final DetectorFaults NONE = new DetectorFaults(0, 0, 0, 0);

  public final long badSamples;
  public final long deadBins;
  public final long zingers;
  public final long stripedBins;

  public DetectorFaults(long badSamples, long deadBins, long zingers, long stripedBins) {
    this.badSamples = badSamples;
    this.deadBins = deadBins;
    this.zingers = zingers;
    this.stripedBins = stripedBins;
  }

  DetectorFaults plus(DetectorFaults other) {
    return new DetectorFaults(
        badSamples + other.badSamples,
        deadBins + other.deadBins,
        zingers + other.zingers,
        stripedBins + other.stripedBins);
  }

  /** Empty if there were none. */
  Optional<Warning> warning() {
    List<String> kinds = new ArrayList<>();
    Collections.addAll(kinds, count(badSamples, "bad sample"), count(deadBins, "dead bin"));
    Collections.addAll(kinds, count(zingers, "zinger"), count(stripedBins, "striped bin"));
    kinds.removeIf(String::isEmpty);
    String counts = String.join(", ", kinds);
    return counts.isEmpty()
        ? Optional.empty()
        : Optional.of(WarningCode.DETECTOR_FAULTS.with(counts));
  }

  private static String count(long count, String name) {
    return count == 0 ? "" : count + " " + name + (count == 1 ? "" : "s");
  }
}
