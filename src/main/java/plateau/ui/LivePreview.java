package plateau.ui;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import ij.gui.ImageWindow;
import ij.gui.Roi;
import ij.gui.RoiListener;
import ij.process.ImageProcessor;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.EventQueue;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.WindowEvent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import plateau.command.Job;
import plateau.monitor.Monitor;
import plateau.run.Preview;

/**
 * The live preview of a dialog. It is computed on a worker, and any change of a field, of the slice
 * or of the selection cancels it and starts the next.
 */
final class LivePreview implements ImageListener, RoiListener {
  static final String TITLE = "Plateau preview";

  /** A burst of changes, as from typing, starts one preview. */
  private static final int QUIET_MILLIS = 200;

  private static final String[] BINNINGS = {"1", "2", "4"};

  private final Job job;
  private final GenericDialog dialog;
  private final Checkbox box = new Checkbox("Preview");
  private final Choice binning = new Choice();
  private final Label status = new Label();
  private final AtomicInteger latest = new AtomicInteger();
  private final Map<String, Properties> memo = new HashMap<>();
  private final ScheduledExecutorService worker =
      Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, TITLE));
  private @Nullable ImagePlus window;

  private Future<?> pending = CompletableFuture.completedFuture("");
  private String asked = "";
  private int plane;

  LivePreview(Job job, GenericDialog dialog) {
    this.job = job;
    this.dialog = dialog;
  }

  void offer(Runnable changed) {
    Panel row = DialogFields.row(box);
    if (job.option("binning").isPresent()) {
      Arrays.stream(BINNINGS)
          .forEach(factor -> binning.add(factor.equals("1") ? "at full size" : "binned " + factor));
      int width = job.window().map(ImagePlus::getWidth).orElse(0);

      // A detector of up to 2000 bins is previewed with at most 500.
      binning.select(width > 1000 ? 2 : width > 400 ? 1 : 0);
      binning.addItemListener(event -> changed.run());
      row.add(binning);
    }
    dialog.addPanel(row, GridBagConstraints.WEST, new Insets(0, 0, 0, 0));
    OptionsDialog.addLine(dialog, status);
    box.addItemListener(event -> changed.run());
    plane = job.window().map(ImagePlus::getCurrentSlice).orElse(0);
    ImagePlus.addImageListener(this);
    Roi.addRoiListener(this);
  }

  /** Starts a preview, unless the last was of the same settings. */
  void refresh() {
    String settings =
        box.getState() + " " + binning.getSelectedIndex() + MacroRecording.options(job);
    if (!settings.equals(asked)) {
      asked = settings;
      restart();
    }
  }

  private synchronized void restart() {
    int turn = latest.incrementAndGet();

    status.setText("");
    if (box.getState() && !worker.isShutdown()) {
      Job copy = job.copy();
      if (binning.getSelectedIndex() > 0) {
        copy.set("binning", BINNINGS[binning.getSelectedIndex()]);
      }
      pending.cancel(false);
      pending = worker.schedule(() -> compute(copy, turn), QUIET_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  private void compute(Job copy, int turn) {

    AtomicInteger shown = new AtomicInteger(-1);
    Monitor monitor =
        Monitor.of(
            (stage, fraction) -> {
              int percent = (int) (100 * fraction);
              if (shown.getAndSet(percent) != percent) {
                tell(turn, () -> status.setText("Working... " + percent + " %"));
              }
            },
            () -> latest.get() != turn);
    try {
      monitor.check();
      monitor.progress("", 0);
      Inputs.resolveTitles(copy);
      Preview preview = copy.preview(memo, monitor);
      tell(turn, () -> show(preview));
    } catch (RuntimeException | LinkageError e) {
      String text = e instanceof IllegalArgumentException ? e.getMessage() : e.toString();
      tell(turn, () -> status.setText(text));
    }
  }

  /** On the event thread, unless a later preview has been asked for by then. */
  private void tell(int turn, Runnable news) {
    EventQueue.invokeLater(
        () -> {
          if (latest.get() == turn) {
            news.run();
          }
        });
  }

  private void show(Preview preview) {
    status.setText(preview.caption);
    Rectangle room =
        PreviewRoom.beside(dialog.getBounds(), GUI.getMaxWindowBounds(dialog), preview.picture);
    ImageProcessor picture = PreviewRoom.fitted(preview.picture.getProcessor(), room);
    if (window != null && window.getWindow() != null) {
      boolean alike =
          picture.getWidth() == window.getWidth() && picture.getHeight() == window.getHeight();
      Point corner = window.getWindow().getLocation();
      window.setProcessor(picture);
      if (!alike) {
        PreviewRoom.unzoom(window.getWindow(), corner);
      }
      return;
    }
    ImageWindow.setNextLocation(room.x, room.y);
    window = new ImagePlus(TITLE, picture);
    window.show();
    PreviewRoom.unzoom(window.getWindow(), room.getLocation());
    dialog.toFront();
  }

  synchronized void close() {
    latest.incrementAndGet();
    worker.shutdown();
    ImagePlus.removeImageListener(this);
    Roi.removeRoiListener(this);
    if (window != null) {
      window.changes = false;
      window.close();
    }
  }

  private boolean isInput(@Nullable ImagePlus image) {
    return image != null
        && job.window().filter(input -> input.getID() == image.getID()).isPresent();
  }

  @Override
  public void roiModified(@Nullable ImagePlus image, int id) {
    if (isInput(image)) {
      restart();
    }
  }

  @Override
  public void imageUpdated(ImagePlus image) {
    if (isInput(image) && image.getCurrentSlice() != plane) {
      plane = image.getCurrentSlice();
      restart();
    }
  }

  @Override
  public void imageOpened(ImagePlus image) {}

  @Override
  public void imageClosed(ImagePlus image) {
    if (isInput(image)) {
      dialog.windowClosing(new WindowEvent(dialog, WindowEvent.WINDOW_CLOSING));
    }
  }
}
