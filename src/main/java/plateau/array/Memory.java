package plateau.array;

/** Refuses work that the heap cannot hold, before anything is allocated for it. */
public final class Memory {
  /** Headroom where there is a choice: a collector cannot fill its heap to the brim. */
  public static final double SLACK = 1.5;

  private static final String RAISE =
      "raise the limit with java -Xmx or Edit > Options > Memory & Threads.";

  private Memory() {}

  /** The bytes that could still be allocated, counting garbage as in use. */
  private static double free() {
    Runtime java = Runtime.getRuntime();
    return (double) (java.maxMemory() - java.totalMemory() + java.freeMemory());
  }

  public static double limit() {
    return (double) Runtime.getRuntime().maxMemory();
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
      throw Checks.refusal(
          "%s needs about %s, but Java has %s free; %s, or %s",
          what, megabytes(bytes), megabytes(free()), remedy, RAISE);
    }
  }

  /** The refusal of a job that has run out of memory all the same. */
  public static IllegalArgumentException exhausted(OutOfMemoryError cause) {
    return new IllegalArgumentException(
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
