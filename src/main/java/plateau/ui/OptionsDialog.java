package plateau.ui;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import ij.gui.HTMLDialog;
import ij.gui.NonBlockingGenericDialog;
import java.awt.Button;
import java.awt.Component;
import java.awt.FileDialog;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Rectangle;
import java.awt.event.ActionEvent;
import java.awt.event.WindowEvent;
import java.io.File;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plateau.command.Job;
import plateau.io.text.MacroOptions;
import plateau.option.Option;
import plateau.sample.job.SamplesPipeline;

/**
 * Asks for a job's everyday options, and for the rest page by page on request. The image stays
 * usable meanwhile.
 */
final class OptionsDialog {
  /** The last answers in each dialog. Macros never see them. */
  private static final Map<String, String> REMEMBERED = new ConcurrentHashMap<>();

  private final Job job;
  private final List<Option<?>> options;
  private final GenericDialog first;
  private final DialogFields fields;
  private final LivePreview previewer;
  private final Label others = new Label();
  private final Label read = new Label();

  /** Only where a field may name a scanner's file. */
  private final Optional<ScanWatcher> watcher;

  /** The last answers that were filled in, and the input that they were for. */
  private final Map<Option<?>, String> recalled = new HashMap<>();

  private final String lastSource;
  private Map<String, String> ofFile = Collections.emptyMap();

  /** The file that the user has picked in place of the open image. */
  private Optional<String> picked = Optional.empty();

  private OptionsDialog(Job job) {
    this.job = job;
    // The active image is the input, so it has no field.
    options =
        job.options().stream()
            .filter(option -> !job.holdsObject(option) && job.suits(option))
            .collect(Collectors.toList());
    first = new FirstPage(job.title(), help(Option.Page.FIRST));
    previewer = new LivePreview(job, first);
    fields = new DialogFields(first, job, this::refresh);
    watcher =
        job.ofFile()
            .filter(any -> !job.window().isPresent())
            .map(any -> new ScanWatcher(job, this::follow));
    lastSource = REMEMBERED.getOrDefault(job.name(), "");
  }

  /** Says whether the user pressed OK. */
  static boolean fill(Job job) {
    OptionsDialog dialog = new OptionsDialog(job);
    boolean agreed = dialog.ask();
    if (!dialog.picked.isPresent()) {
      return agreed;
    }
    job.options().forEach(option -> job.fill(option, option.isInput() ? dialog.picked.get() : ""));
    return fill(job);
  }

  private boolean ask() {
    Optional<String> hint =
        job.window()
            .map(image -> image.getProperty(SamplesPipeline.HINT))
            .map(Object::toString)
            .filter(text -> text.startsWith(job.name() + " "));
    String memory = job.name() + hint.orElse("") + " ";
    hint.ifPresent(
        text ->
            MacroOptions.parse(text.substring(job.name().length()), name -> name)
                .forEach(job::set));
    options.forEach(option -> recall(option, REMEMBERED.get(memory + option.key)));
    first.addMessage(
        job.window().map(image -> image.getTitle() + ": ").orElse("") + job.description());
    on(Option.Page.FIRST).forEach(fields::add);
    offerPages();
    if (job.hasPreview()) {
      previewer.offer(this::refresh);
      // In the middle of the screen, it would hide the image and leave no room for the preview.
      Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
      first.setLocation(screen.x + 20, screen.y + 20);
    }
    try {
      first.showDialog();
    } finally {
      previewer.close();
    }
    if (first.wasOKed()) {
      fields.keep();
      watcher.ifPresent(ScanWatcher::finish);
      watcher.ifPresent(any -> REMEMBERED.put(job.name(), ScanWatcher.source(job)));
      options.forEach(option -> REMEMBERED.put(memory + option.key, job.text(option)));
    }
    return first.wasOKed();
  }

  private List<Option<?>> on(Option.Page page) {
    return options.stream()
        .filter(option -> option.page() == page)
        .sorted(Comparator.comparing(option -> !option.key.equals("output")))
        .collect(Collectors.toList());
  }

  /** A file to write is never offered again, since the next run would replace it unasked. */
  private void recall(Option<?> option, @Nullable String last) {
    boolean image = option.kind == Option.Kind.IMAGE || option.kind == Option.Kind.PLACES;
    if (last != null
        && !option.has(Option.Trait.ONE_RUN)
        && !option.isInput()
        && (!image
            || option.isWord(last)
            || WindowManager.getImage(last) != null
            || new File(last).exists())) {
      job.fill(option, last);
      recalled.put(option, last);
    }
  }

