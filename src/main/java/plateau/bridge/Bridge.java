package plateau.bridge;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import plateau.command.Job;
import plateau.monitor.Monitor;
import plateau.table.Numbers;

/** Runs a command for ImageJ, on the calling thread, from a dialog or from macro options. */
final class Bridge {
  private Bridge() {}

  static void run(String name) {
    IJ.resetEscape();
    try {
      Job job = Job.named(name);
      String options = Macro.getOptions();
      boolean interactive = options == null && !GraphicsEnvironment.isHeadless();
      if (options != null) {
        MacroOptions.parse(options, Bridge::variable).forEach(job::set);
      }
      Windows.takeActiveInput(job, interactive);
      if (interactive && !OptionsDialog.fill(job)) {
        throw new CancellationException();
      }
      Windows.resolveTitles(job);
      Windows.show(job, job.run(Monitor.of(Bridge::progress, IJ::escapePressed)));
    } catch (CancellationException e) {
      IJ.showStatus("Plateau: stopped");
      Recorder.setCommand(null);
      Interpreter.abort();
    } catch (IllegalArgumentException | UncheckedIOException e) {
      Recorder.setCommand(null);
      // Unlike an exception, this stops a macro, and throws in a script that called IJ.run.
      IJ.error(Entry.TITLE, e.getMessage());
    } finally {
      IJ.showProgress(1.0);
    }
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

  private static void progress(String stage, double fraction) {
    IJ.showStatus("Plateau: " + stage + " (Esc stops)");
    IJ.showProgress(Math.min(0.99, fraction));
  }
}
