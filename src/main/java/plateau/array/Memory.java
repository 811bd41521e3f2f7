package plateau.array;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Refuses work that the heap cannot hold, before anything is allocated for it. */
public final class Memory {
  /** Headroom where there is a choice: a collector cannot fill its heap to the brim. */
  public static final double SLACK = 1.5;

  private static final String RAISE =
      "raise the limit with java -Xmx or Edit > Options > Memory & Threads.";

  /** Inherited, so that the threads of a task keep to its share. */
  private static final ThreadLocal<Double> SHARE = new InheritableThreadLocal<>();

  /** A refusal that more memory would lift. */
  public static final class Shortage extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public Shortage(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  private Memory() {}

  /** Has the work plan for at most that many bytes, as a task must that shares its heap. */
  public static <T> T within(double bytes, Supplier<T> work) {
    Double outer = SHARE.get();
    SHARE.set(Math.min(bytes, limit()));
    try {
      return work.get();
    } finally {
      SHARE.set(outer);
    }
  }

  /** The bytes that could still be allocated, counting garbage as in use. */
  private static double free() {
    Runtime java = Runtime.getRuntime();
    return Math.min(limit(), (double) (java.maxMemory() - java.totalMemory() + java.freeMemory()));
  }

  public static double limit() {
    Double share = SHARE.get();
    return share == null ? (double) Runtime.getRuntime().maxMemory() : share;
  }

  public static boolean fits(double bytes) {
    if (bytes > free() && bytes <= limit()) {
      System.gc();
    }
    return bytes <= free();
  }

  /**
   * Throws {@link IllegalArgumentException} unless that many more bytes fit.
   *
   * @param what the subject of the refusal, such as "The image a.tif"
   * @param remedy a way to need less, such as "crop it"
   */
  public static void require(double bytes, String what, String remedy) {
    if (!fits(bytes)) {
      throw new Shortage(
          String.format(
              "%s needs about %s, but Java has %s free; %s, or %s",
              what, megabytes(bytes), megabytes(free()), remedy, RAISE),
          null);
    }
  }

  /** The refusal of a job that has run out of memory all the same. */
  public static IllegalArgumentException exhausted(OutOfMemoryError cause) {
    return new Shortage(
        "The job needs more than the "
            + megabytes(limit())
            + " that Java may use; choose a smaller size, or "
            + RAISE,
        cause);
  }

  private static String megabytes(double bytes) {
    return (long) Math.ceil(bytes / (1 << 20)) + " MB";
  }
}
