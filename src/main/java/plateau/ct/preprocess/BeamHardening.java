package plateau.ct.preprocess;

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
import plateau.ct.projector.RampPreconditioner;
import plateau.monitor.Monitor;
import plateau.operator.Preconditioner;

/**
 * Estimates beam hardening. A sketch is cut into a few materials, and their values are fitted
 * together with the coefficient a for which {@code p + a p^2} is most nearly their projection.
 */
public final class BeamHardening {
  private static final int ROUNDS = 4;
  private static final int FINEST = 300;
  private static final int MOST_MATERIALS = 5;

  /**
   * Materials are added until the pixels deviate from theirs by less than this share of the
   * densest.
   */
  private static final double SPREAD = 0.09;

  private BeamHardening() {}

  public static double fit(AcquisitionGeometry geometry, double[] sinogram, Monitor monitor) {
    int binning = (geometry.bins() - 1) / FINEST + 1;
    double[] data =
        Sinograms.binned(
            Collections.singletonList(Sinograms.bridged(sinogram, geometry.bins())),
            geometry.bins(),
            binning);
    double peak = Vectors.maxAbs(data);
    Projector radon = Projector.of(geometry.coarser(binning, geometry.center()), Footprint.SEGMENT);
    Preconditioner ramp = new RampPreconditioner(radon);
    double[] squares = Vectors.map(data, p -> p * p);
    // Only the part of the squares that is no multiple of the data can be told from a change of
    // scale.
    double along = Vectors.dot(squares, data) / Vectors.dot(data, data);
    double[] bend = Vectors.sum(squares, -along, data);
    double coefficient = 0;
    for (int round = 0; round < ROUNDS && peak > 0; round++) {
      monitor.progress("Estimating beam hardening", (double) round / ROUNDS);
      List<double[]> columns =
          materials(
                  new QuickTvReconstruction(
                          radon, ramp, Sinograms.hardened(data, coefficient), monitor)
                      .image)
              .stream()
              .map(radon::apply)
              .collect(Collectors.toList());
      columns.add(bend);
      double share = -lastCoefficient(columns, data);
      coefficient =
          Double.isFinite(share)
              ? Vectors.clamp(share / Math.max(0.1, 1 - share * along), -0.2 / peak, 3 / peak)
              : 0;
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

  /** A mask for each material but air, by k-means on the values. */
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
        .collect(Collectors.toList());
  }

  /** Moves all levels but air's, and returns the root mean square deviation of their pixels. */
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
    return Dispersion.ofMedian(
        Arrays.stream(image)
            .filter(value -> value > levels[1] / 5)
            .map(value -> value - levels[Vectors.nearest(levels, value)])
            .toArray());
  }
}
