package plateau.ct;

import java.util.Arrays;
import plateau.array.Parallel;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.ct.diagnosis.ScanModel;
import plateau.ct.geometry.AcquisitionGeometry;
import plateau.ct.projector.Projector;
import plateau.monitor.Monitor;
import plateau.potts.inverse.InverseProblem;
import plateau.potts.inverse.Measurement;
import plateau.settings.Settings;

/**
 * The whole of a cone's volume on a coarser grid, by total variation. A slab starts from it, and
 * takes from it what its rays cross above and below.
 */
final class ConeGuide {
  private final float[] values;
  private final AcquisitionGeometry geometry;

  /** So many voxels of the result lie along one of its own. */
  private final int binning;

  /** The source is the scan under the further binning. The settings are in its voxels. */
  ConeGuide(
      SinogramSource source, int binning, ScanModel model, Settings settings, Monitor monitor) {
    this.binning = binning;
    ScanPlan plan = source.plan;
    Span rows = new Span(0, source.count());
    double[] data =
        source.gather(
            rows.all(),
            model,
            monitor,
            row -> model.correct(source.read(row, model, faults -> {}), source.bins()));
    Arrays.setAll(data, i -> data[i] - settings.background());
    geometry =
        Slab.inCone(plan, new int[0], ConeSlabs.lengthened(source, rows, rows, data), rows)
            .geometry(plan.geometry(model));
    Projector radon = plan.projector(geometry);
    Settings plain = Settings.forCt().withBounds(settings.min(), settings.max());
    double[] image =
        InverseProblem.smooth(
            new Measurement(radon, radon.preconditioner(), data),
            plan.differences(geometry, plain),
            plain,
            monitor);
    values = new float[image.length];
    for (int p = 0; p < image.length; p++) {
      values[p] = (float) (image[p] / binning);
    }
  }

  /** How far from the source's height, in slices of the result, it holds the most. */
  double heaviest() {
    int area = geometry.volume.size(0) * geometry.volume.size(1);
    double[] masses = new double[values.length / area];
    for (int p = 0; p < values.length; p++) {
      masses[p / area] -= (double) values[p] * values[p];
    }
    return (Sorting.rising(masses)[0] - geometry.beam.midSlice) * binning;
  }

  /** Interpolated linearly onto the volume of a finer geometry. */
  double[] on(AcquisitionGeometry fine) {
    int width = fine.volume.size(0);
    int height = fine.volume.size(1);
    double[] xs = places(fine, 0, fine.axisColumn, geometry.axisColumn);
    double[] ys = places(fine, 1, fine.axisRow, geometry.axisRow);
    double[] zs = places(fine, 2, fine.beam.midSlice, geometry.beam.midSlice);
    double[] out = new double[fine.volume.samples()];
    Parallel.tasks(
        zs.length,
        z -> {
          double[] line = new double[geometry.volume.size(0) + 1];
          for (int y = 0; y < height; y++) {
            mix(ys[y], zs[z], line);
            for (int x = 0, p = (z * height + y) * width; x < width; x++) {
              int at = (int) xs[x];
              out[p + x] = line[at] + (xs[x] - at) * (line[at + 1] - line[at]);
            }
          }
        });
    return out;
  }

  /** Where the fine voxels along an axis lie among its own. */
  private double[] places(AcquisitionGeometry fine, int axis, double origin, double own) {
    return Vectors.of(
        fine.volume.extent(axis),
        i -> Vectors.clamp(own + (i - origin) / binning, 0, geometry.volume.extent(axis) - 1));
  }

  private void mix(double y, double z, double[] line) {
    Arrays.fill(line, 0);
    for (int plane = (int) z; plane < z + 1; plane++) {
      for (int row = (int) y; row < y + 1; row++) {
        double weight = (1 - Math.abs(plane - z)) * (1 - Math.abs(row - y));
        int first = (plane * geometry.volume.size(1) + row) * (line.length - 1);
        for (int x = 0; x < line.length - 1 && weight > 1e-9; x++) {
          line[x] += weight * values[first + x];
        }
      }
    }
  }
}
