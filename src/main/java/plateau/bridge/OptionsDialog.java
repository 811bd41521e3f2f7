package plateau.bridge;

import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.command.Job;
import plateau.command.Option;

/**
 * Asks for a job's everyday options, and for the rest on request, and tells the Recorder the
 * answers.
 */
final class OptionsDialog {
  private static final int COLUMNS = 22;
  private static final String NO_IMAGE = "(none)";

  /** Above this many fields, a dialog gets another column. */
  private static final int TALL = 14;

  /** The last answers in each dialog. Macros never see them. */
  private static final Map<String, String> REMEMBERED = new ConcurrentHashMap<>();

  private final Job job;

  private OptionsDialog(Job job) {
    this.job = job;
  }

  /** Says whether the user pressed OK. */
  static boolean fill(Job job) {
    OptionsDialog form = new OptionsDialog(job);
    form.options(false).forEach(form::recall);
    form.options(true).forEach(form::recall);
    while (true) {
      Page dialog = form.ask(false);
      if (dialog.wasOKed()) {
        if (Recorder.record) {
          form.record();
        }
        return true;
      }
      if (!dialog.advanced) {
        return false;
      }
      form.ask(true);
    }
  }

  /** The active image is the input, so it has no field. */
  private List<Option> options(boolean advanced) {
    return job.options().stream()
        .filter(
            option ->
                (option.advanced() && !isInput(option)) == advanced && !job.holdsObject(option))
        .collect(Collectors.toList());
  }

  /** With no image open, the input is a path: that of an MRC file or a folder, say. */
  private static boolean isInput(Option option) {
    return option.key().equals("input");
  }

  private static boolean isTitle(Option option) {
    return option.kind() == Option.Kind.IMAGE && WindowManager.getImageCount() > 0;
  }

  /** A file to write is never offered again, since the next run would replace it unasked. */
  private void recall(Option option) {
    String last = REMEMBERED.get(job.name() + " " + option.key());
    boolean closed =
        option.kind() == Option.Kind.IMAGE && WindowManager.getImage(String.valueOf(last)) == null;
    if (last != null && !closed && option.kind() != Option.Kind.FILE && !isInput(option)) {
      job.set(option.key(), last);
    }
  }

  private Page ask(boolean advanced) {
    Page dialog = new Page(job.title() + (advanced ? ": Advanced" : ""));
    List<Option> options = options(advanced);
    if (!advanced) {
      dialog.addMessage(job.description());
    }
    for (int i = 0; i < options.size(); i++) {
      if (i % ((options.size() - 1) / TALL + 1) > 0) {
        dialog.addToSameRow();
      }
      addField(dialog, options.get(i));
    }
    if (!advanced) {
      dialog.offerAdvanced(changed());
    }
    dialog.addHelp(help(options));
    dialog.showDialog();
    if (dialog.wasOKed() || dialog.advanced) {
      options.forEach(option -> read(dialog, option));
    }
    return dialog;
  }

  /** The advanced options that are not at their defaults, which the first dialog must not hide. */
  private String changed() {
    return options(true).stream()
        .filter(option -> !job.text(option).equals(option.preset()))
        .map(Option::key)
        .collect(Collectors.joining(", "));
  }

  private void addField(GenericDialog dialog, Option option) {
    String text = job.text(option);
    if (isTitle(option)) {
      dialog.addChoice(
          option.label(),
          Stream.concat(Stream.of(NO_IMAGE), Arrays.stream(WindowManager.getImageTitles()))
              .toArray(String[]::new),
          text);
    } else if (!option.choices().isEmpty()) {
      dialog.addChoice(option.label(), option.choices().toArray(new String[0]), text);
    } else if (option.kind() == Option.Kind.TEXT || (option.advanced() && !isInput(option))) {
      dialog.addStringField(
          option.label(), text, option.kind() == Option.Kind.TEXT ? COLUMNS / 2 : COLUMNS);
    } else {
      dialog.addFileField(option.label(), text, COLUMNS);
    }
  }

  private void read(GenericDialog dialog, Option option) {
    boolean list = isTitle(option) || !option.choices().isEmpty();
    String answer = list ? dialog.getNextChoice() : dialog.getNextString().trim();
    // An emptied field goes back to its default.
    String text = answer.isEmpty() || answer.equals(NO_IMAGE) ? option.preset() : answer;
    REMEMBERED.put(job.name() + " " + option.key(), text);
    job.put(option, text);
  }

  private String help(List<Option> options) {
    return options.stream()
        .map(o -> "<p><b>" + o.label() + "</b> (<tt>" + o.key() + "</tt>): " + o.help())
        .collect(Collectors.joining("", "<html><body width=520><h3>" + job.title() + "</h3>", ""));
  }

  private void record() {
    Recorder.resetCommandOptions();
    for (Option option : job.options()) {
      String text = job.text(option);
      // The Recorder brackets a value with spaces; one that starts like macro syntax needs it too.
      boolean bracket = !text.contains(" ") && text.matches("[\\['&].*");
      if (!text.isEmpty()
          && !job.holdsObject(option)
          && !(option.advanced() && text.equals(option.preset()))) {
        Recorder.recordOption(option.key(), Recorder.fixString(bracket ? "[" + text + "]" : text));
      }
    }
  }

  /** A dialog that a button can leave for the advanced options. */
  private static final class Page extends GenericDialog {
    private static final long serialVersionUID = 1;
    private boolean advanced;

    Page(String title) {
      super(title);
    }

    void offerAdvanced(String changed) {
      addButton(
          "Advanced...",
          event -> {
            advanced = true;
            dispose();
          });
      if (!changed.isEmpty()) {
        addMessage("Set under Advanced: " + changed);
      }
    }
  }
}
