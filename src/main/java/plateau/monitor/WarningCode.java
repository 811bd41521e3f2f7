package plateau.monitor;

import java.util.Arrays;
import plateau.Internal;

/**
 * The kinds of {@link Warning}: what was found, with a %s for each figure, and the remedy if there
 * is one. The report's {@code codes} are these names, so they stay.
 */
@Internal
public enum WarningCode {
  // What may be the cause of a wrong result comes first, up to MISFIT.
  NO_LOGARITHM(
      "The views are darker in the sample than around it, so they look like transmission whose"
          + " logarithm has not been taken;",
      "set content=%s, with a flat if there is one."),
  WRONG_SIGN(
      "The sample reads less than the air around it, so the data seem to have the wrong sign;",
      "%s."),
  STARVED_RAYS(
      "Some rays were starved of photons, as behind metal, and were left out, so the metal itself"
          + " is missing from the result or drawn wrongly;",
      "clean=none keeps them."),
  STARVED_RAYS_KEPT(
      "Some rays seem starved of photons, as behind metal, which makes streaks;",
      "give the counts with their flat and clean=auto, or set integrals above %s to NaN."),
  LEVELLED(
      "Air read %s instead of 0, as with flats of another exposure, a drifting beam or an offset,"
          + " so each view was levelled;",
      "air=none turns that off. If the sample is wider than the detector, set wide=yes."),
  AIR_LEVEL(
      "Air reads %s instead of 0, as with flats of another exposure, a drifting beam or an offset;",
      "%s."),
  SLICE_TOO_SMALL(
      "The sample reaches beyond the slice, whose rim takes up what lies outside;", "set size=%s."),
  WRONG_SENSE("The stage seems to have turned the other way;", "set reverse=%s."),
  SENSE_CORRECTED(
      "The stage turned the other way than its file was taken to say, so the angles were negated;",
      "reverse=yes freezes that, and reverse=no turns it off."),
  AXIS_CORRECTED(
      "The rotation axis does not lie at bin %s, so it was found from the data;",
      "center=%s freezes that."),
  WRONG_AXIS(
      "The rotation axis does not lie at bin %s, which smears every edge;",
      "set center=%s, or center=auto."),
  ROLL_CORRECTED(
      "The rotation axis leans on the detector, so the projections were turned upright;",
      "roll=%s freezes that, and roll=0 turns it off."),
  WRONG_ROLL("The rotation axis leans otherwise than roll says;", "set roll=%s, or leave it out."),
  ANGLES_CORRECTED(
      "The views were found to span %s degrees%s;",
      "angles=%s freezes that, and angles=even turns it off."),
  WRONG_ANGLES(
      "The views seem to span %s degrees%s, not %s;", "check the angles, or try angles=%s."),
  SAMPLE_MOVES("The sample seems to move between views, by about %s bins;", "set align=auto."),
  HARDENING("The slices are cupped, as by beam hardening;", "set hardening=%s, or hardening=auto."),
  NOT_A_FAN(
      "These rows lie so far from the midplane that a cone's rays would cross %s slices, which"
          + " blurs and shifts them;",
      "if the source is a point, set beam=cone."),
  RADIANS(
      "The views span only %s degrees and look like radians;", "if they are, set unit=radians."),
  TRUNCATED_VIEWS(
      "The views do not end in air.",
      "If the sample is wider than the detector, set wide=yes; if the beam drifted, name the air"
          + " bins."),
  INCONSISTENT_VIEWS(
      "The views contradict each other, and no known fault explains that, so the result cannot be"
          + " trusted;",
      "check angles, layout and content, and look at the residual."),
  NOT_FEW_MATERIALS(
      "Free values explain the data clearly better than %s materials do, so the picture is not to"
          + " be trusted;",
      "raise materials, or set it to auto or any."),
  MATERIALS_IN_DOUBT(
      "The data leave the material of much of the sample open, so crisp shapes may be wrong;",
      "look at doubt, and add views or widen the arc."),
  SHORT_ARC(
      "The views span only %s degrees, so most edges were not seen and shapes and fractions may be"
          + " wrong;",
      "if the sample is one material in air set materials=2, and else widen the arc."),
  NOT_ROUND(
      "The shadows' edges are not those of a circle, so no outline was assumed;",
      "leave outline out."),
  MISFIT(
      "The result misses the data by %s, where their noise is %s, so it cannot be trusted;", "%s."),