  /** The answers for another scan must not beat this one's file. */
  private void follow(Map<String, String> keys) {
    fields.keep();
    if (!ScanWatcher.source(job).equals(lastSource)) {
      recalled.forEach(
          (option, last) -> {
            if (keys.containsKey(option.key) && job.text(option).equals(last)) {
              job.fill(option, "");
            }
          });
    }
    ofFile = keys;
    fields.offer(keys);
    refresh();
  }

  private void refresh() {
    fields.keep();
    String changed =
        options.stream()
            .filter(
                option ->
                    option.page() != Option.Page.FIRST && !job.text(option).equals(option.preset()))
            .map(each -> each.key)
            .collect(Collectors.joining(", "));
    others.setText(changed.isEmpty() ? "" : "Changed there: " + changed);
    String given =
        options.stream()
            .filter(option -> option.page() != Option.Page.FIRST && !job.isStated(option))
            .map(option -> option.key)
            .filter(key -> !ofFile.getOrDefault(key, "").isEmpty())
            .collect(Collectors.joining(", "));
    read.setText(given.isEmpty() ? "" : "From the file: " + given);
    watcher.ifPresent(ScanWatcher::refresh);
    previewer.refresh();
  }

  private void offerPages() {
    Panel buttons = DialogFields.row();
    for (Option.Page page : Option.Page.values()) {
      if (page != Option.Page.FIRST && !on(page).isEmpty()) {
        Button button = new Button(page.title + "...");
        button.addActionListener(event -> ask(page));
        buttons.add(button);
      }
    }
    if (job.window().isPresent() && job.ofFile().isPresent()) {
      Button button = new Button("Scan file...");
      button.addActionListener(event -> pick());
      buttons.add(button);
    }
    first.addPanel(buttons, GridBagConstraints.WEST, new Insets(10, 0, 0, 0));
    watcher.ifPresent(any -> addLine(first, read));
    addLine(first, others);
    refresh();
  }

  /** Closes this dialog, for one whose input is a file. */
  private void pick() {
    picked = job.option(Option.INPUT).flatMap(input -> fields.browse(input, FileDialog.LOAD));
    picked.ifPresent(
        path -> first.windowClosing(new WindowEvent(first, WindowEvent.WINDOW_CLOSING)));
  }

  /** Adds a label that is as wide as the dialog, whatever its text becomes. */
  static void addLine(GenericDialog dialog, Component line) {
    Panel panel = new Panel(new GridLayout());
    panel.add(line);
    dialog.addPanel(panel, GridBagConstraints.WEST, new Insets(0, 4, 0, 0));
    GridBagLayout layout = (GridBagLayout) dialog.getLayout();
    GridBagConstraints cell = layout.getConstraints(panel);
    cell.fill = GridBagConstraints.HORIZONTAL;
    layout.setConstraints(panel, cell);
  }

  private void ask(Option.Page page) {
    GenericDialog dialog = new GenericDialog(job.title() + ": " + page.title);
    DialogFields more = new DialogFields(dialog, job, () -> {});
    on(page).forEach(more::add);
    more.offer(ofFile);
    dialog.addHelp(help(page));
    dialog.showDialog();
    if (dialog.wasOKed()) {
      more.keep();
      refresh();
    }
  }

  private String help(Option.Page page) {
    String keys =
        on(page).stream()
            .map(o -> "<p><b>" + o.label() + "</b> (<tt>" + o.key + "</tt>): " + o.help())
            .collect(Collectors.joining());
    String geometry =
        page != Option.Page.GEOMETRY
            ? ""
            : "<pre>            y\n"
                + " bin 0 =====|===== last bin\n"
                + "            +----&gt; x\n"
                + "            * source</pre><p>That is the view at 0 degrees, with row 0 of the"
                + " slice at the top. Source and detector turn anticlockwise.";
    return "<html><body width=520><h3>" + job.title() + "</h3>" + geometry + keys;
  }

  /** Owns its help window, which ImageJ would open behind other windows. */
  private static final class FirstPage extends NonBlockingGenericDialog {
    private static final long serialVersionUID = 1;
    private final String html;

    FirstPage(String title, String html) {
      super(title);
      this.html = html;
      addHelp(html);
    }

    @Override
    public synchronized void actionPerformed(ActionEvent event) {
      if ("Help".equals(event.getActionCommand())) {
        new HTMLDialog(this, getTitle(), html);
      } else {
        super.actionPerformed(event);
      }
    }
  }
}
