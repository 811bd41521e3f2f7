package plateau.ui;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FileDialog;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.io.File;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.command.Job;
import plateau.io.table.Numbers;
import plateau.option.Option;

/** The fields of one dialog. Each writes its text to the job whenever it changes. */
final class DialogFields {
  private static final int COLUMNS = 22;
  private static final String NO_IMAGE = "(none)";
  private static final String FILE = "a file...";

  /** It follows a value that the input's file gives, for a key that is left out. */
  private static final String OF_FILE = " (file)";

  /** The slider's steps for each doubling of the factor, and its doublings either way. */
  private static final int STEPS = 4;

  private static final int DOUBLINGS = 5;

  private final GenericDialog dialog;
  private final Job job;
  private final Runnable changed;
  private final Map<Option<?>, Supplier<String>> readers = new LinkedHashMap<>();
  private final Map<Option<?>, Runnable> writers = new LinkedHashMap<>();
  private Map<String, String> ofFile = Collections.emptyMap();

  DialogFields(GenericDialog dialog, Job job, Runnable changed) {
    this.dialog = dialog;
    this.job = job;
    this.changed = changed;
  }

  /** Writes every field to the job. An emptied one goes back to its default. */
  void keep() {
    readers.forEach((option, reader) -> keep(option, reader.get()));
  }

  /** Where the file has a value, the default is a choice like any other. */
  private void keep(Option<?> option, String text) {
    String offered = offered(option);
    String own = text.replace(OF_FILE, "");
    if (offered.isEmpty() || own.isEmpty()) {
      job.fill(option, text);
    } else if (text.equals(offered)) {
      job.fill(option, "");
    } else {
      job.put(option, own);
    }
  }

  /** Shows what the input's file gives the keys, in each field that the user has not filled. */
  void offer(Map<String, String> keys) {
    Map<String, String> before = ofFile;
    ofFile = keys;
    writers.forEach(
        (option, writer) -> {
          if (keys.containsKey(option.key) || before.containsKey(option.key)) {
            writer.run();
          }
        });
  }

  private String offered(Option<?> option) {
    String value = ofFile.getOrDefault(option.key, "");
    return value.isEmpty() ? "" : value + OF_FILE;
  }

  private String shown(Option<?> option) {
    return job.isStated(option) || offered(option).isEmpty() ? job.text(option) : offered(option);
  }

  /** The dialog's own readers are not used, since they would record a field under its label. */
  void add(Option<?> option) {
    boolean image =
        option.kind == Option.Kind.PLACES
            || (option.kind == Option.Kind.IMAGE && !option.isInput());
    if (option.kind == Option.Kind.WINDOWS) {
      readers.put(option, boxes(option));
    } else if (image || !option.choices().isEmpty()) {
      readers.put(option, list(option, image));
    } else {
      readers.put(option, option.has(Option.Trait.MULTIPLIER) ? slider(option) : line(option));
    }
  }

  private Supplier<String> line(Option<?> option) {
    if (option.kind == Option.Kind.TEXT || option.kind == Option.Kind.FILE) {
      int columns = option.kind == Option.Kind.TEXT ? COLUMNS / 2 : COLUMNS + COLUMNS / 2;
      dialog.addStringField(option.label(), job.text(option), columns);
    } else {
      dialog.addFileField(option.label(), job.text(option), COLUMNS);
    }
    TextField field = (TextField) dialog.getStringFields().lastElement();
    if (option.kind == Option.Kind.FILE) {
      Button browse = new Button("Browse");
      browse.addActionListener(event -> browse(option, FileDialog.SAVE).ifPresent(field::setText));
      surround(field, field, browse);
    }
    field.addTextListener(event -> changed.run());
    writers.put(option, () -> field.setText(shown(option)));
    return () -> field.getText().trim();
  }

  Optional<String> browse(Option<?> option, int mode) {
    FileDialog files = new FileDialog(dialog, option.label(), mode);
    files.setVisible(true);
    // Under plain X11, getFiles lacks a name that was typed.
    return Optional.ofNullable(files.getFile())
        .map(name -> new File(files.getDirectory(), name).getPath());
  }

  /** Gives a field's cell to a row of parts, among which it is. */
  private void surround(TextField field, Component... parts) {
    GridBagConstraints cell = ((GridBagLayout) dialog.getLayout()).getConstraints(field);
    dialog.remove(field);
    dialog.add(row(parts), cell);
  }

  static Panel row(Component... parts) {
    Panel panel = new Panel(new FlowLayout(FlowLayout.LEFT, 4, 0));
    Arrays.stream(parts).forEach(panel::add);
    return panel;
  }

