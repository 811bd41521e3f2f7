package plateau.ui;

import ij.plugin.frame.Recorder;
import java.util.LinkedHashMap;
import java.util.Map;
import plateau.command.Job;
import plateau.io.text.MacroOptions;
import plateau.option.Option;

/** Tells the Recorder what a dialog was given. The Recorder's own quoting loses some texts. */
final class MacroRecording {
  private MacroRecording() {}

  /**
   * The keys of the first page and those that were changed. An active image is the input again on
   * replay, so it is left out.
   */
  static String options(Job job) {
    Map<String, String> options = new LinkedHashMap<>();
    for (Option<?> option : job.options()) {
      String text = job.text(option);
      boolean active = job.holdsObject(option) && option.kind != Option.Kind.DATA;
      boolean told =
          (option.page() == Option.Page.FIRST
                  && job.suits(option)
                  && !option.has(Option.Trait.OPEN))
              || job.isStated(option);
      if (!text.isEmpty() && !active && told) {
        options.put(option.key, text);
      }
    }
    return MacroOptions.write(options);
  }

  static void record(Job job, String options) {
    if (!Recorder.record || Recorder.getCommand() == null) {
      return;
    }
    String call =
        MacroOptions.literal(job.title() + "...") + ", " + MacroOptions.literal(options) + ");\n";
    Recorder.setCommand(null);
    String start =
        Recorder.scriptMode() ? "IJ.run(" + (job.window().isPresent() ? "imp, " : "") : "run(";
    Recorder.recordString(start + call);
  }
}
