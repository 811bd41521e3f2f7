package plateau.ui;

import java.awt.EventQueue;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.command.Job;
import plateau.option.Option;
import plateau.option.OptionValues;

/**
 * Fills a dialog from the scanner's file that its input names. The headers are read on a worker,
 * since a scan may have thousands of frames.
 */
final class ScanWatcher {
  private final Job job;
  private final Consumer<Map<String, String>> listener;
  private String asked = "";
  private String told = "";

  ScanWatcher(Job job, Consumer<Map<String, String>> listener) {
    this.job = job;
    this.listener = listener;
  }

  /** Tells one scan from another. */
  static String source(Job job) {
    return Stream.of(Option.INPUT, OptionValues.DATASET.key)
        .map(key -> job.option(key).map(job::text).orElse(""))
        .collect(Collectors.joining("\n"));
  }

  /** Has the listener told, on the event thread, once another input has been read. */
  synchronized void refresh() {
    String source = source(job);
    if (!source.equals(asked)) {
      asked = source;
      Job copy = job.copy();
      Runnable reading =
          () -> {
            Map<String, String> keys = read(copy);
            EventQueue.invokeLater(() -> tell(source, keys));
          };
      new Thread(reading, "Plateau header").start();
    }
  }

  /** The same at once, if the user was quicker than the worker. */
  synchronized void finish() {
    asked = source(job);
    if (!asked.equals(told)) {
      tell(asked, read(job));
    }
  }

  /** Half a path is no fault yet, and the run reports any other. */
  private static Map<String, String> read(Job job) {
    try {
      return job.ofFile().orElse(Collections.emptyMap());
    } catch (IllegalArgumentException | UncheckedIOException unreadable) {
      return Collections.emptyMap();
    }
  }

  private synchronized void tell(String source, Map<String, String> keys) {
    if (source.equals(asked) && !source.equals(told)) {
      told = source;
      listener.accept(keys);
    }
  }
}
