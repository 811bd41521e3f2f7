package plateau.potts.materials;

import java.util.Arrays;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.operator.Neighbourhood;
import plateau.potts.pyramid.Resolution;
import plateau.potts.region.Partition;

/**
 * Solves a phase field's problem again with {@link LevelSets}, whose prior errs in other ways: from
 * the phase field's image and, where the data are very few, from nothing. The mean of the answers
 * stands in for that of the posterior, and is nearer the truth than any of them.
 */
final class SecondOpinions {
  /**
   * A phase field misses the finest borders of one material, and invents some between several.
   * Chosen on the discs and the pores, and on the tooth.
   */
  private static final double ROUGHNESS = 1.35;

  private static final double ROUGHNESS_OF_SEVERAL = 0.7;

  /** The softness at which a start from the image, and one from nothing, begins. */
  private static final double NEAR = 0.5;

  private static final double AFRESH = 1.5;

  /** In nats of the likelihood: more than noise gives any part, at six deviations. */
  private static final double CLEAR = 18;

  /** Larger grids would take minutes, and more memory than all the rest. */
  private static final int LARGEST = 1 << 20;

  /** The mean of the answers, in the phase field's units, and how many they are. */
  double[] image;

  int count;

  /** The mean factor by which they scale the values. */
  double scale;

  private final Relaxation fit;
  private final Likelihood likelihood;
  private final boolean rescales;
  private final int steps;

  /** The deviation of a sample is in the fit's units. */
  SecondOpinions(Relaxation fit, double deviation, boolean rescales, int steps) {
    this.fit = fit;
    this.rescales = rescales;
    this.steps = steps;
    likelihood = new Likelihood(fit, deviation);
    image = new double[fit.u.length];
  }

  /**
   * Whether they are worth their time. On short arcs the length of a border is the better prior.
   */
  static boolean suit(Resolution level) {
    return level.operator.domain().samples() <= LARGEST && level.wedge < 60;
  }

  void ask(Monitor monitor) {
    boolean afresh =
        fit.wells.length == 2
            && 8L * fit.level.data.length < image.length
            && image.length < LARGEST / 8;
    LevelSets sets = sets(1);
    sets.follow(fit.u, 25, monitor.silent());
    anneal(sets, NEAR, 2, monitor.part(0, afresh ? 0.2 : 1));
    if (afresh) {
      anneal(sets(1.1), AFRESH, 5, monitor.part(0.2, 0.6));
      anneal(sets(0.9), AFRESH, 5, monitor.part(0.6, 1));
    }
  }

  private LevelSets sets(double rougher) {
    return new LevelSets(
        fit.level,
        fit.u,
        fit.wells,
        rougher * (fit.wells.length == 2 ? ROUGHNESS : ROUGHNESS_OF_SEVERAL));
  }

  /**
   * Takes the phase field's values back in each connected part that differs, if the data clearly
   * ask for them. A smooth field cannot hold a lone small pore, nor grow one far from a border.
   */
  private double[] mended(double[] answer) {
    double[] gradient = answer.clone();
    likelihood.evaluate(gradient);
    Grid grid = fit.level.operator.domain();
    int[] differs = new int[answer.length];
    Arrays.setAll(differs, p -> Math.abs(answer[p] - fit.u[p]) > 0.4 ? 1 : 0);
    Partition parts =
        Partition.ofLabels(new Differences(grid, Neighbourhood.axial(grid.axes())), differs);
    Arrays.setAll(gradient, p -> differs[p] * gradient[p] * (answer[p] - fit.u[p]) / 2);
    double[] gains = parts.sums(gradient);
    Arrays.setAll(answer, p -> gains[parts.label(p)] > CLEAR ? fit.u[p] : answer[p]);
    // This sets the scale.
    likelihood.evaluate(answer.clone());
    return answer;
  }

  private void anneal(LevelSets sets, double widest, int stages, Monitor monitor) {
    for (int k = 0; k < stages; k++) {
      sets.soften(widest, k / (stages - 1.0));
      // Soft borders would trade the values against the shares.
      likelihood.rescales = rescales && k == stages - 1;
      sets.fit(likelihood, steps, monitor.part((double) k / stages, (k + 1.0) / stages));
    }
    count++;
    Vectors.add(image, 1.0 / count, Vectors.sum(mended(sets.image()), -1, image), image);
    scale += (likelihood.scale - scale) / count;
  }
}
