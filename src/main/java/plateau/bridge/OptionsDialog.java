package plateau.bridge;

import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Font;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import plateau.command.Job;
import plateau.command.Option;

/** Asks for a job's options, and tells the Recorder the answers. */
final class OptionsDialog {
  private static final int COLUMNS = 22;

  /** The last answers in each dialog. Macros never see them. */
  private static final Map<String, String> REMEMBERED = new ConcurrentHashMap<>();

  private OptionsDialog() {}

  /** Says whether the user pressed OK. */
  static boolean fill(Job job) {
    List<Option> options =
        job.options().stream()
            .filter(option -> option.kind() != Option.Kind.IMAGE)
            .collect(Collectors.toList());
    GenericDialog dialog = new GenericDialog(job.title());
    dialog.addMessage(job.description());
    boolean advanced = false;
    for (Option option : options) {
      if (option.advanced() && !advanced) {
        dialog.addMessage("Advanced", dialog.getFont().deriveFont(Font.BOLD));
        advanced = true;
      }
      addField(dialog, option, shown(job, option));
    }
    dialog.addHelp(help(job));
    dialog.showDialog();
    if (!dialog.wasOKed()) {
      return false;
    }
    for (Option option : options) {
      String answer =
          (option.choices().isEmpty() ? dialog.getNextString() : dialog.getNextChoice()).trim();
      // An emptied field goes back to its default.
      String text = answer.isEmpty() ? job.text(option) : answer;
      REMEMBERED.put(job.name() + " " + option.key(), text);
      job.set(option.key(), text, WindowManager::getImage);
    }
    if (Recorder.record) {
      record(job, options);
    }
    return true;
  }

  /** A file to write is never offered again, since the next run would replace it unasked. */
  private static String shown(Job job, Option option) {
    return option.kind() == Option.Kind.FILE
        ? ""
        : REMEMBERED.getOrDefault(job.name() + " " + option.key(), job.text(option));
  }

  private static void addField(GenericDialog dialog, Option option, String text) {
    if (!option.choices().isEmpty()) {
      dialog.addChoice(option.label(), option.choices().toArray(new String[0]), text);
    } else if (option.kind() == Option.Kind.PATH_OR_TEXT) {
      dialog.addFileField(option.label(), text, COLUMNS);
    } else {
      dialog.addStringField(
          option.label(), text, option.kind() == Option.Kind.FILE ? COLUMNS : COLUMNS / 2);
    }
  }

  private static String help(Job job) {
    return job.options().stream()
        .map(o -> "<p><b>" + o.label() + "</b> (<tt>" + o.key() + "</tt>): " + o.help())
        .collect(Collectors.joining("", "<html><body width=520><h3>" + job.title() + "</h3>", ""));
  }

  private static void record(Job job, List<Option> options) {
    Recorder.resetCommandOptions();
    for (Option option : options) {
      String text = job.text(option);
      // The Recorder brackets a value with spaces; one that starts like macro syntax needs it too.
      boolean bracket = !text.contains(" ") && text.matches("[\\['&].*");
      if (!text.isEmpty()) {
        Recorder.recordOption(option.key(), Recorder.fixString(bracket ? "[" + text + "]" : text));
      }
    }
  }
}
