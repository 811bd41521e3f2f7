package plateau.cli;

import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import plateau.run.TimeLeft;

/** Prints a line for each tenth of any work that lasts. */
final class ProgressLog {
  /** A run shorter than this needs no sign of life. */
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final PrintStream out;
  private final long start = System.nanoTime();
  private final TimeLeft clock = new TimeLeft(System::nanoTime);
  private int tenths = -1;

  ProgressLog(PrintStream out) {
    this.out = out;
  }

  void show(String stage, double fraction) {
    if ((int) (10 * fraction) > tenths && System.nanoTime() - start > QUIET_NANOS) {
      tenths = (int) (10 * fraction);
      out.printf(Locale.ROOT, "%3d%% %s%s%n", 10 * tenths, stage, clock.left(fraction));
    }
  }
}
