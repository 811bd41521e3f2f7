package plateau.run;

import ij.ImagePlus;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import plateau.imagej.Charts;
import plateau.imagej.Montage;
import plateau.imagej.Outlines;
import plateau.imagej.Selection;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.table.Table;
import plateau.measure.Labelling;
import plateau.measure.RegionTable;
import plateau.measure.SolvedImage;
import plateau.measure.Visibility;

/** Hands a solved image to the run, with the labels, tables and outlines that are asked for. */
public final class ImageResults {
  private final Run run;

  private UnaryOperator<Raster> turn = UnaryOperator.identity();
  private boolean turned;
  private @Nullable Raster raw;
  private Selection outlines = Selection.NONE;

  public ImageResults(Run run) {
    this.run = run;
  }

  /** Has every image turned before it is measured and shown. */
  public void turn(UnaryOperator<Raster> way) {
    turn = way;
    turned = true;
  }

  /** Has the regions measured on these data, and not on the result. */
  public void measureOn(Raster data) {
    raw = data;
  }

  /** The visibility is asked for only with a table of phases. */
  public void deliver(
      SolvedImage solved, Map<Layer, Raster> layers, Supplier<Visibility> visibility) {
    Raster image = turn.apply(solved.image);
    solved.regions = layers.get(Layer.LABELS);
    Measuring measuring = new Measuring(run, solved);
    Labelling labelling = ResultKeys.wantsLabels(run) ? measuring.labels() : null;
    if (ResultKeys.wantsPhases(run)) {
      measuring.phases(turn, visibility);
    }
    if (labelling != null) {
      measure(labelling, image);
    }
    Raster doubt = layers.get(Layer.DOUBT);
    if (doubt != null) {
      run.image(ResultKeys.DOUBT, turn.apply(doubt).titled(image.title() + "-doubt"));
    }
    ResultKeys.convergence(run, image.title());
    ImagePlus input = run.values().window().orElse(null);
    boolean overlaid = run.shows(ResultKeys.OUTLINES.key);
    run.image(
        CommonKeys.OUTPUT,
        image,
        (pixels, virtual) -> {
          ImagePlus shown = Pixels.composite(Pixels.toImageJ(pixels, virtual), input);
          if (overlaid) {
            Outlines.overlay(outlines, shown);
          }
          return shown;
        });
  }

  private void measure(Labelling labelling, Raster image) {
    String title = image.title();
    Raster labels = turn.apply(labelling.labels()).titled(title + "-labels");
    if (ResultKeys.wantsTable(run) || run.wants(ResultKeys.SIZES)) {
      boolean deep = labelling.isVolume() || turned;
      Raster data = raw == null ? image : raw;
      Table table =
          RegionTable.of(title + "-regions", labelling, labels, data, deep, run.monitor());
      run.table(ResultKeys.TABLE, table);
      double[] diameters = table.column(table.names().indexOf("diameter"));
      run.picture(
          ResultKeys.SIZES,
          () ->
              Charts.sizes(
                  title + "-sizes", diameters, deep ? 3 : 2, labels.calibration.getUnit()));
    }
    if (ResultKeys.wantsOutlines(run)) {
      outlines = Outlines.of(labels, image.channels() > labels.channels(), run.monitor());
      run.save(ResultKeys.OUTLINES, outlines::write);
      run.outcome.forManager = run.shows(ResultKeys.MANAGER) ? outlines : Selection.NONE;
    }
    run.labels(ResultKeys.LABELS, labels, labelling.count());
  }

  /** The three panels of {@code plot}. A sinogram is stretched to a square. */
  public static ImagePlus plot(Raster data, Raster result, Raster residual, boolean sinogram) {
    Montage panels = new Montage(420);
    double[] scale = Montage.scaleOf(data);
    double[] centred = Montage.centredScaleOf(residual);
    String rest = String.format(Locale.ROOT, "Residual, from %.3g to %.3g", centred[0], centred[1]);
    if (sinogram) {
      panels.addSquare(data, scale, "Input, as line integrals");
      panels.add(result, Montage.scaleOf(result), "Result").addSquare(residual, centred, rest);
    } else {
      panels.add(data, scale, "Input").add(result, scale, "Result").add(residual, centred, rest);
    }
    return panels.picture(result.title() + "-plot");
  }
}
