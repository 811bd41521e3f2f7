package plateau.array;

import java.util.function.BiConsumer;
import plateau.monitor.Monitor;

/** Runs independent solves: side by side if they are many, else in turn, each on all threads. */
public final class Batch {
  private Batch() {}

  public static void run(int count, Monitor monitor, BiConsumer<Integer, Monitor> solve) {
    run(count, true, monitor, solve);
  }

  /** The same; always in turn unless the heap has room for a solve on each thread. */
  public static void run(
      int count, boolean roomy, Monitor monitor, BiConsumer<Integer, Monitor> solve) {
    monitor.check();
    // With under four solves a thread, too many threads would idle while the last ones finish.
    if (!roomy || count < 4 * Parallel.threads() || Parallel.threads() == 1) {
      for (int i = 0; i < count; i++) {
        monitor.check();
        solve.accept(i, monitor.part((double) i / count, (i + 1.0) / count));
      }
      return;
    }
    Monitor quiet = monitor.silent();
    int[] done = {0};
    Parallel.tasks(
        count,
        i -> {
          quiet.check();
          solve.accept(i, quiet);
          synchronized (done) {
            monitor.progress("Solving", (double) ++done[0] / count);
          }
        });
  }
}
