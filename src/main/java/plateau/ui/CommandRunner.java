package plateau.ui;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import plateau.command.Job;
import plateau.io.table.Numbers;
import plateau.io.text.MacroOptions;
import plateau.monitor.Monitor;
import plateau.run.Outcome;
import plateau.run.TimeLeft;

/**
 * Runs a command for ImageJ from a dialog or from macro options. Inputs are taken, and results
 * shown, on the calling thread.
 */
final class CommandRunner {
  /** Short enough for Esc and the status bar to seem immediate. */
  private static final int POLL_MILLIS = 50;

  private CommandRunner() {}

  static void run(String name) {
    IJ.resetEscape();
    boolean logs = false;
    try {
      Job job = Job.named(name);
      String options = Macro.getOptions();
      boolean interactive = options == null && !GraphicsEnvironment.isHeadless();
      if (options != null) {
        MacroOptions.parse(options, CommandRunner::variable).forEach(job::set);
      }
      logs = job.logsErrors();
      Inputs.takeActive(job, interactive);
      if (interactive && !OptionsDialog.fill(job)) {
        throw new CancellationException();
      }
      String recorded = MacroRecording.options(job);
      Inputs.resolveTitles(job);
      // The input is read throughout the solve, so it must not be edited meanwhile.
      Optional<ImagePlus> locked = job.window().filter(ImagePlus::lockSilently);
      Outcome outcome;
      try {
        outcome = await(job);
      } finally {
        locked.ifPresent(ImagePlus::unlock);
      }
      if (interactive) {
        MacroRecording.record(job, recorded);
      }
      ResultWindows.show(job, outcome, interactive);
    } catch (CancellationException e) {
      IJ.showStatus("Plateau: stopped");
      Recorder.setCommand(null);
      Interpreter.abort();
    } catch (IllegalArgumentException | UncheckedIOException e) {
      Recorder.setCommand(null);
      if (logs) {
        IJ.log("Plateau: error: " + e.getMessage());
      } else {
        // Unlike an exception, this stops a macro, and throws in a script that called IJ.run.
        IJ.error(Entry.TITLE, Wrapping.forDialog(String.valueOf(e.getMessage())));
      }
    } finally {
      IJ.showProgress(1.0);
    }
  }

  /** The solve has a thread of its own, so that Esc answers at once, whatever stage it is in. */
  private static Outcome await(Job job) {
    IJ.resetEscape();
    AtomicBoolean stopped = new AtomicBoolean();
    TimeLeft clock = new TimeLeft(System::nanoTime);
    AtomicReference<Runnable> news = new AtomicReference<>(() -> {});
    Monitor monitor =
        Monitor.of((stage, done) -> news.set(() -> show(stage, done, clock)), stopped::get);
    FutureTask<Outcome> work = new FutureTask<>(() -> job.run(monitor));
    new Thread(work, "Plateau solve").start();
    try {
      while (!IJ.escapePressed()) {
        try {
          return work.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillWorking) {
          Objects.requireNonNull(news.get()).run();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error) {
        throw (Error) e.getCause();
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    }
    stopped.set(true);
    throw new CancellationException();
  }

  /** ImageJ hides a full bar. */
  private static void show(String stage, double fraction, TimeLeft clock) {
    IJ.showStatus("Plateau: " + stage + clock.left(fraction) + " (Esc stops)");
    IJ.showProgress(Math.min(0.99, fraction));
  }

  private static String variable(String name) {
    Interpreter macro = Interpreter.getInstance();
    String text = macro == null ? null : macro.getStringVariable(name);
    double number = macro == null || text != null ? Double.NaN : macro.getVariable2(name);
    if (text == null && Double.isNaN(number)) {
      throw new IllegalArgumentException(
          "The macro has no variable " + name + "; define it first.");
    }
    return text == null ? Numbers.format(number) : text;
  }
}
