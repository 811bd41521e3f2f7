package plateau.monitor;

import java.util.Arrays;
import plateau.Internal;

/**
 * The kinds of {@link Warning}: what was found, with a %s for each figure, and the remedy if there
 * is one. The report's {@code codes} are these names, so they stay.
 */
@Internal
public enum WarningCode {
  MISSING_SAMPLES("%s missing and left out of the loss."),
  EMPTY_PART("%s %s has no samples; its result is NaN."),
  NOT_CONVERGED("The solver %s before it converged; the result may be improvable."),
  VALUES_HELD(
      "Some values ran to 100 times the data's scale and were held there;", "set min and max."),
  FACTOR_IGNORED("factor was ignored: it multiplies only lambda=auto."),
  NO_CONVERGENCE_PLOT("There is no convergence plot: this run minimised no energy in one piece."),
  OTHER_RELEASE("The folder was begun by Plateau %s, whose slices may differ a little."),
  NO_OPEN_BEAM("With no flat and no air, the brightest samples were taken as the open beam."),
  DETECTOR_FAULTS("Left out of the loss: %s."),
  CLIPPED_SAMPLES(
      "%s samples lay far from any fit and were clipped as faulty detector readings;",
      "loss=l1 fits the data as given."),
  RADIANS(
      "The views span only %s degrees and look like radians;", "if they are, set unit=radians."),
  WIDE_SAMPLE(
      "The sample is wider than the detector, so differences between values hold but their common"
          + " offset is uncertain."),
  TRUNCATED_VIEWS(
      "The views do not end in air.",
      "If the sample is wider than the detector, set wide=yes; if the beam drifted, name the air"
          + " bins."),
  UNDERSAMPLED(
      "The views are few for so much detail, and the fit is not exact;", "try effort=thorough."),
  TERRACED(
      "The sample is not piecewise constant at this pixel size: flat regions cut its gradients into"
          + " terraces.",
      "Trust only the strong edges, or use edges=soft; against cupping, try hardening=auto."),
  TEXTURED(
      "The image is not piecewise constant at this pixel size: it holds texture, blur or correlated"
          + " noise. Lambda was raised to keep only its main regions, and shells=auto removes those"
          + " along blurred edges;",
      "lower factor for more. With a fixed lambda, add shells=remove for the same result."),
  SELECTION_ONLY("Only the selection was fitted;", "mask=none fits the whole image."),
  PSF_VOXEL(
      "The psf's voxel size differs from the image's, but it was applied pixel for pixel;",
      "rescale it first."),
  PSF_BACKGROUND("Over a quarter of the psf is a flat background;", "floor=auto takes it off."),
  BLOCKS("The volume was solved in %s blocks, whose regions were then joined."),
  FEWER_STEPS("A trace has room for fewer steps than count asks for."),
  NO_SPOTS(
      "No spots are marked, so the whole frame was measured;",
      "mark them, as Process > Find Maxima does."),
  NO_RING("%s of the spots have no free ring, and keep their background."),
  RISING_COLUMN(
      "The last column, %s, only rises, as an axis does;", "name the one to fit with column."),
  COLUMN_NOT_FITTED("%s was not fitted: %s"),
  NOT_THE_AXIS("%s is not the axis: %s"),
  /** A doubt that the reader of a file has put into words. It is last, since it fits any text. */
  READER("%s");
  final String template;

  WarningCode(String finding) {
    template = finding;
  }

  WarningCode(String finding, String remedy) {
    template = finding + " " + remedy;
  }

  public Warning with(Object... figures) {
    return new Warning(this, Arrays.stream(figures).map(String::valueOf).toArray(String[]::new));
  }
}