  private Supplier<String> list(Option<?> option, boolean image) {
    List<String> words =
        new ArrayList<>(
            option.choices().isEmpty() ? Collections.singletonList("") : option.choices());
    List<String> captions =
        new ArrayList<>(
            option.choices().isEmpty() ? Collections.singletonList(NO_IMAGE) : option.captions());
    String own = job.window().map(ImagePlus::getTitle).orElse("");
    List<String> texts =
        new ArrayList<>(Arrays.asList(image ? WindowManager.getImageTitles() : new String[0]));
    texts.removeAll(Arrays.asList(own, LivePreview.TITLE));
    texts.add(job.text(option));
    for (String text : texts) {
      if (!words.contains(text)) {
        words.add(text);
        captions.add(new File(text).isAbsolute() ? new File(text).getName() : text);
      }
    }
    if (image || option.kind == Option.Kind.PATH_OR_TEXT) {
      captions.add(FILE);
    }
    dialog.addChoice(option.label(), captions.toArray(new String[0]), "");
    Choice choice = (Choice) dialog.getChoices().lastElement();
    choice.select(words.indexOf(job.text(option)));
    choice.addItemListener(
        event -> {
          if (choice.getSelectedIndex() == words.size()) {
            Optional<String> path = browse(option, FileDialog.LOAD);
            path.ifPresent(
                file -> {
                  choice.insert(new File(file).getName(), words.size());
                  words.add(file);
                });
            choice.select(path.isPresent() ? words.size() - 1 : 0);
          }
          changed.run();
        });
    writers.put(option, () -> show(option, choice, words));
    return () -> words.get(choice.getSelectedIndex() % words.size());
  }

  /** The file's value heads the list. It takes the place of no image, which would mean the same. */
  private void show(Option<?> option, Choice choice, List<String> words) {
    if (words.get(0).isEmpty() || words.get(0).endsWith(OF_FILE)) {
      words.remove(0);
      choice.remove(0);
    }
    String offered = offered(option);
    if (!offered.isEmpty() || option.choices().isEmpty()) {
      words.add(0, offered);
      choice.insert(offered.isEmpty() ? NO_IMAGE : offered, 0);
    }
    choice.select(Math.max(0, words.indexOf(shown(option))));
    choice.invalidate();
    dialog.validate();
  }

  private Supplier<String> slider(Option<?> option) {
    dialog.addStringField(option.label(), job.text(option), 4);
    TextField field = (TextField) dialog.getStringFields().lastElement();
    Scrollbar bar =
        new Scrollbar(Scrollbar.HORIZONTAL, 0, 1, -STEPS * DOUBLINGS, STEPS * DOUBLINGS + 1);
    bar.setBlockIncrement(STEPS);
    bar.setPreferredSize(new Dimension(150, 16));
    GUI.fixScrollbar(bar);
    DoubleConsumer slide =
        factor -> bar.setValue((int) Math.round(STEPS * Math.log(factor) / Math.log(2)));
    Runnable follow = () -> Numbers.parse(field.getText()).ifPresent(slide);
    follow.run();
    bar.addAdjustmentListener(
        event -> {
          double factor = Math.pow(2, bar.getValue() / (double) STEPS);
          BigDecimal rounded = new BigDecimal(factor, new MathContext(2));
          field.setText(rounded.stripTrailingZeros().toPlainString());
        });
    field.addTextListener(
        event -> {
          follow.run();
          changed.run();
        });
    surround(field, new Label("more"), bar, new Label("fewer"), field);
    return () -> field.getText().trim();
  }

  private Supplier<String> boxes(Option<?> option) {
    List<String> ticked = Arrays.asList(job.text(option).split(",", -1));
    Panel grid = new Panel(new GridLayout(0, 3));
    List<Checkbox> boxes = new ArrayList<>();
    for (int k = 0; k < option.choices().size(); k++) {
      boxes.add(new Checkbox(option.captions().get(k), ticked.contains(option.choices().get(k))));
      grid.add(row(boxes.get(k)));
    }
    dialog.setInsets(10, 0, 0);
    dialog.addMessage(option.label());
    dialog.addPanel(grid, GridBagConstraints.WEST, new Insets(0, 10, 0, 0));
    return () -> {
      IntStream on = IntStream.range(0, boxes.size()).filter(k -> boxes.get(k).getState());
      String words = on.mapToObj(option.choices()::get).collect(Collectors.joining(","));
      return words.isEmpty() ? "none" : words;
    };
  }
}
