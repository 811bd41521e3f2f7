package plateau.bridge;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.io.File;
import org.jspecify.annotations.Nullable;
import plateau.command.Job;
import plateau.command.Option;
import plateau.command.Outcome;
import plateau.io.Tables;

/** Finds a job's inputs among ImageJ's images and tables, and shows its outcome. */
final class Windows {
  private static final String RESULTS = "Results";

  private Windows() {}

  /**
   * Gives the input, unless it is named, the active image or table. With none, a dialog may ask for
   * a path.
   */
  static void takeActiveInput(Job job, boolean asks) {
    for (Option option : job.options()) {
      if (!option.key().equals("input") || !job.text(option).isEmpty()) {
        continue;
      }
      if (option.kind() == Option.Kind.TABLE) {
        ResultsTable active =
            GraphicsEnvironment.isHeadless() ? null : ResultsTable.getActiveTable();
        job.put(option, active == null || active.getTitle() == null ? RESULTS : active.getTitle());
      } else if (WindowManager.getCurrentImage() != null) {
        job.put(option, WindowManager.getCurrentImage());
      } else if (!asks) {
        throw new IllegalArgumentException(
            "No image is open; open one, or try Plugins > Plateau > Plateau Samples.");
      }
    }
  }

  /**
   * Replaces each text that is the title of an image or a table by that. Any other must be a path.
   */
  static void resolveTitles(Job job) {
    for (Option option : job.options()) {
      String text = job.text(option);
      boolean image = option.kind() == Option.Kind.IMAGE;
      if ((image || option.kind() == Option.Kind.TABLE)
          && !text.isEmpty()
          && !job.holdsObject(option)) {
        Object open = image ? WindowManager.getImage(text) : table(text);
        if (open != null) {
          job.put(option, open);
        } else if (!new File(text).exists()) {
          throw new IllegalArgumentException(
              "No open "
                  + (image ? "image" : "table")
                  + " or file is called \""
                  + text
                  + "\"; check the title or the path.");
        }
      }
    }
  }

  private static @Nullable ResultsTable table(String title) {
    return title.equals(RESULTS)
        ? ResultsTable.getResultsTable()
        : ResultsTable.getResultsTable(title);
  }

  static void show(Job job, Outcome outcome) {
    outcome.images().forEach(ImagePlus::show);
    if (!GraphicsEnvironment.isHeadless()) {
      outcome.tables().forEach(table -> Tables.toImageJ(table).show(table.title()));
    }
    if (job.options().stream().anyMatch(option -> option.key().matches("lambda|trials"))) {
      IJ.log(job.title() + ": " + outcome.headline());
    }
    outcome.warnings().forEach(warning -> IJ.log("Plateau: warning: " + warning));
    IJ.showStatus("Plateau: " + outcome.headline());
  }
}
