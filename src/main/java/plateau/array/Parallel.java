package plateau.array;

import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Loops over the threads that the caller granted with {@link #withThreads}. Outside such a scope,
 * and inside another loop, a loop runs on the calling thread, so threads are spent at one level.
 *
 * <p>Blocks have a fixed length and are summed in order: no result depends on the thread count.
 */
public final class Parallel {
  /** 64 kB of doubles: far more work than a hand-over. It fixes the rounding of every sum. */
  private static final int BLOCK = 1 << 13;

  private static final ThreadLocal<WorkerPool> POOL = new ThreadLocal<>();

  /** Work on the indices from {@code from} up to but excluding {@code to}. */
  public interface Range {
    void run(int from, int to);
  }

  /** One block's share of a sum. */
  public interface PartialSum {
    double over(int from, int to);
  }

  private Parallel() {}

  /** Runs the work on the calling thread, with that many threads in all for its loops. */
  public static <T> T withThreads(int threads, Supplier<T> work) {
    WorkerPool outer = POOL.get();
    try (WorkerPool pool = new WorkerPool(threads - 1)) {
      POOL.set(pool);
      return work.get();
    } finally {
      POOL.set(outer);
    }
  }

  /** How many threads a loop started now would use. */
  public static int threads() {
    WorkerPool pool = POOL.get();
    return pool == null ? 1 : pool.available();
  }

  /** Runs tasks 0 to {@code count - 1} in any order, and returns when all are done. */
  public static void tasks(int count, IntConsumer task) {
    if (count > 1 && threads() > 1) {
      POOL.get().run(count, task);
    } else {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
    }
  }

  /** Covers 0 to {@code length} with blocks long enough for cheap, element-wise work. */
  public static void blocks(int length, Range range) {
    blocks(length, BLOCK, range);
  }

  /** Covers 0 to {@code length} with blocks of the given length. */
  public static void blocks(int length, int block, Range range) {
    tasks(
        count(length, block),
        i -> range.run(i * block, i * block + Math.min(block, length - i * block)));
  }

  /** Adds up the blocks' shares in index order. */
  public static double sum(int length, PartialSum share) {
    double[] shares = new double[count(length, BLOCK)];
    blocks(length, (from, to) -> shares[from / BLOCK] = share.over(from, to));
    double total = 0;
    for (double value : shares) {
      total += value;
    }
    return total;
  }

  private static int count(int length, int block) {
    return (int) ((length + (long) block - 1) / block);
  }
}
