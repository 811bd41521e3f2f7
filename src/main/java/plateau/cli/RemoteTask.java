package plateau.cli;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import plateau.array.Memory;
import plateau.command.Job;
import plateau.monitor.Monitor;
import plateau.run.Outcome;

/** One run of a command, as text that can travel. Running it twice does no harm. */
public final class RemoteTask implements Serializable {
  private static final long serialVersionUID = 1;

  /** Divisible by every number of tasks up to 16, so that equal shares leave nothing over. */
  private static final int PARTS = 720_720;

  /** The parts of this JVM's heap that no task holds. Fair, so that a large task gets its turn. */
  private static final Semaphore FREE = new Semaphore(PARTS, true);

  private final String command;
  private final TreeMap<String, String> keys;

  RemoteTask(String command, Map<String, String> keys) {
    this.command = command;
    this.keys = new TreeMap<>(keys);
  }

  RemoteTask with(String key, String value) {
    RemoteTask other = new RemoteTask(command, keys);
    other.keys.put(key, value);
    return other;
  }

  Outcome execute(Monitor monitor) {
    Job job = Job.named(command);
    keys.forEach(job::set);
    return job.write(monitor);
  }

  /**
   * A failure of memory or of a file may pass, and so is thrown for the cluster to try again,
   * unless this is the last attempt.
   *
   * @param sharers how many tasks this JVM runs at once
   */
  public Reply run(int sharers, boolean lastAttempt, BooleanSupplier cancelled) {
    try {
      executeInShare(Math.max(1, PARTS / sharers), Monitor.of((stage, fraction) -> {}, cancelled));
      return new Reply(null);
    } catch (IllegalArgumentException | UncheckedIOException failure) {
      boolean io = failure.getCause() instanceof IOException;
      if (!lastAttempt && (io || failure instanceof Memory.Shortage)) {
        throw failure;
      }
      return new Reply(
          io
              ? new UncheckedIOException(failure.getMessage(), (IOException) failure.getCause())
              : failure);
    }
  }

  /** A task that its share cannot hold waits for twice as much, and in the end runs alone. */
  private void executeInShare(int parts, Monitor monitor) {
    FREE.acquireUninterruptibly(parts);
    try {
      Memory.within(Memory.limit() * parts / PARTS, () -> execute(monitor));
      return;
    } catch (Memory.Shortage shortage) {
      if (parts == PARTS) {
        // Without its cause, since Spark ends an executor that lets an OutOfMemoryError out.
        throw new Memory.Shortage(String.valueOf(shortage.getMessage()), null);
      }
    } finally {
      FREE.release(parts);
    }
    executeInShare(Math.min(PARTS, 2 * parts), monitor);
  }

  /** How a task ended. */
  public static final class Reply implements Serializable {
    private static final long serialVersionUID = 1;

    /** Null if it is done. */
    final @Nullable RuntimeException failure;

    private Reply(@Nullable RuntimeException failure) {
      this.failure = failure;
    }
  }
}
