package plateau.bridge;

import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Button;
import java.awt.Choice;
import java.awt.TextField;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.command.Job;
import plateau.command.Option;

/**
 * Asks for a job's everyday options, and for the rest page by page on request, and tells the
 * Recorder the answers.
 */
final class OptionsDialog {
  private static final int COLUMNS = 22;
  private static final String NO_IMAGE = "(none)";

  /** The last answers in each dialog. Macros never see them. */
  private static final Map<String, String> REMEMBERED = new ConcurrentHashMap<>();

  private final Job job;

  /** The active image is the input, so it has no field. */
  private final List<Option> options;

  private Option.Page next = Option.Page.FIRST;

  private OptionsDialog(Job job) {
    this.job = job;
    options =
        job.options().stream()
            .filter(option -> !job.holdsObject(option))
            .collect(Collectors.toList());
  }

  /** Says whether the user pressed OK. */
  static boolean fill(Job job) {
    OptionsDialog form = new OptionsDialog(job);
    form.options.forEach(form::recall);
    while (!form.ask(Option.Page.FIRST)) {
      if (form.next == Option.Page.FIRST) {
        return false;
      }
      form.ask(form.next);
    }
    if (Recorder.record) {
      form.record();
    }
    return true;
  }

  /**
   * With no image open, the input is a path on the first page: that of an MRC file or a folder,
   * say.
   */
  private static Option.Page page(Option option) {
    return option.key().equals("input") ? Option.Page.FIRST : option.page();
  }

  /** A file to write is never offered again, since the next run would replace it unasked. */
  private void recall(Option option) {
    String last = REMEMBERED.get(job.name() + " " + option.key());
    boolean closed =
        option.kind() == Option.Kind.IMAGE && WindowManager.getImage(String.valueOf(last)) == null;
    if (last != null
        && !closed
        && option.kind() != Option.Kind.FILE
        && !option.key().equals("input")) {
      job.put(option, last);
    }
  }

  /** Shows one page, and says whether the user pressed OK. */
  private boolean ask(Option.Page page) {
    next = Option.Page.FIRST;
    GenericDialog dialog =
        new GenericDialog(job.title() + (page == Option.Page.FIRST ? "" : ": " + name(page)));
    List<Option> shown =
        options.stream().filter(option -> page(option) == page).collect(Collectors.toList());
    if (page == Option.Page.FIRST) {
      dialog.addMessage(job.description());
    }
    List<Supplier<String>> fields =
        shown.stream().map(option -> addField(dialog, option)).collect(Collectors.toList());
    if (page == Option.Page.FIRST) {
      offerPages(dialog);
    }
    dialog.addHelp(help(shown));
    dialog.showDialog();
    for (int i = 0; i < shown.size() && (dialog.wasOKed() || next != Option.Page.FIRST); i++) {
      keep(shown.get(i), fields.get(i).get());
    }
    return dialog.wasOKed();
  }

  private static String name(Option.Page page) {
    return page.name().charAt(0) + page.name().substring(1).toLowerCase(Locale.ROOT);
  }

  private void offerPages(GenericDialog dialog) {
    java.awt.Panel buttons = new java.awt.Panel();
    options.stream()
        .map(OptionsDialog::page)
        .filter(page -> page != Option.Page.FIRST)
        .sorted()
        .distinct()
        .forEach(
            page -> {
              Button button = new Button(name(page) + "...");
              button.addActionListener(
                  event -> {
                    next = page;
                    dialog.dispose();
                  });
              buttons.add(button);
            });
    dialog.addPanel(buttons);
    String changed =
        options.stream()
            .filter(option -> page(option) != Option.Page.FIRST && isChanged(option))
            .map(Option::key)
            .collect(Collectors.joining(", "));
    if (!changed.isEmpty()) {
      dialog.addMessage("Changed on other pages: " + changed);
    }
  }

  private boolean isChanged(Option option) {
    return !job.text(option).equals(option.preset());
  }

  /** Returns what reads the field. The dialog's own readers would record it under its label. */
  private Supplier<String> addField(GenericDialog dialog, Option option) {
    String text = job.text(option);
    boolean title = option.kind() == Option.Kind.IMAGE && WindowManager.getImageCount() > 0;
    if (title || !option.choices().isEmpty()) {
      Stream<String> choices =
          title
              ? Stream.concat(Stream.of(NO_IMAGE), Arrays.stream(WindowManager.getImageTitles()))
              : option.choices().stream();
      dialog.addChoice(option.label(), choices.toArray(String[]::new), text);
      return ((Choice) dialog.getChoices().lastElement())::getSelectedItem;
    }
    if (option.kind() == Option.Kind.TEXT || option.kind() == Option.Kind.FILE) {
      dialog.addStringField(
          option.label(), text, option.kind() == Option.Kind.TEXT ? COLUMNS / 2 : COLUMNS);
    } else {
      dialog.addFileField(option.label(), text, COLUMNS);
    }
    TextField field = (TextField) dialog.getStringFields().lastElement();
    return () -> field.getText().trim();
  }

  /** An emptied field goes back to its default. */
  private void keep(Option option, String answer) {
    String text = answer.isEmpty() || answer.equals(NO_IMAGE) ? option.preset() : answer;
    REMEMBERED.put(job.name() + " " + option.key(), text);
    job.put(option, text);
  }

  private String help(List<Option> shown) {
    return shown.stream()
        .map(o -> "<p><b>" + o.label() + "</b> (<tt>" + o.key() + "</tt>): " + o.help())
        .collect(Collectors.joining("", "<html><body width=520><h3>" + job.title() + "</h3>", ""));
  }

  private void record() {
    Recorder.resetCommandOptions();
    for (Option option : options) {
      String text = job.text(option);
      // The Recorder brackets a value with spaces; one that starts like macro syntax needs it too.
      boolean bracket = !text.contains(" ") && text.matches("[\\['&].*");
      if (!text.isEmpty() && (page(option) == Option.Page.FIRST || isChanged(option))) {
        Recorder.recordOption(option.key(), Recorder.fixString(bracket ? "[" + text + "]" : text));
      }
    }
  }
}
