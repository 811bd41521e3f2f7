package plateau.ui;

import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.command.Job;
import plateau.imagej.Charts;
import plateau.imagej.PlotData;
import plateau.imagej.Selection;
import plateau.option.Option;

/** Finds a job's inputs among ImageJ's images and tables. */
final class Inputs {
  static final String RESULTS = "Results";

  private Inputs() {}

  /**
   * Gives the input, unless it is named, the active image or table. With none, a dialog may ask for
   * a path.
   */
  static void takeActive(Job job, boolean asks) {
    Option<?> input =
        job.option(Option.INPUT).filter(option -> job.text(option).isEmpty()).orElse(null);
    ImagePlus image = WindowManager.getCurrentImage();
    if (input == null) {
      return;
    }
    if (input.kind == Option.Kind.DATA) {
      takeTraces(job, input, image, asks);
    } else if (image != null) {
      job.put(input, image);
    } else if (!asks) {
      throw new IllegalArgumentException(
          "No image is open; open one, or try Plugins > Plateau > Plateau Samples.");
    }
  }

  /** From the menu, a table in front comes first. Not so in a macro, to run alike headless. */
  private static void takeTraces(
      Job job, Option<?> input, @Nullable ImagePlus image, boolean asks) {
    ResultsTable active = GraphicsEnvironment.isHeadless() ? null : ResultsTable.getActiveTable();
    boolean inFront =
        asks
            && active != null
            && Objects.equals(WindowManager.getActiveWindow(), WindowManager.getActiveTable());
    ImagePlus source =
        image == null || image.getProperty(Charts.MARK) == null
            ? image
            : ResultWindows.inputOf(image);
    if (!inFront && source != null && hasTraces(source)) {
      job.put(input, source);
    } else if (active != null && active.getTitle() != null) {
      job.put(input, ResultWindows.inputOf(active));
    } else if (!asks || ResultsTable.getResultsTable().size() > 0) {
      job.put(input, RESULTS);
    }
  }

  private static boolean hasTraces(ImagePlus image) {
    return image.getNSlices() * image.getNFrames() > 1
        || PlotData.plotOf(image).isPresent()
        || Selection.on(image).isLine()
        || Math.min(image.getWidth(), image.getHeight()) == 1;
  }

  /** Replaces each text that is an image's or a table's title by that. Any other must be a path. */
  static void resolveTitles(Job job) {
    for (Option<?> option : job.options()) {
      String text = job.text(option);
      boolean data = option.kind == Option.Kind.DATA;
      boolean named = data || option.kind == Option.Kind.IMAGE || option.kind == Option.Kind.PLACES;
      if (named && !option.isWord(text) && !job.holdsObject(option)) {
        Object table = data ? table(text) : null;
        Object open = table == null ? WindowManager.getImage(text) : table;
        if (open != null) {
          job.put(option, open);
        } else if (!new File(text).exists()) {
          throw Checks.refusal(
              "No open %s or file is called \"%s\"; check the title or the path.",
              data ? "table, image" : "image", text);
        }
      }
    }
  }

  private static @Nullable ResultsTable table(String title) {
    return title.equals(RESULTS)
        ? ResultsTable.getResultsTable()
        : ResultsTable.getResultsTable(title);
  }
}
