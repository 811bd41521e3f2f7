package plateau.restore.job;

import java.awt.Rectangle;
import java.util.Optional;
import plateau.array.Checks;
import plateau.imagej.Selection;
import plateau.io.Raster;
import plateau.monitor.WarningCode;
import plateau.option.Option;
import plateau.option.OptionValues;
import plateau.run.Run;

/** The key that limits a fit to a part of an image. */
public final class Masks {
  static final Option<String> KEY =
      Option.of(Option.Kind.PLACES, "mask", "Fit only inside")
          .help(
              "selection is the area selected on an open image, if there is one. Or an image that"
                  + " is not zero inside, a file of ROIs, or none. The result is NaN outside.")
          .words("selection", "none")
          .called("the selection, if any", "(the whole image)")
          .preset("selection");

  private Masks() {}

  /** The ROIs that are the mask, if it is not an image. */
  static Selection drawn(OptionValues values) {
    if (values.is(KEY, "selection")) {
      return values.window().map(Selection::on).orElse(Selection.NONE).areas();
    }
    Selection given = values.rois(KEY).orElse(Selection.NONE);
    Checks.require(
        given.isEmpty() || !given.areas().isEmpty(),
        "mask holds only lines and points; give areas.");
    return given.areas();
  }

  /** With one channel, and with one slice or time point where it serves them all. */
  static Optional<Raster> read(Run run, Raster image) {
    OptionValues values = run.values();
    Selection drawn = drawn(values);
    if (!drawn.isEmpty()) {
      if (values.is(KEY, "selection")) {
        run.warn(WarningCode.SELECTION_ONLY);
      }
      return Optional.of(drawn.mask(image.width(), image.height()));
    }
    if (KEY.isWord(values.text(KEY)) && !values.holdsImage(KEY)) {
      return Optional.empty();
    }
    Raster mask = values.image(KEY);
    int planes = mask.planes();
    boolean sized = mask.width() == image.width() && mask.height() == image.height();
    boolean deep = planes == image.slices() || planes == image.slices() * image.frames();
    Checks.require(
        sized && (planes == 1 || deep),
        "mask is the image \"%s\"; give one of the input's width and height, with one plane or one"
            + " for each slice.",
        mask.title());
    return Optional.of(
        mask.shaped(
            1, planes == 1 ? 1 : image.slices(), planes == 1 ? 1 : planes / image.slices()));
  }

  /** The rectangle that holds the inside in every plane. */
  static Rectangle bounds(Raster mask) {
    Rectangle box = new Rectangle(0, 0, -1, -1);
    for (int plane = 0; plane < mask.planes(); plane++) {
      double[] values = mask.plane(plane);
      for (int p = 0; p < values.length; p++) {
        if (Math.abs(values[p]) > 0) {
          box.add(p % mask.width(), p / mask.width());
        }
      }
    }
    Checks.require(
        box.width >= 0, "mask covers no pixel of the image; give one that does, or none.");
    box.setSize(box.width + 1, box.height + 1);
    return box;
  }
}
