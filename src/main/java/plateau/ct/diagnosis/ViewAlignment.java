package plateau.ct.diagnosis;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import plateau.array.Vectors;
import plateau.ct.geometry.ViewPose;
import plateau.ct.preprocess.Sinograms;
import plateau.ct.projector.Footprint;
import plateau.ct.projector.Projector;

/**
 * Finds how far the sample has moved along the detector in each view: first from the views' centres
 * of mass, and then by projection matching (Dengler, 1989). What a shift of the whole slice would
 * explain is left out.
 */
final class ViewAlignment {
  /**
   * A reconstruction takes up part of each shift, so matching finds too little; it is given more.
   */
  private static final double RELAXATION = 1.5;

  private static final int ROUNDS = 8;

  private ViewAlignment() {}

  /** The shifts' common part, which is an error of the axis, is included if told so. */
  static Trial align(Trial start, boolean common) {
    ScanSample sample = start.sample;
    Trial best =
        Sinograms.isTruncated(sample.whole(0, start.model), sample.bins())
            ? start
            : Trial.best(Arrays.asList(start, moved(start, centroids(start), common)));
    for (int round = 0; round < ROUNDS; round++) {
      Trial next = moved(best, Vectors.map(matches(best), shift -> RELAXATION * shift), common);
      if (next.gainOver(best) < 0.01) {
        return Trial.best(Arrays.asList(best, next));
      }
      best = next;
    }
    return best;
  }

  private static Trial moved(Trial trial, double[] more, boolean common) {
    double[] shifts = new double[more.length];
    Arrays.setAll(shifts, view -> trial.model.shift(view) + more[view]);
    return trial.with(m -> m.shifts = irregular(trial, shifts, common));
  }

  /** Each view's centre of mass, from where the model has the axis. */
  private static double[] centroids(Trial trial) {
    ScanSample sample = trial.sample;
    int bins = sample.bins();
    double[] moments = new double[sample.views()];
    double[] masses = new double[moments.length];
    for (int slice = 0; slice < sample.sinograms.size(); slice++) {
      double[] whole = sample.whole(slice, trial.model);
      for (int i = 0; i < whole.length; i++) {
        moments[i / bins] += i % bins * whole[i];
        masses[i / bins] += whole[i];
      }
    }
    Arrays.setAll(
        moments,
        view ->
            masses[view] > 0
                ? sample.binning * (moments[view] / masses[view] + 0.5)
                    - 0.5
                    - trial.model.center
                    - trial.model.shift(view)
                : 0);
    return moments;
  }

  /** The shift by which each view lies off its prediction, from one step of Gauss-Newton. */
  static double[] matches(Trial trial) {
    ScanSample sample = trial.sample;
    int bins = trial.bins();
    double[] along = new double[sample.views()];
    double[] sizes = new double[along.length];
    for (int slice = 0; slice < trial.fits.size(); slice++) {
      double[] predicted =
          Projector.of(sample.geometry(slice, trial.model, trial.coarser), Footprint.SEGMENT)
              .apply(trial.fits.get(slice).image);
      double[] data =
          Sinograms.binned(
              Collections.singletonList(
                  trial.model.correct(sample.sinograms.get(slice), sample.bins())),
              sample.bins(),
              trial.coarser);
      for (int i = 0; i < data.length; i++) {
        if (i % bins > 0 && (i + 1) % bins > 0 && !Double.isNaN(data[i])) {
          double slope = (predicted[i - 1] - predicted[i + 1]) / 2;
          along[i / bins] += slope * (data[i] - predicted[i]);
          sizes[i / bins] += slope * slope;
        }
      }
    }
    Arrays.setAll(
        along,
        view -> sizes[view] > 0 ? sample.binning * trial.coarser * along[view] / sizes[view] : 0);
    return along;
  }

  /**
   * The shifts less their best fit by b cos t + c sin t, plus a constant unless that is kept, by
   * Gram-Schmidt.
   */
  static double[] irregular(Trial trial, double[] shifts, boolean common) {
    List<ViewPose> poses = trial.model.poses(trial.sample.degrees, trial.sample.offset, 1);
    double[][] vectors = {
      Vectors.filled(shifts.length, common ? 0 : 1),
      poses.stream().mapToDouble(pose -> pose.cos).toArray(),
      poses.stream().mapToDouble(pose -> pose.sin).toArray(),
      shifts.clone()
    };
    for (int i = 0; i < 3; i++) {
      double size = Vectors.dot(vectors[i], vectors[i]);
      for (int j = i + 1; j < 4 && size > 1e-12; j++) {
        Vectors.add(
            vectors[j], -Vectors.dot(vectors[i], vectors[j]) / size, vectors[i], vectors[j]);
      }
    }
    return vectors[3];
  }
}
