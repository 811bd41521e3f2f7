package plateau.io.hdf5;

import ij.measure.Calibration;
import java.io.File;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.array.LengthUnits;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.PhysicalUnits;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.io.chunk.ChunkedArray;
import plateau.monitor.WarningCode;

/**
 * What stands beside the frames of a synchrotron's scan: in Data Exchange (De Carlo et al., 2014),
 * in NXtomo, or in a NeXus file that has NXtomo's image_key under paths of its own.
 */
final class HdfScan {
  // The values of image_key.
  private static final int VIEW = 0;
  private static final int FLAT = 1;
  private static final int DARK = 2;
  private static final int INVALID = 3;

  /** Angles with no unit that span no more than this, a little over one turn, are radians. */
  private static final double MOST_RADIANS = 7;

  private final File file;
  private final List<HdfArray> all;
  private final HdfArray frames;

  /** The groups in which the frames are called data. */
  private final List<String> homes;

  private ScanHeader header = ScanHeader.EMPTY;

  HdfScan(File file, List<HdfArray> all, HdfArray frames) {
    this.file = file;
    this.all = all;
    this.frames = frames;
    homes =
        all.stream()
            .filter(array -> array.is(frames.node()) && array.path.endsWith("/data"))
            .map(HdfArray::group)
            .collect(Collectors.toList());
  }

  /** Empty if the array is not the frames of a scan. */
  Optional<ScanFile> read() {
    if (frames.shape().length < 3) {
      return Optional.empty();
    }
    Optional<HdfArray> key = first(beside("image_key_control"), beside("image_key"), farKey());
    if (key.isPresent()) {
      return Optional.of(nexus(key.get()));
    }
    boolean exchange =
        first(beside("theta"), beside("data_white"), beside("data_dark")).isPresent();
    if (exchange || inEntry("rotation_angle").isPresent()) {
      return Optional.of(exchange());
    }
    return Optional.empty();
  }

  @SafeVarargs
  private static Optional<HdfArray> first(Optional<HdfArray>... choices) {
    for (Optional<HdfArray> choice : choices) {
      if (choice.isPresent()) {
        return choice;
      }
    }
    return Optional.empty();
  }

  private Optional<HdfArray> beside(String name) {
    return all.stream()
        .filter(array -> array.path.endsWith("/" + name) && homes.contains(array.group()))
        .findFirst();
  }

  /** Diamond's older files keep it as a device of its own. */
  private Optional<HdfArray> farKey() {
    return inEntry("image_key/image_key");
  }

  /** Of the arrays in the frames' entry whose paths end so, the nearest to them. */
  private Optional<HdfArray> inEntry(String ending) {
    return nearest(array -> array.path.endsWith("/" + ending));
  }

  private Optional<HdfArray> nearest(Predicate<HdfArray> test) {
    return all.stream()
        .filter(test.and(array -> kinship(array) > 0))
        .max(Comparator.comparingLong(this::kinship));
  }

  /** How many groups below the root an array shares with the frames. */
  private long kinship(HdfArray array) {
    return homes.stream()
        .mapToLong(
            home ->
                IntStream.range(1, home.length())
                    .filter(at -> home.charAt(at) == '/')
                    .filter(at -> array.path.regionMatches(0, home, 0, at + 1))
                    .count())
        .max()
        .orElse(0);
  }

  private ScanFile exchange() {
    Stack views = new Stack(frames);
    header = header.withProjections().from(frames.path);
    Optional<HdfArray> flats = beside("data_white").filter(HdfScan::isFilled);
    if (flats.isPresent()) {
      header = header.withFlats(new Stack(flats.get()).whole()).from(flats.get().path);
    }
    Optional<HdfArray> darks = beside("data_dark").filter(HdfScan::isFilled);
    if (darks.isPresent()) {
      header = header.withDarks(new Stack(darks.get()).whole()).from(darks.get().path);
    }
    int count = views.raster.planes();
    first(beside("theta"), inEntry("rotation_angle"))
        .ifPresent(angles -> addAngles(angles, IntStream.range(0, count).toArray(), count));
    return finish(views.whole());
  }

  private static boolean isFilled(HdfArray array) {
    return Arrays.stream(array.shape()).allMatch(size -> size > 0);
  }

  private ScanFile nexus(HdfArray key) {
    Stack stack = new Stack(frames);
    double[] keys = key.numbers();
    int count = stack.raster.planes();
    if (keys.length != count) {
      String fault = "has " + count + " frames, but " + keys.length + " values in " + key.path;
      throw ImageFiles.refusal(file, fault, "check that the scan ran to its end");
    }
    // ESRF's image_key_control marks views that only serve alignment with -1.
    if (Arrays.stream(keys)
        .anyMatch(kind -> kind != Math.rint(kind) || kind < -1 || kind > INVALID)) {
      throw ImageFiles.refusal(file, "has other values than 0 to 3 in " + key.path, "mend them");
    }
    int[] views = Vectors.indices(count, k -> keys[k] == VIEW);
    int[] flats = Vectors.indices(count, k -> keys[k] == FLAT);
    int[] darks = Vectors.indices(count, k -> keys[k] == DARK);
    if (flats.length > 0) {
      header = header.withFlats(stack.only(flats)).from(key.path);
    }
    if (darks.length > 0) {
      header = header.withDarks(stack.only(darks)).from(key.path);
    }
    if (views.length == 0) {
      // A file of flats or darks alone, as the keys flat and dark take it.
      return new ScanFile(stack.whole(), header);
    }
    header = header.withProjections().from(key.path);
    first(beside("rotation_angle"), inEntry("rotation_angle"), motor(count))
        .ifPresent(angles -> addAngles(angles, views, count));
    return finish(stack.only(views));
  }

