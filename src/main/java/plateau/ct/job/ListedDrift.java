package plateau.ct.job;

import java.util.Arrays;
import java.util.Optional;
import plateau.array.Vectors;
import plateau.io.Raster;
import plateau.io.ScanHeader;
import plateau.io.ScanHeader.Fact;
import plateau.io.table.Numbers;
import plateau.monitor.WarningCode;
import plateau.run.Run;

/** Turns a scanner's table of drift into moves of the views, as far as the views bear it out. */
final class ListedDrift {
  private static final String[] DIRECTIONS = {"across", "along"};

  private ListedDrift() {}

  /** As the lines of an .xf; empty if nothing is to be moved. */
  static Optional<double[]> transforms(Run run, Raster frames, ScanHeader header) {
    double[][] drift = {header.drift(0), header.drift(1)};
    int[] axes = Vectors.indices(2, axis -> range(drift[axis]) >= DriftMatch.SLIGHT);
    if (axes.length == 0) {
      return Optional.empty();
    }
    DriftMatch match = new DriftMatch(frames, header.angles().orElseThrow(AssertionError::new));
    double[] factors = new double[2];
    for (int axis : axes) {
      double mean = Arrays.stream(drift[axis]).average().orElse(0);
      drift[axis] = Vectors.map(drift[axis], place -> place - mean);
      factors[axis] = match.factor(axis, drift[axis], 1, 1 / header.binningOfDrift()).orElse(0);
      if (factors[axis] == 0) {
        run.warn(
            WarningCode.READER,
            "The shifts "
                + DIRECTIONS[axis]
                + " the axis in "
                + header.place(Fact.DRIFT).orElse("")
                + ", which span "
                + Numbers.rounded(range(drift[axis]), 2)
                + " pixels, were not applied, as the views do not bear them out; "
                + (axis == 0
                    ? "align=auto fits them from the data."
                    : "edges may be blurred by as much."));
      }
    }
    // An .xf has y upwards.
    return Optional.of(
            Vectors.join(
                frames.planes(),
                view ->
                    new double[] {
                      1, 0, 0, 1, -factors[0] * drift[0][view], factors[1] * drift[1][view]
                    }))
        .filter(any -> Vectors.maxAbs(factors) > 0);
  }

  private static double range(double[] places) {
    return Arrays.stream(places).max().orElse(0) - Arrays.stream(places).min().orElse(0);
  }
}
