package plateau.steps.job;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.imagej.Selection;
import plateau.imagej.Spot;
import plateau.imagej.SpotPhotometry;
import plateau.io.ImageFiles;
import plateau.io.PhysicalUnits;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.measure.Trace;
import plateau.measure.Traces;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.option.Finding;
import plateau.option.OptionValues;
import plateau.run.Run;
import plateau.run.SolverKeys;

/** The traces of spots on a time-lapse, or the profile along a line. */
final class ImageTraces {
  final List<Spot> spots = new ArrayList<>();

  private final Run run;
  private final OptionValues values;
  private final Raster image;
  private final ScanHeader header;
  private final Optional<ImagePlus> window;
  private String source = "file";
  private double floor;

  ImageTraces(Run run) {
    this.run = run;
    values = run.values();
    ScanFile file = values.scan(TraceKeys.INPUT);
    image = file.frames;
    header = file.header();
    window = values.window();
  }

  /** What was taken off the traces as background, which still adds to their noise. */
  double floor() {
    return floor;
  }

  /** Whether pointing a spot out would replace the selection that the spots came from. */
  boolean isFromSelection() {
    return source.equals("selection") || source.equals("none");
  }

  private Selection from(String word) {
    if (word.equals("manager")) {
      return Selection.inManager();
    }
    boolean overlay = word.equals("overlay");
    if (window.isPresent()) {
      return overlay ? Selection.overlayOf(window.get()) : Selection.on(window.get());
    }
    return values
        .path(TraceKeys.INPUT)
        .map(file -> Selection.savedIn(file, overlay))
        .orElse(Selection.NONE);
  }

  private Selection selection() {
    boolean still = image.slices() * image.frames() == 1;
    for (String word :
        still
            ? Arrays.asList("selection", "manager", "overlay")
            : Arrays.asList("manager", "overlay", "selection")) {
      boolean wanted = values.is(TraceKeys.ROIS, "auto") || values.is(TraceKeys.ROIS, word);
      Selection found = wanted ? from(word) : Selection.NONE;
      if (!found.isEmpty()) {
        source = word;
        run.used(TraceKeys.ROIS, word);
        return found;
      }
      Checks.require(
          !values.is(TraceKeys.ROIS, word),
          "rois is %s, but there are no ROIs there; mark the spots first, or give a RoiSet.zip.",
          word);
    }
    source = values.is(TraceKeys.ROIS, "auto") ? "none" : source;
    return values.rois(TraceKeys.ROIS).orElse(Selection.NONE);
  }

  /** Only the first so many spots are read, though all are left out of the rings. */
  Traces read(int most, Monitor monitor) {
    Selection selection = selection();
    int[] channels = TraceKeys.list(values, TraceKeys.CHANNEL, image.channels());
    boolean still = image.slices() * image.frames() == 1;
    if (selection.isLine() && (still || source.equals("selection"))) {
      return profile(selection, channels);
    }
    if (still) {
      Checks.require(
          Math.min(image.width(), image.height()) == 1,
          "input is a single image; draw a line on it for a profile, or give a time-lapse.");
      run.note(Finding.ONE_ROW, true);
      return profile(Selection.NONE, channels);
    }
    if (!selection.isEmpty()) {
      spots.addAll(Spot.of(selection, values.get(TraceKeys.RADIUS), image));
    } else if (source.equals("none")) {
      spots.add(Spot.whole(image));
      run.warn(WarningCode.NO_SPOTS);
    } else {
      spots.addAll(Spot.ofLabels(values.image(TraceKeys.ROIS), image));
    }
    SpotPhotometry movie = movie(most);
    int[] frames = TraceKeys.list(values, TraceKeys.FRAMES, image.slices() * image.frames());
    boolean sums = values.get(TraceKeys.MEASURE) == TraceKeys.Measure.SUM;
    List<Trace> traces =
        movie.read(frames, channels, sums, values.get(TraceKeys.PEDESTAL), monitor);
    floor = movie.floor();
    run.note(Finding.NO_POINTS, !selection.hasPoints());
    run.note(
        Finding.OFFSET_CANCELS,
        movie.withoutBackground() == 0 && !values.get(SolverKeys.LOSS).family().isForCounts());
    double interval = TraceKeys.interval(values).orElse(PhysicalUnits.seconds(image.calibration));
    int[] numbers = Arrays.stream(frames).map(t -> t + 1).toArray();
    int group = channels.length > 1 ? channels.length : traces.size();
    double[] times = TraceKeys.interval(values).isPresent() ? new double[0] : planeTimes();
    return times.length == 0
        ? Traces.timed(traces, numbers, interval, "frame", group)
        : new Traces(
            traces, "time", Vectors.of(frames.length, k -> times[frames[k]]), numbers, group);
  }

