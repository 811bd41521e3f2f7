package plateau.potts.materials;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.potts.pyramid.Resolution;

/**
 * Materials as the level sets of smooth random fields (Iglesias, Lu and Stuart, 2016), fitted by
 * the maximum of the posterior. Field k is {@code mean + G z} with white noise z, and is positive
 * where a material denser than the k-th lies, within the part that the field before it leaves.
 * Unlike the length of a border, this prior costs bends, and does not shrink small pores.
 */
final class LevelSets {
  /** The cost of an image. It leaves its gradient in the image's place. */
  interface Misfit {
    double evaluate(double[] image);
  }

  /** A field's mean follows the materials' local shares over this length. Chosen on the discs. */
  private static final double LOCAL = 6;

  /** No material is taken to be rarer anywhere. */
  private static final double RAREST = 0.01;

  /** A share turns from 0 to 1 over about so many pixels either side of a border. */
  private static final double BORDER = 0.7;

  /** Bounds on a field's slope: its features are at least a few pixels wide, and at most dozens. */
  private static final double FLATTEST = 0.08;

  private static final double STEEPEST = 0.8;

  private final Resolution level;
  private final double[] wells;
  private final GaussianField[] priors;
  private final float[][] means;
  private final float[][] noise;
  private final float[][] fields;
  private final double[] slopes;

  /** By field, one over the change in its value in which a share turns. */
  private final float[] steepness;

  private final double[] image;

  /**
   * Takes each field's mean and slope from a first image, and starts at the means.
   *
   * @param roughness how many times steeper the fields are than that image shows
   */
  LevelSets(Resolution level, double[] first, double[] wells, double roughness) {
    this.level = level;
    this.wells = wells;
    int count = wells.length - 1;
    priors = new GaussianField[count];
    means = new float[count][first.length];
    noise = new float[count][first.length];
    fields = new float[count][first.length];
    slopes = new double[count];
    steepness = new float[count];
    image = new double[first.length];
    for (int k = 0; k < count; k++) {
      slopes[k] = Vectors.clamp(roughness * learn(k, first), FLATTEST, STEEPEST);
      priors[k] = GaussianField.ofSlope(level.operator.domain(), level.aspect, slopes[k]);
    }
  }

  /**
   * Sets a field's mean, and returns its slope by Rice's formula: a line crosses zero {@code slope
   * / pi * exp(-mean^2 / 2)} times a pixel.
   */
  private double learn(int k, double[] u) {
    double below = k == 0 ? Double.NEGATIVE_INFINITY : (wells[k - 1] + wells[k]) / 2;
    double middle = (wells[k] + wells[k + 1]) / 2;
    float[] above = means[k];
    float[] within = fields[k];
    for (int p = 0; p < u.length; p++) {
      within[p] = u[p] > below ? 1 : 0;
      above[p] = u[p] > middle ? 1 : 0;
    }
    int width = level.operator.domain().size(0);
    double crossings = 0;
    for (int p = 0; p + width < u.length; p++) {
      crossings +=
          within[p]
              * (within[p + 1] * Math.abs(above[p + 1] - above[p])
                  + within[p + width] * Math.abs(above[p + width] - above[p]))
              / 2;
    }
    GaussianField local = new GaussianField(level.operator.domain(), level.aspect, LOCAL);
    local.smooth(above);
    local.smooth(within);
    double mixed = 1;
    for (int p = 0; p < u.length; p++) {
      double share = Vectors.clamp(above[p] / (within[p] + 1e-6), RAREST, 1 - RAREST);
      // The logistic function stands in for the normal distribution.
      above[p] = (float) (StrictMath.log(share / (1 - share)) / 1.7);
      mixed += u[p] > below ? 4 * share * (1 - share) : 0;
    }
    return Math.PI * crossings / mixed;
  }

  /**
   * Sets the change in a field's value in which a share turns: {@code widest} at a progress of 0,
   * and geometrically narrower to a sharp border at 1.
   */
  void soften(double widest, double progress) {
    for (int k = 0; k < slopes.length; k++) {
      steepness[k] = (float) (StrictMath.pow(widest / (BORDER * slopes[k]), progress) / widest);
    }
  }

  /** Lowers the misfit plus {@code |z|^2 / 2}. */
  void fit(Misfit misfit, int steps, Monitor monitor) {
    minimise(gradient -> pullBack(misfit, gradient), steps, monitor);
  }