  TILT_AXIS(
      "The file puts the tilt axis %s degrees off the one that was used, as in a series that is not"
          + " aligned;",
      "give align the .xf that IMOD has made for it."),
  NAMED_ANGLES(
      "The angles, %s, were taken from the names of the files;",
      "give angles if those numbers mean something else."),
  UNREADABLE_SCAN("This scan cannot be reconstructed as it is. %s"),
  NO_ANGLES(
      "The scan's file gives no angles, so the views were spread evenly over 180 degrees;",
      "set angles."),
  RADIANS_ASSUMED(
      "The angles in %s have no unit and a small span, so they were taken as radians;",
      "set angles if they are not."),
  NO_PIXEL_UNIT("%s has no unit of length, so it was not used;", "set pitch."),
  UNSTORED_CHUNKS(
      "Not all chunks of the array are stored, first %s; they were read as %s. That is usual for"
          + " empty areas;",
      "else copy or save it again."),
  MISSING_SAMPLES("%s missing and left out of the loss."),
  EMPTY_PART("%s %s has no samples; its result is NaN."),
  NOT_CONVERGED("The solver %s before it converged; the result may be improvable."),
  WORSE_THAN_CONSTANT(
      "The method ended with more energy than a constant has, so a flat image of lower energy is"
          + " returned instead;",
      "lower factor, or use method=best with prior=gradient."),
  LEVELS_MISFIT(
      "The levels do not explain the data: free values do so far better.",
      "Run without levels, and read the values off its table."),
  VALUES_HELD(
      "Some values ran to 100 times the data's scale and were held there;", "set min and max."),
  KEY_IGNORED("%s was ignored: %s."),
  NO_CONVERGENCE_PLOT("There is no convergence plot: this run minimised no energy in one piece."),
  OTHER_RELEASE("The folder was begun by Plateau %s, whose slices may differ a little."),
  NO_OPEN_BEAM("With no flat and no air, the brightest samples were taken as the open beam."),
  DETECTOR_FAULTS("Left out of the loss: %s."),
  CLIPPED_SAMPLES(
      "%s samples lay far from any fit and were clipped as faulty detector readings, or as specks"
          + " finer than a pixel;",
      "loss=l1 fits the data as given."),
  WIDE_SAMPLE(
      "The sample is wider than the detector, so differences between values hold but their common"
          + " offset is uncertain."),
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
  AIR_LABELLED(
      "The darkest phase reaches the image's sides, so the air around the sample may be in the"
          + " table;",
      "objects=dark labels the pores alone."),
  UNSURE_FRACTIONS(
      "The data leave the darkest phase's share of the sample anywhere from %s to %s percent;",
      "give the range with it, and check phases against the picture."),
  MIXED_PHASE(
      "The darkest phase holds two distinct values, so a solid may be counted as pores;",
      "try phases=%s, or give thresholds."),
  NO_ENVELOPE(
      "The heap cannot hold the sample's envelope, so there is no porosity;",
      "raise the limit of memory, or take fewer slices."),
  UNEVEN_OBJECTS(
      "The objects are coarsely textured or are clumps, so they were split only at necks;",
      "look at the outlines of those that touch."),
  FAINT_OBJECTS(
      "The objects hardly stand out from the noise or from their background, so their count is"
          + " unsure;",
      "look at their outlines, and check objects or give thresholds."),
  LARGE_OBJECT(
      "One object or clump fills %s percent of the image, and may be the sample itself;",
      "look at the outlines. thresholds finds what lies within it."),
  BRIGHT_ISLANDS(
      "The bright parts lie apart on a dark ground, so the dark objects are the gaps between them;",
      "try objects=bright."),
  OBJECTS_WITHIN(
      "One large bright area was taken for the sample, and the objects were sought within it;",
      "if it is an object itself, give thresholds."),
  SELECTION_ONLY("Only the selection was fitted;", "mask=none fits the whole image."),
  UNKNOWN_DEPTH(
      "The file does not give the spacing of its slices, so the pixel's width was taken;",
      "if that is wrong, open it, and set the voxel depth in Image > Properties."),
  PSF_VOXEL(
      "The psf's voxel size differs from the image's, but it was applied pixel for pixel;",
      "rescale it first."),
  PSF_BACKGROUND("Over a quarter of the psf is a flat background;", "floor=auto takes it off."),
  BLOCKS("The volume was solved in %s blocks, whose regions were then joined."),
  FEWER_STEPS("A trace has room for fewer steps than count asks for."),
  DOUBTFUL_STEPS(
      "A trace's steps are hard to tell from its correlated noise, so their number is uncertain;",
      "look at the fit, and try factor=0.3 or 3."),
  BRIEF_LEVELS(
      "Many of a trace's levels are barely long enough to be seen, so briefer ones were likely"
          + " missed, and the dwells come out too long;",
      "allow for a dead time in their statistics, or try factor=0.7."),
  HUM(
      "A trace hums, so lambda was raised, and small or brief steps may be missed;",
      "filter the hum out first."),
  DRIFT(
      "A trace drifts smoothly, so some of its steps may be false and their sizes wrong;",
      "set drift=auto."),
  NO_SPOTS(
      "No spots are marked, so the whole frame was measured;",
      "mark them, as Process > Find Maxima does."),
  NO_RING("%s of the spots have no free ring, and keep their background."),
  RISING_COLUMN(
      "The last column, %s, only rises, as an axis does;", "name the one to fit with column."),
  COLUMN_NOT_FITTED("%s was not fitted: %s"),
  NOT_THE_AXIS("%s is not the axis: %s"),
  MISSING_TIMES("%s lacks %s of its times, which were interpolated."),
  STAMPS_READ_AS(
      "%s was read as %s;", "if that is wrong, write 2024-02-03 09:55:00, or give interval."),
  PLANE_TIMES(
      "The planes' own times are incomplete, out of order or of another length, and were not"
          + " used."),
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