  /**
   * Without a rotation_angle, the one list beside the frames that is named like it. One that was
   * read back beats one that was only asked for, and one that is there beats a broken link.
   */
  private Optional<HdfArray> motor(int count) {
    List<HdfArray> named =
        all.stream()
            .filter(array -> homes.contains(array.group()))
            .filter(array -> array.path.matches("(?is).*(theta|angle|omega|[/_]rot)[^/]*"))
            .filter(array -> array.failure().isPresent() || array.shape().length > 0)
            .filter(array -> array.failure().isPresent() || array.shape()[0] == count)
            .sorted(
                Comparator.comparing((HdfArray array) -> array.failure().isPresent())
                    .thenComparing(array -> array.path.endsWith("_set")))
            .collect(Collectors.toList());
    long rivals =
        named.stream()
            .filter(array -> !array.failure().isPresent() && !array.path.endsWith("_set"))
            .map(HdfArray::node)
            .distinct()
            .count();
    return named.stream().findFirst().filter(any -> rivals <= 1);
  }

  /** The list has an angle for every frame, or else for every view. */
  private void addAngles(HdfArray list, int[] views, int count) {
    if (!isFilled(list)) {
      return;
    }
    double[] stored = list.numbers();
    double[] angles =
        stored.length == count ? Vectors.of(views.length, k -> stored[views[k]]) : stored;
    String unit = list.unit().toLowerCase(Locale.ROOT);
    if (!unit.matches("|deg.*|\u00B0|rad(ians?)?")) {
      String fault = "gives " + list.path + " in the unit \"" + unit + "\"";
      throw ImageFiles.refusal(file, fault, "set its attribute units to deg or rad");
    }
    double span = Arrays.stream(angles).max().orElse(0) - Arrays.stream(angles).min().orElse(0);
    boolean guessed = unit.isEmpty() && span > 0 && span <= MOST_RADIANS;
    boolean radians = guessed || unit.startsWith("rad");
    header =
        header
            .withAngles(radians ? Vectors.map(angles, Math::toDegrees) : angles)
            .from(list.path + (radians ? ", in radians" : ""));
    header = guessed ? header.withWarning(WarningCode.RADIANS_ASSUMED.with(list.path)) : header;
  }

  /** Adds what NXtomo may say of the detector. */
  private ScanFile finish(Raster views) {
    Optional<HdfArray> axis = beside("x_rotation_axis_pixel_position");
    double center = axis.map(array -> array.numbers()[0]).orElse(0.0);
    if (center > 0 && center < views.width()) {
      header = header.withCenter(center).from(axis.get().path);
    }
    // Behind a lens, the size at the sample is the one that counts.
    Optional<HdfArray> x = first(inEntry("sample/x_pixel_size"), beside("x_pixel_size"));
    Optional<HdfArray> y =
        x.flatMap(own -> nearest(array -> array.path.equals(own.group() + "y_pixel_size")));
    Optional<String> unit = x.flatMap(array -> PhysicalUnits.length(array.unit()));
    double width = x.map(array -> array.numbers()[0]).orElse(0.0);
    if (!(width > 0 && Double.isFinite(width))) {
      return new ScanFile(views, header);
    }
    if (!unit.isPresent()) {
      return new ScanFile(views, header.withWarning(WarningCode.NO_PIXEL_UNIT.with(x.get().path)));
    }
    Calibration calibration = new Calibration();
    calibration.setUnit(unit.get().equals("m") ? "um" : unit.get());
    calibration.pixelWidth = length(x.get(), unit.get(), calibration);
    calibration.pixelHeight =
        y.map(array -> length(array, unit.get(), calibration))
            .filter(height -> height > 0 && Double.isFinite(height))
            .orElse(calibration.pixelWidth);
    return new ScanFile(
        views.calibrated(calibration),
        header
            .withPitch(calibration.pixelWidth, calibration.pixelHeight, calibration.getUnit())
            .from(x.get().path));
  }

  private static double length(HdfArray array, String otherwise, Calibration in) {
    String unit = PhysicalUnits.length(array.unit()).orElse(otherwise);
    return array.numbers()[0] * LengthUnits.ratio(unit, in.getUnit());
  }

  /** An array of frames, of which none that is used may be unwritten. */
  private static final class Stack {
    private final HdfArray array;
    private final ChunkedArray chunks;
    private final String axes;
    final Raster raster;

    Stack(HdfArray array) {
      this.array = array;
      chunks = array.chunks();
      // Data Exchange names the axes, as in y:theta:x for a stack of sinograms.
      String named = String.join(":", array.attribute("axes")).replaceAll("theta\\w*", "z");
      axes = chunks.axes(Arrays.asList(named.split("\\s*:\\s*", -1)));
      raster = chunks.raster(axes).plain(array.path);
    }

    Raster whole() {
      return only(IntStream.range(0, raster.planes()).toArray());
    }

    Raster only(int[] planes) {
      chunks.requireWritten(array.path, axes.indexOf('z'), planes);
      return raster.only(planes);
    }
  }
}
