package plateau.imagej;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.util.Optional;

/** The numbers behind an ImageJ plot. */
public final class PlotData {
  private PlotData() {}

  public static Optional<Plot> plotOf(ImagePlus image) {
    Object plot = image.getProperty(Plot.PROPERTY_KEY);
    return plot instanceof Plot ? Optional.of((Plot) plot) : Optional.empty();
  }

  /** The plot's columns, if the image is one. */
  public static Optional<ResultsTable> table(ImagePlus image) {
    return plotOf(image).map(Plot::getResultsTableWithLabels);
  }
}
