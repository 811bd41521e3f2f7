package plateau.run;

import ij.ImagePlus;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import plateau.imagej.Montage;
import plateau.imagej.Outlines;
import plateau.imagej.Selection;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.measure.Grouping;
import plateau.measure.Labelling;
import plateau.measure.RegionTable;
import plateau.result.SolveResult;

/** Hands a solved image to the run, with the labels, tables and outlines that are asked for. */
public final class ImageResults {
  private final Run run;
  private final Grouping grouping;
  private UnaryOperator<Raster> turn = UnaryOperator.identity();
  private boolean turned;
  private @Nullable Raster raw;
  private Selection outlines = Selection.NONE;

  /** Checks the keys, so make it before the solve. The channel gives the regions their values. */
  public ImageResults(Run run, int channel) {
    this.run = run;
    grouping = ResultKeys.grouping(run, channel);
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

  /** The regions span the slices if {@code volume}. */
  public void deliver(Map<Layer, Raster> layers, boolean volume) {
    Raster solved = Objects.requireNonNull(layers.get(Layer.IMAGE));
    Raster image = turn.apply(solved);
    Raster regions = layers.get(Layer.LABELS);
    if (regions != null) {
      measure(new Labelling(regions, solved, volume, grouping, run.monitor()), image);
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
    if (ResultKeys.wantsTable(run)) {
      boolean deep = labelling.isVolume() || turned;
      Raster data = raw == null ? image : raw;
      run.table(
          ResultKeys.TABLE,
          RegionTable.of(title + "-regions", labelling, labels, data, deep, run.monitor()));
    }
    if (ResultKeys.wantsPhases(run)) {
      run.table(ResultKeys.FRACTIONS, labelling.fractions(title + "-phases"));
      run.labels(ResultKeys.CLASSES, turn.apply(labelling.classes()).titled(title + "-classes"), 1);
    }
    if (ResultKeys.wantsOutlines(run)) {
      outlines = Outlines.of(labels, image.channels() > labels.channels(), run.monitor());
      run.save(ResultKeys.OUTLINES, outlines::write);
      run.outcome.forManager = run.shows(ResultKeys.MANAGER) ? outlines : Selection.NONE;
    }
    run.labels(ResultKeys.LABELS, labels, labelling.count());
  }

  /** The labels of one solve, for a preview. */
  public static Raster grouped(Run run, SolveResult result, int channel) {
    Raster regions = Raster.of("", Objects.requireNonNull(result.labels));
    Grouping grouping = ResultKeys.grouping(run, channel);
    return new Labelling(regions, Raster.of("", result.image), true, grouping, run.monitor())
        .labels();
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
