package plateau.measure;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import plateau.array.Memory;
import plateau.io.Raster;
import plateau.measure.morphology.Lattice;
import plateau.monitor.Monitor;

/**
 * The phases of one channel and time point: their values, and their shares of the image and of the
 * sample.
 */
final class PhaseFractions {
  final double[] pixels;
  final double[] values;

  /** The pixels without the parts of the darkest phase that reach a side. */
  final double[] inner;

  final Shares ofImage;
  final Shares ofSample;

  /** Null if the heap cannot hold the envelope. */
  final @Nullable Porosity porosity;

  private final Visibility visibility;

  /** The series counts channels first, then time points. */
  PhaseFractions(
      Labelling labelling,
      SolvedImage solved,
      int series,
      Visibility visibility,
      OptionalDouble closing,
      Monitor monitor) {
    this.visibility = visibility;
    Raster classes = labelling.classes();
    int channel = series % classes.channels();
    int first = classes.index(channel, 0, series / classes.channels());
    pixels = new double[labelling.phases()];
    values = new double[pixels.length];
    inner = new double[pixels.length];
    RegionIndex index = labelling.index;
    for (int k : index.regions()) {
      if (index.series(index.planes[k]) == first) {
        int phase = labelling.phases[k] - 1;
        pixels[phase] += index.sizes[k];
        inner[phase] += labelling.isOuter(k) ? 0 : index.sizes[k];
        values[phase] += index.sizes[k] * index.values[k];
      }
    }
    Arrays.setAll(values, phase -> values[phase] / pixels[phase]);
    IntUnaryOperator plane = z -> first + z * classes.channels();
    Lattice lattice = solved.lattice();
    double area = (double) classes.width() * classes.height();
    Porosity pores =
        Memory.fits(area * (Porosity.BYTES * classes.slices() + 64))
            ? new Porosity(
                lattice,
                classes.slices(),
                z -> classes.plane(plane.applyAsInt(z)),
                closing,
                monitor)
            : null;
    porosity = pores;
    ofImage = new Shares(labelling.limits[channel], values, smallest(0));
    ofSample = new Shares(labelling.limits[channel], values, smallest(0));
    for (int slice = 0; slice < classes.slices(); slice++) {
      monitor.check();
      int z = slice;
      double[] phases = classes.plane(plane.applyAsInt(z));
      double[] result = solved.image.plane(solved.source(plane.applyAsInt(z)));
      ofImage.add(phases, result, classes.width(), p -> true);
      ofSample.add(phases, result, classes.width(), p -> pores != null && pores.isInside(z, p));
    }
  }

  /** To the phase nearest in value; NaN if it is empty or alone. */
  private double contrast(int phase) {
    return Arrays.stream(values)
        .map(other -> Math.abs(other - values[phase]))
        .filter(gap -> gap > 0)
        .min()
        .orElse(Double.NaN);
  }

  /** In pixels. */
  double smallest(int phase) {
    return Double.isNaN(contrast(phase)) ? Double.NaN : visibility.smallest(contrast(phase));
  }

  private double missed(int phase) {
    return visibility.missed(contrast(phase)) * ofImage.pixels();
  }

  double[] imageRange(int phase) {
    return ofImage.range(phase, missed(phase));
  }

  /** With the doubt about the envelope, which is the pores' and so the others' in proportion. */
  double[] sampleRange(int phase) {
    double[] range = ofSample.range(phase, missed(phase));
    double mouths = porosity == null ? 0 : porosity.mouths / ofSample.pixels();
    double doubt = mouths * (phase == 0 ? 1 - ofSample.of(0) : ofSample.of(phase));
    return new double[] {Math.max(0, range[0] - doubt), Math.min(1, range[1] + doubt)};
  }

  double open() {
    return porosity == null ? Double.NaN : porosity.open / ofSample.pixels();
  }

  double closed() {
    return ofSample.of(0) - open();
  }

  /**
   * Of the open or the closed pores: their part of the total's range, and the pores whose link to
   * the outside is in doubt.
   */
  double[] poreRange(boolean open) {
    double total = ofSample.of(0);
    double[] whole = sampleRange(0);
    double least = porosity == null ? Double.NaN : porosity.leastOpen / ofSample.pixels();
    double most = porosity == null ? Double.NaN : porosity.mostOpen / ofSample.pixels();
    double low = open ? least : total - most;
    double high = open ? most : total - least;
    // What was missed is small, and so closed unless it is joined to what is open.
    double more = (whole[1] - total) * (open && total > 0 ? most / total : 1);
    return new double[] {total > 0 ? low * whole[0] / total : 0, Math.min(whole[1], high + more)};
  }
}