  /** Empty unless the file gives each plane a time of its own. */
  private double[] planeTimes() {
    double[] times = (window.isPresent() ? headerOfWindow() : header).times().orElse(new double[0]);
    if (times.length > 1
        && (times.length != image.slices() * image.frames() || !TableAxis.rises(times))) {
      run.warn(WarningCode.PLANE_TIMES);
      return new double[0];
    }
    return times;
  }

  /** ImageJ keeps no times of planes, but the file that it opened may have them. */
  private ScanHeader headerOfWindow() {
    try {
      return values
          .source(TraceKeys.INPUT)
          .filter(file -> file.getName().matches("(?i).*\\.ome\\.(tiff?|btf)"))
          .map(file -> ImageFiles.describe(file, "").header())
          .orElse(ScanHeader.EMPTY);
    } catch (IllegalArgumentException unreadable) {
      return ScanHeader.EMPTY;
    }
  }

  private SpotPhotometry movie(int most) {
    boolean ring = values.is(TraceKeys.SUBTRACT, "ring");
    Spot background = null;
    if (!ring && !values.is(TraceKeys.SUBTRACT, "none")) {
      Predicate<Spot> named = spot -> values.is(TraceKeys.SUBTRACT, spot.name);
      String wanted = "ring, none, or the name of one of the ROIs";
      background =
          spots.stream()
              .filter(named)
              .findFirst()
              .orElseThrow(() -> values.refusal(TraceKeys.SUBTRACT, wanted));
      spots.remove(background);
      Checks.require(!spots.isEmpty(), "The only ROI is the background; mark the spots too.");
    }
    SpotPhotometry movie =
        new SpotPhotometry(image, spots.subList(0, Math.min(most, spots.size())));
    if (background != null) {
      movie.subtract(background);
    } else if (ring && !source.equals("none")) {
      movie.subtractRings(spots);
      if (movie.withoutBackground() > 0) {
        run.warn(WarningCode.NO_RING, movie.withoutBackground());
      }
    }
    return movie;
  }

  /** With no line, the image is itself one row or column. */
  private Traces profile(Selection line, int[] channels) {
    run.note(Finding.PROFILE, true);
    List<Trace> traces = new ArrayList<>();
    for (int c : channels) {
      int slice = window.map(open -> open.getZ() - 1).orElse(0);
      int plane = image.index(c, slice, window.map(open -> open.getT() - 1).orElse(0));
      String name = channels.length == 1 ? "profile" : "profile_c" + (c + 1);
      double[] samples = line.isEmpty() ? image.plane(plane) : line.profile(image, plane);
      traces.add(new Trace(name, samples, -1, false));
    }
    int count = traces.get(0).samples.length;
    double pixel = PhysicalUnits.voxel(image.calibration)[image.width() > 1 ? 0 : 1];
    double step = line.isEmpty() ? pixel : line.length(image) / (count - 1);
    double[] axis = Vectors.of(count, i -> Traces.multiple(step, i));
    int[] numbers = IntStream.rangeClosed(1, count).toArray();
    return new Traces(traces, "distance", axis, numbers, traces.size());
  }
}
