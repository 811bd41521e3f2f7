package plateau.steps.job;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import plateau.imagej.PlotData;
import plateau.io.ImageFiles;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.OptionList;
import plateau.option.OptionValues;

/** The keys that say where traces come from. */
public final class TraceKeys {
  private enum Source {
    TABLE,
    MOVIE,
    LINE
  }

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

  static final Option<String> INPUT =
      Option.of(Option.Kind.DATA, Option.INPUT, "Table, movie or file")
          .help(
              "A table or a plot, in which NaN, NA and empty cells are missing samples; a"
                  + " time-lapse; or an image with a line on it.")
          .everyday();
  static final Option<String> COLUMN =
      Option.text("column", "Column (name, last or all)", "last")
          .help(
              "The name of the column to fit, or several with commas between them; last, the last"
                  + " numeric one; or all, which leaves out a first column that only rises.")
          .everyday()
          .onlyIf(from(Source.TABLE))
          .idleFor(Finding.IMAGE)
          .idleIf(values -> values.is(TraceKeys.TRACES, "rows"), "traces=rows fits every row");
  static final Option<Lie> TRACES =
      Option.choice("traces", "Traces lie in", Lie.COLUMNS)
          .help(
              "rows fits every row of the table. If most columns are named by numbers, only those"
                  + " are samples.")
          .on(Option.Page.TRACES)
          .onlyIf(from(Source.TABLE))
          .idleFor(Finding.IMAGE);
  static final Option<String> ROIS =
      Option.of(Option.Kind.PLACES, "rois", "Spots")
          .help(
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
          .everyday()
          .onlyIf(from(Source.MOVIE))
          .idleFor(Finding.TABLE, Finding.ONE_ROW);
  static final Option<String> SUBTRACT =
      Option.text("subtract", "Background (ring, none or ROI)", "ring")
          .help(
              "What is taken off each spot, frame by frame: the mean of a ring around it that"
                  + " leaves out all spots; that of the ROI of this name; or none.")
          .everyday()
          .onlyIf(from(Source.MOVIE))
          .idleFor(Finding.TABLE, Finding.PROFILE);
  static final Option<Double> RADIUS =
      Option.number("radius", "Radius of a point (pixels)", "2")
          .help("The radius of the disc that a point stands for.")
          .onlyIf(from(Source.MOVIE))
          .idleFor(Finding.TABLE, Finding.PROFILE, Finding.NO_POINTS);
  static final Option<Measure> MEASURE =
      Option.choice("measure", "Measure a spot by its", Measure.MEAN)
          .help("The mean or the sum of a spot's pixels.")
          .onlyIf(from(Source.MOVIE))
          .idleFor(Finding.TABLE, Finding.PROFILE);
  static final Option<int[]> CHANNEL =
      Option.ranges("channel", "Channel (number or all)", "all")
          .help(
              "The channels of an image to read, counted from 1, such as 1,2; or all. With"
                  + " channels=shared, those of one spot share their steps.")
          .preset("1")
          .onlyIf(from(Source.MOVIE, Source.LINE))
          .idleFor(Finding.TABLE);
  static final Option<int[]> FRAMES =
      Option.ranges("frames", "Frames", "all")
          .help("The frames or samples to fit, counted from 1, such as 10-500; or all.")
          .onlyIf(from(Source.MOVIE, Source.TABLE))
          .idleFor(Finding.PROFILE);
  static final Option<OptionalDouble> INTERVAL =
      Option.numberOr("interval", "Time a frame (s)", "input")
          .help(
              "The seconds from one sample to the next, or input: the movie's frame interval, or"
                  + " the table's axis.")
          .onlyIf(from(Source.MOVIE, Source.TABLE))
          .idleFor(Finding.PROFILE);
  static final Option<Double> PEDESTAL =
      Option.number("pedestal", "Camera offset", "0")
          .help(
              "What a pixel of the movie reads in the dark. loss=kl needs it; the gain is"
                  + " estimated.")
          .onlyIf(from(Source.MOVIE))
          .idleFor(Finding.TABLE, Finding.PROFILE, Finding.OFFSET_CANCELS);

  static final OptionList ADVANCED =
      OptionList.of(TRACES, RADIUS, MEASURE, CHANNEL, FRAMES, INTERVAL, PEDESTAL)
          .on(Option.Page.TRACES);

  private TraceKeys() {}

  /** Whether the input is an image, and not a table or a plot. */
  static boolean isImage(OptionValues values) {
    if (values.window().isPresent()) {
      return !PlotData.plotOf(values.window().get()).isPresent();
    }
    return values.holdsImage(INPUT) || values.path(INPUT).filter(ImageFiles::isImage).isPresent();
  }

  /** Counted from 0, among that many. */
  static int[] list(OptionValues values, Option<int[]> option, int count) {
    int[] chosen =
        values.get(option).length == 0 ? IntStream.range(0, count).toArray() : values.get(option);
    if (chosen[chosen.length - 1] >= count) {
      throw values.refusal(option, "no more than the " + count + " that there are");
    }
    return chosen;
  }

  /** Empty if it is that of the input. */
  static OptionalDouble interval(OptionValues values) {
    OptionalDouble seconds = values.get(INTERVAL);
    if (seconds.orElse(1) <= 0) {
      throw values.refusal(INTERVAL, "a time above 0");
    }
    return seconds;
  }

  /** Whether the input is one of these, or not yet known. */
  private static Predicate<OptionValues> from(Source... sources) {
    return values -> {
      boolean line =
          values.window().filter(image -> image.getNSlices() * image.getNFrames() == 1).isPresent();
      return !values.isGiven(INPUT)
          || Arrays.asList(sources)
              .contains(!isImage(values) ? Source.TABLE : line ? Source.LINE : Source.MOVIE);
    };
  }
}
