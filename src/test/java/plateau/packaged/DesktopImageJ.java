package plateau.packaged;

import ij.IJ;
import ij.ImageJ;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.EventQueue;
import java.awt.Label;
import java.awt.Robot;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.ItemEvent;
import java.awt.event.KeyEvent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Works ImageJ's menus and dialogs as a user does. Each argument is a step: a verb, a space and its
 * object. Windows are photographed into the working folder.
 */
final class DesktopImageJ {
  private DesktopImageJ() {}

  public static void main(String[] steps) throws Exception {
    new ImageJ(null, ImageJ.EMBEDDED).setVisible(true);
    Recorder recorder = new Recorder();
    // Windows would keep the JVM alive after a failed step.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              failure.printStackTrace();
              System.exit(1);
            });
    for (String step : steps) {

      System.out.println("step: " + step.split(" ", 2)[0]);
      String[] words = step.split(" ", 2);
      switch (words[0]) {
        case "macro" -> IJ.runMacro(words[1]);
        case "start" -> new Thread(() -> IJ.runMacro(words[1]), "Run$_macro").start();
        case "menu" -> IJ.doCommand(words[1]);
        case "escape" -> escape();
        case "wait" ->
            await(
                () ->
                    Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(DesktopImageJ::isCommand));
        case "replay" ->
            IJ.runMacro(
                recorder
                    .getText()
                    .lines()
                    .filter(line -> line.contains("Plateau"))
                    .reduce((a, b) -> b)
                    .orElseThrow());
        default -> inDialog(words);
      }
    }
    System.out.println("images: " + List.of(WindowManager.getImageTitles()));
    System.out.println(recorder.getText() + IJ.getLog());
    System.exit(0);
  }

  private static void inDialog(String[] words) throws Exception {
    switch (words[0]) {
      case "type" -> type(words[1].split("=", 2));
      case "press" -> press(words[1]);
      case "tick" -> tick(words[1]);
      case "until" ->
          await(
              () ->
                  top().stream()
                      .flatMap(DesktopImageJ::parts)
                      .anyMatch(
                          part ->
                              part instanceof Label label && label.getText().contains(words[1])));
      case "read" ->
          parts(dialog())
              .filter(Label.class::isInstance)
              .forEach(part -> System.out.println("label: " + ((Label) part).getText()));

      case "photograph" -> Camera.photograph(words[1], DesktopImageJ::dialog);
      default -> throw new IllegalArgumentException(words[0]);
    }
  }

  private static boolean isCommand(Thread thread) {
    return thread != Thread.currentThread() && thread.getName().matches("(Plateau|Run\\$_).*");
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(20);
    }
  }

  /** The newest dialog that is showing. */
  private static Optional<Window> top() {
    return Arrays.stream(Window.getWindows())
        .filter(w -> w instanceof GenericDialog && w.isShowing())
        .reduce((a, b) -> b);
  }

  private static Window dialog() throws InterruptedException {
    await(() -> top().isPresent());
    return top().orElseThrow();
  }

  private static void tick(String label) throws Exception {
    Checkbox box =
        (Checkbox)
            parts(dialog())
                .filter(part -> part instanceof Checkbox b && b.getLabel().equals(label))
                .findFirst()
                .orElseThrow();
    box.setState(!box.getState());
    EventQueue.invokeAndWait(
        () ->
            box.dispatchEvent(
                new ItemEvent(box, ItemEvent.ITEM_STATE_CHANGED, label, ItemEvent.SELECTED)));
  }

  /** Fills in the field or list that follows a label. */
  private static void type(String[] labelAndText) throws Exception {
    var field =
        parts(dialog())
            .dropWhile(
                part ->
                    !(part instanceof java.awt.Label label
                        && label.getText().trim().equals(labelAndText[0])))
            .filter(part -> part instanceof Choice || part instanceof TextField)
            .findFirst()
            .orElseThrow();
    if (field instanceof Choice choice) {
      choice.select(labelAndText[1]);
      EventQueue.invokeAndWait(
          () ->
              choice.dispatchEvent(
                  new ItemEvent(choice, ItemEvent.ITEM_STATE_CHANGED, "", ItemEvent.SELECTED)));
    } else {
      ((TextField) field).setText(labelAndText[1]);
    }
    new Robot().waitForIdle();
  }

  private static void press(String label) throws Exception {
    Window dialog = dialog();
    Button button =
        parts(dialog)
            .filter(part -> part instanceof Button b && b.getLabel().trim().equals(label))
            .map(Button.class::cast)
            .findFirst()
            .orElseThrow();
    // A button that opens a page returns only when that is closed.
    EventQueue.invokeLater(
        () -> button.dispatchEvent(new ActionEvent(button, ActionEvent.ACTION_PERFORMED, label)));
    await(() -> label.equals("Help") || !top().equals(Optional.of(dialog)));
  }

  private static Stream<java.awt.Component> parts(java.awt.Component whole) {
    return whole instanceof java.awt.Container box
        ? Arrays.stream(box.getComponents()).flatMap(DesktopImageJ::parts)
        : Stream.of(whole);
  }

  private static void escape() throws InterruptedException {
    await(
        () ->
            Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().startsWith("plateau.solver")));
    IJ.getInstance()
        .keyPressed(
            new KeyEvent(IJ.getInstance(), KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE, '\033'));
  }
}
