package plateau.run;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import plateau.imagej.Selection;
import plateau.imagej.Spot;
import plateau.io.table.Table;

/** What a run has made, for a window or a terminal to show. */
public final class Outcome {
  /** By their keys. The main one is last. */
  public final Map<String, ImagePlus> images = new LinkedHashMap<>();

  public final Map<String, Table> tables = new LinkedHashMap<>();
  final Report report = new Report();

  /** The main result, if it is a table. */
  public @Nullable Table table;

  /** What a terminal prints in place of the headline, if the result is a few lines of text. */
  public final List<String> lines = new ArrayList<>();

  @Nullable Table forResults;
  Selection forManager = Selection.NONE;
  public List<Spot> spots = Collections.emptyList();

  Outcome() {}

  /** The table that was asked to replace ImageJ's Results. */
  public Optional<Table> forResults() {
    return Optional.ofNullable(forResults);
  }

  /** The outlines that were asked into the ROI Manager. */
  public Selection forManager() {
    return forManager;
  }

  /** The spot of each page of the plot, if they are to be pointed out on the input. */
  public List<Spot> spots() {
    return spots;
  }

  /** How many pieces the whole run has, if this was only a shard of it; else 0. */
  public int pieces() {
    return report.pieces();
  }

  /** The run in one line. */
  public String headline() {
    return report.headline();
  }

  /** The same, where others have solved the pieces and all of it took that long. */
  public String headline(double seconds) {
    return report.headline(seconds);
  }

  /** What the energy is, if one was minimised. */
  public Optional<String> formula() {
    return report.formula();
  }

  public List<String> warnings() {
    return report.warnings();
  }

  /** The text of the JSON report. */
  public String json() {
    return report.json();
  }
}
