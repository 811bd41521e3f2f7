package plateau.api;

import java.util.function.BiConsumer;
import plateau.array.Parallel;
import plateau.monitor.Monitor;

/**
 * Runs independent solves: side by side if they are many, and else in turn, each on all threads.
 */
final class Batch {
  private Batch() {}

  static void run(int count, Monitor monitor, BiConsumer<Integer, Monitor> solve) {
    monitor.check();
    if (count < 4 * Parallel.threads() || Parallel.threads() == 1) {
      for (int i = 0; i < count; i++) {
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
