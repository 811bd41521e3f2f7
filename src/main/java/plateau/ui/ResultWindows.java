package plateau.ui;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import plateau.command.Job;
import plateau.imagej.Charts;
import plateau.imagej.Selection;
import plateau.io.ResultsTables;
import plateau.io.table.Table;
import plateau.option.Option;
import plateau.run.Outcome;

/** Shows a job's outcome. */
final class ResultWindows {
  private static final String INPUT = "Plateau input";

  /** About the height of a title bar, so that each stays in sight. */
  private static final int CASCADE = 36;

  /** A window narrower than this, in pixels, cuts its title short. */
  private static final int SMALL = 256;

  /** Windows that open at once get the focus in any order; this lets each get it in turn. */
  private static final int SETTLE_MILLIS = 100;

  /** The title of the input behind each table that has been shown. */
  private static final Map<ResultsTable, String> SOURCES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private ResultWindows() {}

  static void show(Job job, Outcome outcome, boolean interactive) {
    if (job.hasFigures()) {
      IJ.log(job.title() + ": " + outcome.headline());
      outcome.formula().ifPresent(formula -> IJ.log("    " + formula));
    }
    outcome
        .warnings()
        .forEach(warning -> IJ.log(Wrapping.forDialog("Plateau: warning: " + warning)));
    outcome.forResults().ifPresent(ResultWindows::replaceResults);
    if (!GraphicsEnvironment.isHeadless()) {
      String input = job.option(Option.INPUT).map(job::text).orElse("");
      outcome.tables.values().forEach(table -> show(table, input));
      addToManager(outcome.forManager());
    }
    for (ImagePlus image : outcome.images.values()) {
      image.setTitle(WindowManager.makeUniqueName(image.getTitle()));
      if (image.getProperty(Charts.MARK) != null) {
        job.window().ifPresent(input -> image.setProperty(INPUT, input.getID()));
      }
      image.show();
      if (interactive && image.getWindow() != null) {
        present(image);
      }
    }
    ImagePlus pages = outcome.images.get("pages");
    if (pages != null && outcome.spots().size() > 1) {
      job.window().ifPresent(movie -> SpotHighlighter.follow(pages, movie, outcome.spots()));
    }
    IJ.showStatus("Plateau: " + outcome.headline());
  }

  private static void replaceResults(Table given) {
    ResultsTable table = ResultsTables.toImageJ(given);
    Analyzer.setResultsTable(table);
    // That has imposed the decimals of Set Measurements.
    ResultsTables.keepDigits(table);
    table.show(Inputs.RESULTS);
  }

  /** A volume's first slice is often empty, and a small image's window too narrow for its title. */
  private static void present(ImagePlus image) {
    if (image.getProperty(Charts.MARK) == null && image.getZ() == 1) {
      image.setZ(image.getNSlices() / 2 + 1);
    }
    // At the screen's edge, ImageJ would zoom without widening the window.
    Rectangle room = image.getWindow().getBounds();
    room.setSize(2 * SMALL, 2 * SMALL);
    int side = Math.max(image.getWidth(), image.getHeight());
    for (int step = 0; step < 3 && image.getCanvas().getMagnification() * side < SMALL; step++) {
      if (GUI.getMaxWindowBounds(image.getWindow()).contains(room)) {
        image.getCanvas().zoomIn(0, 0);
      }
    }
    IJ.wait(SETTLE_MILLIS);
  }

  /** The table's title; or, if it is a result, that of its input, which a rerun is meant for. */
  static String inputOf(ResultsTable table) {
    return SOURCES.getOrDefault(table, table.getTitle());
  }

  /** The image that a chart was drawn from, if it is still open. */
  static @Nullable ImagePlus inputOf(ImagePlus chart) {
    Object id = chart.getProperty(INPUT);
    return id instanceof Integer ? WindowManager.getImage((Integer) id) : null;
  }

  /** Under a title that no window has, since ImageJ would replace that window's table. */
  private static void show(Table table, String input) {
    String title = table.title;
    for (int copy = 1; WindowManager.getWindow(title) != null; copy++) {
      title = table.title + "-" + copy;
    }
    ResultsTable shown = ResultsTables.toImageJ(table);
    shown.showRowNumbers(false);
    shown.show(title);
    // A new window holds a copy.
    SOURCES.put(ResultsTable.getResultsTable(title), input);
    Window window = WindowManager.getWindow(title);
    if (window != null) {
      // They would all open in one place, and too narrow for their columns.
      Rectangle screen = GUI.getMaxWindowBounds(window);
      int place = WindowManager.getNonImageWindows().length % 5;
      int top = screen.y + screen.height * 3 / 5 + place * CASCADE;
      int width = Math.min(screen.width * 4 / 5, 100 + 80 * table.names().size());
      window.setBounds(screen.x + place * CASCADE, top, width, screen.height / 5);
      window.validate();
    }
  }

  private static void addToManager(Selection outlines) {
    if (!outlines.isEmpty()) {
      RoiManager manager =
          RoiManager.getInstance2() == null ? new RoiManager() : RoiManager.getInstance2();
      outlines.rois().forEach(roi -> manager.add((ImagePlus) null, roi, -1));
    }
  }
}