  /**
   * Moves the fields to the side of zero on which an image lies. A squared hinge pulls as hard far
   * from a border, where a share's derivative has vanished.
   */
  void follow(double[] u, int steps, Monitor monitor) {
    minimise(
        gradient ->
            IntStream.range(0, fields.length).mapToDouble(k -> hinge(k, u, gradient[k])).sum(),
        steps,
        monitor);
  }

  private double hinge(int k, double[] u, float[] gradient) {
    double below = k == 0 ? Double.NEGATIVE_INFINITY : (wells[k - 1] + wells[k]) / 2;
    double gap = wells[k + 1] - wells[k];
    return Parallel.sum(
        u.length,
        (from, to) -> {
          double cost = 0;
          for (int p = from; p < to; p++) {
            // Both count pixels from a border, as far as half a pixel.
            double wanted = Vectors.clamp((u[p] - wells[k]) / gap - 0.5, -0.5, 0.5);
            double lack = u[p] > below ? fields[k][p] / slopes[k] - wanted : 0;
            lack = lack * wanted > 0 ? 0 : lack;
            gradient[p] = (float) (lack / slopes[k]);
            cost += lack * lack / 2;
          }
          return cost;
        });
  }

  /** The cost leaves its gradient by the fields in the arrays that it is given. */
  private void minimise(ToDoubleFunction<float[][]> cost, int steps, Monitor monitor) {
    // A longer memory saves a few steps, but each of its places costs 8 bytes a pixel.
    int memory = image.length > 1 << 17 ? 1 : 5;
    Lbfgs solver = new Lbfgs((z, gradient) -> evaluate(cost, gradient), noise, memory);
    for (int step = 0; step < steps && solver.step(); step++) {
      monitor.check();
      monitor.progress("Fitting borders", (double) step / steps);
    }
  }

  private double evaluate(ToDoubleFunction<float[][]> cost, float[][] gradient) {
    for (int k = 0; k < fields.length; k++) {
      System.arraycopy(noise[k], 0, fields[k], 0, image.length);
      priors[k].smooth(fields[k]);
      Lbfgs.combine(
          new float[][] {fields[k]}, 1 / priors[k].deviation, 1, new float[][] {means[k]});
    }
    double value = cost.applyAsDouble(gradient);
    for (int k = 0; k < fields.length; k++) {
      priors[k].smooth(gradient[k]);
      Lbfgs.combine(
          new float[][] {gradient[k]}, 1 / priors[k].deviation, 1, new float[][] {noise[k]});
    }
    return value + Lbfgs.dot(noise, noise) / 2;
  }

  private double pullBack(Misfit misfit, float[][] gradient) {
    draw(gradient);
    double cost = misfit.evaluate(image);
    for (float[] own : gradient) {
      Parallel.blocks(
          image.length,
          (from, to) -> {
            for (int p = from; p < to; p++) {
              own[p] *= (float) image[p];
            }
          });
    }
    return cost;
  }

  /** Sets the image, and its derivative by each field. */
  private void draw(float[][] derivatives) {
    Parallel.blocks(
        image.length,
        (from, to) -> {
          Arrays.fill(image, from, to, 0);
          for (int k = fields.length - 1; k >= 0; k--) {
            float gap = (float) (wells[k + 1] - wells[k]);
            float base = k == 0 ? (float) wells[0] : 0;
            float[] field = fields[k];
            float[] own = derivatives[k];
            float steep = steepness[k];
            for (int p = from; p < to; p++) {
              // The logistic function of 2t, with (1 + |t| / 4)^8 for the exponential.
              float q = 1 + 0.25f * steep * Math.min(1e3f, Math.abs(field[p]));
              float inverse = 1 / q;
              float e = inverse * inverse;
              e = e * e < 1e-6f ? 0 : e * e * e * e;
              float large = 1 / (1 + e);
              float share = 0.5f + Math.copySign(large - 0.5f, field[p]);
              float inner = gap + (float) image[p];
              own[p] = inner * 2 * steep * inverse * e * large * large;
              image[p] = base + share * inner;
              for (int j = k + 1; j < fields.length; j++) {
                derivatives[j][p] *= share;
              }
            }
          }
          for (int p = level.empty.nextSetBit(from);
              p >= 0 && p < to;
              p = level.empty.nextSetBit(p + 1)) {
            image[p] = 0;
            for (float[] own : derivatives) {
              own[p] = 0;
            }
          }
        });
  }

  /** The image of the last fit, in an array that the next one overwrites. */
  double[] image() {
    draw(new float[fields.length][image.length]);
    return image;
  }
}
