package plateau.command;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import plateau.table.Table;

/** What a run has made, for a window or a terminal to show. */
public final class Outcome {
  final List<ImagePlus> images = new ArrayList<>();
  final List<Table> tables = new ArrayList<>();
  final Report report = new Report();

  Outcome() {}

  /** The main one is last. */
  public List<ImagePlus> images() {
    return images;
  }

  /** The main one is last. */
  public List<Table> tables() {
    return tables;
  }

  /** The run in one line. */
  public String headline() {
    return report.headline();
  }

  public List<String> warnings() {
    return report.warnings();
  }
}
