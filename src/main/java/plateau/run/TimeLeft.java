package plateau.run;

import java.util.Locale;
import java.util.function.LongSupplier;

/** Guesses the time that a run has left from its pace so far. */
public final class TimeLeft {
  private final LongSupplier nanos;
  private final long start;

  public TimeLeft(LongSupplier nanos) {
    this.nanos = nanos;
    start = nanos.getAsLong();
  }

  /** Such as ", about 3 min left"; empty while there is too little to go by. */
  public String left(double fraction) {
    double spent = (nanos.getAsLong() - start) / 1e9;
    if (spent < 1 || !(fraction > 0) || (fraction < 0.02 && spent < 20) || fraction >= 1) {
      return "";
    }
    double seconds = spent * (1 - fraction) / fraction;
    String hours = String.format(Locale.ROOT, "%.1f h", seconds / 3600);
    String longer = seconds < 5400 ? Math.round(seconds / 60) + " min" : hours;
    String time = seconds < 90 ? (long) Math.ceil(seconds) + " s" : longer;
    return ", about " + time + " left";
  }
}
