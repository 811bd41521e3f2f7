package plateau.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import plateau.array.Vectors;
import plateau.io.Raster;
import plateau.io.table.Table;
import plateau.io.text.Json;
import plateau.monitor.Monitor;

/**
 * The table of phases, with a row for each phase of each channel and time point, and the porosity.
 */
public final class PhaseTable {
  private final List<PhaseFractions> series = new ArrayList<>();
  private final Raster classes;
  private final int phases;
  private final double pixel;

  /**
   * The closing is the diameter of the ball that finds the envelope, in the image's unit, if it is
   * given.
   */
  public PhaseTable(
      Labelling labelling,
      SolvedImage solved,
      Visibility visibility,
      OptionalDouble closing,
      Monitor monitor) {
    classes = labelling.classes();
    phases = labelling.phases();
    pixel = (solved.volume ? solved.lattice() : solved.lattice().plane()).unit;
    for (int k = 0; k < classes.channels() * classes.frames(); k++) {
      series.add(new PhaseFractions(labelling, solved, k, visibility, closing, monitor));
    }
  }

  /** A figure of a phase, counted from 0. */
  private interface Figure {
    double of(PhaseFractions fractions, int phase);
  }

  private IntToDoubleFunction each(Figure figure) {
    return row -> figure.of(series.get(row / phases), row % phases);
  }

  public Table table(String title) {
    Table table = new Table(title, series.size() * phases).add("phase", row -> row % phases + 1);
    if (classes.channels() > 1) {
      table.add("channel", row -> row / phases % classes.channels() + 1);
    }
    if (classes.frames() > 1) {
      table.add("frame", row -> Math.floorDiv(row, phases * classes.channels()) + 1);
    }
    boolean deep = classes.slices() > 1;
    double voxel = RegionTable.size(classes, deep);
    return table
        .add("value", each((f, k) -> f.values[k]))
        .add("pixels", each((f, k) -> f.pixels[k]))
        .add(deep ? "volume" : "area", each((f, k) -> f.pixels[k] * voxel))
        .add("fraction", each((f, k) -> f.ofImage.of(k)))
        .add("inner_fraction", each((f, k) -> f.inner[k] / Arrays.stream(f.inner).sum()))
        .addText("unit", row -> classes.calibration.getUnit())
        .add("sample_fraction", each((f, k) -> f.ofSample.of(k)))
        .add("sample_low", each((f, k) -> f.sampleRange(k)[0]))
        .add("sample_high", each((f, k) -> f.sampleRange(k)[1]))
        .add("open", each((f, k) -> k == 0 ? f.open() : Double.NaN))
        .add("closed", each((f, k) -> k == 0 ? f.closed() : Double.NaN))
        .add("fraction_low", each((f, k) -> f.imageRange(k)[0]))
        .add("fraction_high", each((f, k) -> f.imageRange(k)[1]))
        .add("smallest_visible", each((f, k) -> pixel * f.smallest(k)));
  }

  public boolean hasEnvelope() {
    return series.stream().allMatch(fractions -> fractions.porosity != null);
  }

  /** The ball's diameter in the first channel and time point, as are the next three. */
  public double closing() {
    Porosity porosity = series.get(0).porosity;
    return porosity == null ? Double.NaN : porosity.closing;
  }

  public Json porosity() {
    PhaseFractions first = series.get(0);
    return new Json()
        .put("total", first.ofSample.of(0))
        .put("open", first.open())
        .put("closed", first.closed())
        .put("total_range", first.sampleRange(0))
        .put("open_range", first.poreRange(true))
        .put("closed_range", first.poreRange(false))
        .put("smallest_visible", pixel * first.smallest(0))
        .put("envelope", first.ofSample.pixels() * RegionTable.size(classes, classes.slices() > 1));
  }

  /** The total porosity, and the ends of its range. */
  public double[] total() {
    double[] range = series.get(0).sampleRange(0);
    return new double[] {series.get(0).ofSample.of(0), range[0], range[1]};
  }

  /** 0 outside the sample, 1 for its solid, 2 for open pores and 3 for closed ones. */
  public Raster envelope() {
    return classes.from(
        Raster.byPlanes(
            classes.width(),
            plane -> {
              int z = plane / classes.channels() % classes.slices();
              int frame = plane / classes.channels() / classes.slices();
              Porosity pores =
                  series.get(frame * classes.channels() + plane % classes.channels()).porosity;
              double[] own = classes.plane(plane);
              return Vectors.of(
                  own.length,
                  p ->
                      pores == null || !pores.isInside(z, p)
                          ? 0
                          : own[p] > 1 ? 1 : pores.isOpen(z, p) ? 2 : 3);
            }));
  }
}
