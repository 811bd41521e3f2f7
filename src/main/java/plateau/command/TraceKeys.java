package plateau.command;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import plateau.imagej.PlotData;
import plateau.io.ImageFiles;
import plateau.io.Ranges;

/** The keys that say where traces come from. */
final class TraceKeys {
  /** How the pixels of a spot become a sample. */
  enum Measure {
    MEAN,
    SUM
  }

  /** How traces lie in a table. */
  enum Lie {
    COLUMNS,
    ROWS
  }

  static final Option INPUT =
      Option.of(
              Option.Kind.DATA,
              Job.INPUT,
              "Table, movie or file",
              "A table or a plot, in which NaN, NA and empty cells are missing samples; a"
                  + " time-lapse; or an image with a line on it.")
          .everyday();
  static final Option COLUMN =
      Option.text(
              "column",
              "Column (name, last or all)",
              "last",
              "The name of the column to fit, or several with commas between them; last, the last"
                  + " numeric one; or all, which leaves out a first column that only rises.")
          .everyday();
  static final Option TRACES =
      Option.choice(
              "traces",
              "Traces lie in",
              Lie.COLUMNS,
              "rows fits every row of the table. If most columns are named by numbers, only those"
                  + " are samples.")
          .on(Option.Page.TRACES);
  static final Option ROIS =
      Option.of(
              Option.Kind.PLACES,
              "rois",
              "Spots",
              "The spots on a movie: the ROI Manager's, the overlay's, the selection, a RoiSet.zip"
                  + " or a label image. auto takes the first of the three that there is, or else"
                  + " the whole frame. A selected line gives its profile.")
          .words("auto", "manager", "overlay", "selection")
          .called(
              "ROI Manager, overlay or selection",
              "the ROI Manager",
              "the overlay",
              "the selection")
          .preset("auto")
          .everyday();
  static final Option SUBTRACT =
      Option.text(
              "subtract",
              "Background (ring, none or ROI)",
              "ring",
              "What is taken off each spot, frame by frame: the mean of a ring around it that"
                  + " leaves out all spots; that of the ROI of this name; or none.")
          .everyday();
  static final Option RADIUS =
      Option.text(
          "radius",
          "Radius of a point (pixels)",
          "2",
          "The radius of the disc that a point stands for.");
  static final Option MEASURE =
      Option.choice(
          "measure",
          "Measure a spot by its",
          Measure.MEAN,
          "The mean or the sum of a spot's pixels.");
  static final Option CHANNEL =
      Option.text(
          "channel",
          "Channel (number or all)",
          "1",
          "The channels of an image to read, counted from 1, such as 1,2; or all. With"
              + " channels=shared, those of one spot share their steps.");
  static final Option FRAMES =
      Option.text(
          "frames",
          "Frames",
          "all",
          "The frames or samples to fit, counted from 1, such as 10-500; or all.");
  static final Option INTERVAL =
      Option.text(
          "interval",
          "Time a frame (s)",
          "input",
          "The seconds from one sample to the next, or input: the movie's frame interval, or the"
              + " table's axis.");
  static final Option PEDESTAL =
      Option.text(
          "pedestal",
          "Camera offset",
          "0",
          "What a pixel of the movie reads in the dark. loss=kl needs it; the gain is estimated.");

  static final List<Option> ADVANCED =
      Option.allOn(
          Option.Page.TRACES, TRACES, RADIUS, MEASURE, CHANNEL, FRAMES, INTERVAL, PEDESTAL);

  private TraceKeys() {}

  /** Whether the input is an image, and not a table or a plot. */
  static boolean isImage(Values values) {
    return values
        .window(INPUT)
        .map(window -> !PlotData.plotOf(window).isPresent())
        .orElseGet(() -> values.path(INPUT).filter(ImageFiles::isImage).isPresent());
  }

  /** Counted from 0, among that many. */
  static int[] list(Values values, Option option, int count) {
    int[] chosen =
        values.is(option, "all")
            ? IntStream.range(0, count).toArray()
            : Ranges.read(option.key(), values.text(option));
    if (chosen[chosen.length - 1] >= count) {
      throw values.refusal(option, "no more than the " + count + " that there are");
    }
    return chosen;
  }

  /** Empty if it is that of the input. */
  static OptionalDouble interval(Values values) {
    OptionalDouble seconds = values.numberOr(INTERVAL.preset(), INTERVAL);
    if (seconds.orElse(1) <= 0) {
      throw values.refusal(INTERVAL, "a time above 0");
    }
    return seconds;
  }
}
