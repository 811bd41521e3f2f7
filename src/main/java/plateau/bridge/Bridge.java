package plateau.bridge;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import plateau.command.Job;
import plateau.command.Option;
import plateau.command.PlateauCommand;
import plateau.command.Project;
import plateau.command.ReconstructCt;
import plateau.command.Samples;
import plateau.io.ImageFiles;
import plateau.io.Numbers;
import plateau.monitor.Monitor;

/** Runs a command for ImageJ, on the calling thread, from a dialog or from macro options. */
final class Bridge {
  private Bridge() {}

  static void run(String name) {
    IJ.resetEscape();
    try {
      Job job = new Job(command(name));
      String options = Macro.getOptions();
      boolean interactive = options == null && !GraphicsEnvironment.isHeadless();
      if (options != null) {
        MacroOptions.parse(options, Bridge::variable)
            .forEach((key, text) -> job.set(key, text, Bridge::image));
      }
      takeActiveImage(job);
      if (interactive && !OptionsDialog.fill(job)) {
        throw new CancellationException();
      }
      show(job, job.run(Monitor.of(Bridge::progress, IJ::escapePressed)));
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

  private static Class<? extends PlateauCommand> command(String name) {
    switch (name) {
      case "ct":
        return ReconstructCt.class;
      case "project":
        return Project.class;
      case "samples":
        return Samples.class;
      default:
        throw new IllegalArgumentException(
            "Plateau has no command " + name + "; install it again.");
    }
  }

  private static void takeActiveImage(Job job) {
    for (Option option : job.options()) {
      if (option.kind() == Option.Kind.IMAGE && job.text(option).isEmpty()) {
        ImagePlus active = WindowManager.getCurrentImage();
        if (active == null) {
          throw new IllegalArgumentException(
              "No image is open; open one, or try Plugins > Plateau > Plateau Samples.");
        }
        job.setImage(option, active);
      }
    }
  }

  private static ImagePlus image(String titleOrPath) {
    ImagePlus open = WindowManager.getImage(titleOrPath);
    if (open == null && !new File(titleOrPath).exists()) {
      throw new IllegalArgumentException(
          "No open image or file is called \"" + titleOrPath + "\"; check the title or the path.");
    }
    return open == null ? ImageFiles.open(new File(titleOrPath)) : open;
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

  private static void show(Job job, PlateauCommand done) {
    done.images().forEach(ImagePlus::show);
    if (job.name().equals("ct")) {
      IJ.log("Plateau: " + done.images().get(0).getTitle() + ": " + done.headline());
    }
    done.warnings().forEach(warning -> IJ.log("Plateau: warning: " + warning));
    IJ.showStatus("Plateau: " + done.headline());
  }
}
