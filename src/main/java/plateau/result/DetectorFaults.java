package plateau.result;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.monitor.Warning;
import plateau.monitor.WarningCode;

/** A tally of what was wrong with a scan's samples. */
public final class DetectorFaults {
  public final AtomicLong bad = new AtomicLong();
  public final AtomicLong dead = new AtomicLong();
  public final AtomicLong zingers = new AtomicLong();
  public final AtomicLong stripes = new AtomicLong();

  /** The four counts, as {@link #add} takes them. */
  public double[] counts() {
    return tallies().stream().mapToDouble(AtomicLong::doubleValue).toArray();
  }

  public void add(double[] counts) {
    for (int k = 0; k < counts.length; k++) {
      tallies().get(k).addAndGet((long) counts[k]);
    }
  }

  private List<AtomicLong> tallies() {
    return Arrays.asList(bad, dead, zingers, stripes);
  }

  /** Empty if there were none. */
  public Optional<Warning> warning() {
    String counts =
        Stream.of(
                count(bad, "bad sample"),
                count(dead, "dead bin"),
                count(zingers, "zinger"),
                count(stripes, "striped bin"))
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(", "));
    return counts.isEmpty()
        ? Optional.empty()
        : Optional.of(WarningCode.DETECTOR_FAULTS.with(counts));
  }

  private static String count(AtomicLong tally, String name) {
    return tally.get() == 0 ? "" : tally + " " + name + (tally.get() == 1 ? "" : "s");
  }
}
