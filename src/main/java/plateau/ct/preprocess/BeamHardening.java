package plateau.ct.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.projector.Footprint;
import plateau.ct.projector.Projector;
import plateau.monitor.Monitor;
import plateau.operator.Preconditioner;

/**
 * Estimates the coefficient a of the polynomial beam-hardening correction {@code p + a p^2}
 * (Herman, 1979) from the scan itself. A quick reconstruction is cut into a few materials, whose
 * values are fitted together with a, by least squares, so that their projection is the corrected
 * data.
 */
public final class BeamHardening {
  /** Each round cuts a less cupped image than the last, and costs a reconstruction. */
  private static final int ROUNDS = 4;

  /** Cupping is smooth, so more bins would only cost time. */
  private static final int MOST_BINS = 300;

  /** With air. Many more could imitate the cupping itself. */
  private static final int MOST_MATERIALS = 5;

  /** A material may vary by this share of the densest, so that cupping does not split it. */
  private static final double SPREAD = 0.09;

  private BeamHardening() {}

  public static double fit(AcquisitionGeometry geometry, double[] sinogram, Monitor monitor) {
    int binning = (geometry.bins() - 1) / MOST_BINS + 1;
    double[] whole = Sinograms.bridged(sinogram, geometry.bins());
    double[] data = Sinograms.binned(Collections.singletonList(whole), geometry.bins(), binning);
    double peak = Vectors.maxAbs(data);
    Projector radon = Projector.of(geometry.coarser(binning, geometry.center()), Footprint.SEGMENT);
    Preconditioner ramp = radon.preconditioner();
    double[] squares = Vectors.map(data, p -> p * p);
    // Only the part of the squares orthogonal to the data can be told from a change of scale.
    double along = Vectors.dot(squares, data) / Vectors.dot(data, data);
    double[] bend = Vectors.sum(squares, -along, data);
    double coefficient = 0;
    for (int round = 0; round < ROUNDS && peak > 0; round++) {
      monitor.progress("Estimating beam hardening", (double) round / ROUNDS);
      double[] corrected = Sinograms.hardened(data, coefficient);
      List<double[]> columns =
          materials(QuickTvReconstruction.of(radon, ramp, corrected, monitor).image);
      columns.replaceAll(radon::apply);
      columns.add(bend);
      double share = -lastCoefficient(columns, data);
      // The correction must keep rising up to the peak, and may at most quadruple it.
      double free = share / Math.max(0.1, 1 - share * along);
      coefficient = Double.isFinite(share) ? Vectors.clamp(free, -0.2 / peak, 3 / peak) : 0;
    }
    return coefficient;
  }

  private static double lastCoefficient(List<double[]> columns, double[] data) {
    DMatrixRMaj matrix =
        CommonOps_DDRM.transpose(new DMatrixRMaj(columns.toArray(new double[0][])), null);
    DMatrixRMaj solution = new DMatrixRMaj(columns.size(), 1);
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.pseudoInverse(true);
    if (!solver.setA(matrix)) {
      return Double.NaN;
    }
    solver.solve(new DMatrixRMaj(data), solution);
    return solution.get(columns.size() - 1);
  }

  /** A mask for each material but air, by k-means from even levels up to a robust maximum. */
  private static List<double[]> materials(double[] image) {
    double top = Vectors.absQuantile(Arrays.stream(image).filter(v -> v > 0).toArray(), 0.98);
    double[] levels = {0, top};
    for (int count = 2; count <= MOST_MATERIALS; count++) {
      levels = IntStream.range(0, count).mapToDouble(k -> k * top).toArray();
      Vectors.add(levels, 1.0 / (count - 1) - 1, levels, levels);
      if (cluster(image, levels) < SPREAD * top) {
        break;
      }
    }
    double[] found = levels;
    return IntStream.range(1, found.length)
        .mapToObj(k -> Vectors.map(image, value -> Vectors.nearest(found, value) == k ? 1 : 0))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * Ten steps of Lloyd's algorithm on all levels but air's. Returns the robust deviation from their
   * levels of the pixels that are clearly not air.
   */
  private static double cluster(double[] image, double[] levels) {
    for (int round = 0; round < 10; round++) {
      double[] old = levels.clone();
      for (int k = 1; k < levels.length; k++) {
        int material = k;
        levels[k] =
            Arrays.stream(image)
                .filter(value -> Vectors.nearest(old, value) == material)
                .average()
                .orElse(old[k]);
      }
    }
    double[] solid = Arrays.stream(image).filter(value -> value > levels[1] / 5).toArray();
    return Dispersion.ofMedian(Vectors.map(solid, v -> v - levels[Vectors.nearest(levels, v)]));
  }
}
