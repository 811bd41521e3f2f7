package plateau.array;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The helper threads behind {@link Parallel}. A solve starts thousands of loops that each last well
 * under a millisecond, about as long as an executor takes to wake a thread. So helpers stay awake
 * for a moment between loops, and the caller never waits for a helper that has not begun.
 */
final class WorkerPool implements AutoCloseable {
  /** Bridges the serial work between two loops; longer would burn idle cores. */
  private static final long AWAKE_NANOS = 200_000;

  private final List<Thread> helpers = new ArrayList<>();
  private volatile @Nullable Loop current;
  private volatile boolean closed;

  WorkerPool(int helperCount) {
    for (int i = 0; i < helperCount; i++) {
      Thread helper = new Thread(this::help, "plateau-" + (i + 1));
      helper.setDaemon(true);
      helpers.add(helper);
      helper.start();
    }
  }

  /** The threads free for a new loop, the caller included. */
  int available() {
    return current == null ? helpers.size() + 1 : 1;
  }

  void run(int count, IntConsumer task) {
    Loop loop = new Loop(count, task);
    current = loop;
    helpers.forEach(LockSupport::unpark);
    loop.work();
    while (loop.unfinished.get() > 0) {
      pause();
    }
    current = null;
    loop.rethrow();
  }

  private void help() {
    long idleSince = System.nanoTime();
    while (!closed) {
      Loop loop = current;
      if (loop != null && loop.work()) {
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < AWAKE_NANOS) {
        pause();
      } else {
        LockSupport.park(this);
        idleSince = System.nanoTime();
      }
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only a hint; Java 8 has no onSpinWait.
  private static void pause() {
    Thread.yield();
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
  }

  private static final class Loop {
    private final IntConsumer task;
    private final int count;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger unfinished;
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    Loop(int count, IntConsumer task) {
      this.task = task;
      this.count = count;
      unfinished = new AtomicInteger(count);
    }

    /** Takes tasks until none is left, and says whether there were any. */
    boolean work() {
      if (next.get() >= count) {
        return false;
      }
      for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            task.accept(i);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        } finally {
          unfinished.decrementAndGet();
        }
      }
      return true;
    }

    void rethrow() {
      Throwable thrown = failure.get();
      if (thrown instanceof Error) {
        throw (Error) thrown;
      }
      if (thrown != null) {
        throw (RuntimeException) thrown;
      }
    }
  }
}
