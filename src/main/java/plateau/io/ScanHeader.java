package plateau.io;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.monitor.Warning;

/**
 * What a file says of how its frames were acquired, in Plateau's conventions. Every fact may be
 * absent. Immutable. A reader says where it found each one, as in {@code
 * withAngles(degrees).from("/exchange/theta")}.
 */
public final class ScanHeader implements Cloneable {
  public static final ScanHeader EMPTY = new ScanHeader();

  /** What a header may tell. */
  public enum Fact {
    PROJECTIONS,
    ANGLES,
    DISTANCES,
    PITCH,
    CENTER,
    MIDROW,
    ROLL,
    COUNTS,
    WHITE,
    FLATS,
    DARKS,
    TRANSFORMS,
    /** Shifts of the views, whose signs and unit only the views can settle. */
    DRIFT,
    /** The angles stand in the names of the frames, which need not be views. */
    NAMED_ANGLES,
    TILT_AXIS,
    TIMES,
    /** IMOD shows the frames the other way up than they are given here. */
    INVERTED_IN_IMOD,
    /** The file gives a pixel's size, but not the spacing of its slices. */
    UNKNOWN_DEPTH
  }

  /** The facts that are known, each with the place where it was found. */
  private Map<Fact, String> places = new EnumMap<>(Fact.class);

  private Map<Fact, double[]> numbers = new EnumMap<>(Fact.class);
  private Map<Fact, Raster> images = new EnumMap<>(Fact.class);
  private Fact last = Fact.PROJECTIONS;
  private String pitchUnit = "";
  private List<File> files = new ArrayList<>();
  private List<Warning> warnings = new ArrayList<>();

  private @Nullable IllegalArgumentException faultOfAngles;

  private ScanHeader() {}

  private ScanHeader with(Consumer<ScanHeader> change) {
    try {
      ScanHeader copy = (ScanHeader) clone();
      copy.places = new EnumMap<>(places);
      copy.numbers = new EnumMap<>(numbers);
      copy.images = new EnumMap<>(images);
      copy.files = new ArrayList<>(files);
      copy.warnings = new ArrayList<>(warnings);
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private ScanHeader with(Fact fact, double... values) {
    return with(
        copy -> {
          copy.last = fact;
          copy.places.put(fact, "the file");
          copy.numbers.put(fact, values.clone());
        });
  }

  /** Says where the fact that was given last stands in the file. */
  public ScanHeader from(String place) {
    return with(copy -> copy.places.replace(last, place));
  }

  /**
   * Says that each frame is one view, as a scanner records it. The data may then settle the axis
   * and the sense of rotation.
   */
  public ScanHeader withProjections() {
    return with(Fact.PROJECTIONS);
  }

  public ScanHeader withAngles(double[] degrees) {
    return with(Fact.ANGLES, degrees);
  }

  /** The file's angles cannot be used, which stops only a run that needs them. */
  public ScanHeader withUnsoundAngles(IllegalArgumentException refusal) {
    return with(Fact.ANGLES).with(copy -> copy.faultOfAngles = refusal);
  }

  /** Notes a fact that has no value. */
  public ScanHeader that(Fact fact) {
    return with(fact);
  }

  /** The degrees by which the tilt axis lies off the vertical in frames that are not aligned. */
  public ScanHeader withTiltAxis(double degrees) {
    return with(Fact.TILT_AXIS, degrees);
  }

  /** The distances from the source, in mm. They make the beam divergent. */
  public ScanHeader withDistances(double toAxis, double toDetector) {
    return with(Fact.DISTANCES, toAxis, toDetector);
  }

  public ScanHeader withPitch(double x, double y, String unit) {
    return with(Fact.PITCH, x, y).with(copy -> copy.pitchUnit = unit);
  }

  /** The column of the axis, counted as the key center is. */
  public ScanHeader withCenter(double column) {
    return with(Fact.CENTER, column);
  }

  /** The row at the source's height, counted likewise. */
  public ScanHeader withMidrow(double row) {
    return with(Fact.MIDROW, row);
  }

  /** The lean of the axis, as the key roll has it. */
  public ScanHeader withRoll(double degrees) {
    return with(Fact.ROLL, degrees);
  }

  /** Says that the samples are counts, which flats or a white level imply. */
  public ScanHeader withCounts() {
    return with(Fact.COUNTS);
  }

  /** The count of the open beam, for frames that need no flat. */
  public ScanHeader withWhite(double count) {
    return withCounts().with(Fact.WHITE, count);
  }

  public ScanHeader withFlats(Raster frames) {
    return withCounts().with(Fact.FLATS).with(copy -> copy.images.put(Fact.FLATS, frames));
  }

  public ScanHeader withDarks(Raster frames) {
    return withCounts().with(Fact.DARKS).with(copy -> copy.images.put(Fact.DARKS, frames));
  }

  /** What brings each view into line: six numbers a view, as a line of IMOD's .xf has them. */
  public ScanHeader withTransforms(double[] lines) {
    return with(Fact.TRANSFORMS, lines);
  }

  /**
   * The sample's place in each view across the axis, and then along it, with either sign: in the
   * frames' pixels, or in those of a camera that was binned by so many.
   */
  public ScanHeader withDrift(double[] across, double[] along, int binning) {
    return with(
        Fact.DRIFT,
        DoubleStream.concat(
                DoubleStream.of(binning), Stream.of(across, along).flatMapToDouble(Arrays::stream))
            .toArray());
  }

  /** Across the axis (0) or along it (1); empty if the file has no such table. */
  public double[] drift(int axis) {
    double[] all = numbers(Fact.DRIFT).orElse(new double[1]);
    return Vectors.of(all.length / 2, view -> all[1 + axis * (all.length / 2) + view]);
  }

  /** The camera's pixels in one of the frames'. */
  public double binningOfDrift() {
    return number(Fact.DRIFT, 0).orElse(1);
  }

  /** When each plane of the first channel was taken, in seconds; NaN where that is not said. */
  public ScanHeader withTimes(double[] seconds) {
    return with(Fact.TIMES, seconds);
  }

  public Optional<double[]> times() {
    return numbers(Fact.TIMES);
  }

  /** Names other files that are read, so that no output replaces them and a change is noticed. */
  public ScanHeader withFiles(Collection<File> others) {
    return with(copy -> copy.files.addAll(others));
  }

  /** Adds a doubt about how the file was read, which every run on it reports. */
  public ScanHeader withWarning(Warning warning) {
    return with(copy -> copy.warnings.add(warning));
  }

  public boolean has(Fact fact) {
    return places.containsKey(fact);
  }

  /** Where a fact was found. */
  public Optional<String> place(Fact fact) {
    return Optional.ofNullable(places.get(fact));
  }

  private Optional<double[]> numbers(Fact fact) {
    return Optional.ofNullable(numbers.get(fact)).map(double[]::clone);
  }

  private OptionalDouble number(Fact fact, int index) {
    return Arrays.stream(numbers.getOrDefault(fact, new double[0])).skip(index).findFirst();
  }

  /** In degrees, one for each view; or a refusal, if they are unsound. */
  public Optional<double[]> angles() {
    if (faultOfAngles != null) {
      throw faultOfAngles;
    }
    return numbers(Fact.ANGLES);
  }

  /** The source-object distance (SOD), in mm. */
  public OptionalDouble sourceToAxis() {
    return number(Fact.DISTANCES, 0);
  }

  /** The source-detector distance (SDD), in mm. */
  public OptionalDouble sourceToDetector() {
    return number(Fact.DISTANCES, 1);
  }

  /** The width of a detector pixel in the frames as stored, in {@link #pitchUnit}. */
  public OptionalDouble pitchX() {
    return number(Fact.PITCH, 0);
  }

  /** Its height, in the same unit. */
  public OptionalDouble pitchY() {
    return number(Fact.PITCH, 1);
  }

  /** As ImageJ spells it. */
  public Optional<String> pitchUnit() {
    return Optional.of(pitchUnit).filter(unit -> has(Fact.PITCH));
  }

  public OptionalDouble center() {
    return number(Fact.CENTER, 0);
  }

  public OptionalDouble midrow() {
    return number(Fact.MIDROW, 0);
  }

  public OptionalDouble roll() {
    return number(Fact.ROLL, 0);
  }

  public OptionalDouble tiltAxis() {
    return number(Fact.TILT_AXIS, 0);
  }

  public OptionalDouble white() {
    return number(Fact.WHITE, 0);
  }

  /** Frames of the beam with no object. */
  public Optional<Raster> flats() {
    return Optional.ofNullable(images.get(Fact.FLATS));
  }

  /** Frames with no beam. */
  public Optional<Raster> darks() {
    return Optional.ofNullable(images.get(Fact.DARKS));
  }

  public Optional<double[]> transforms() {
    return numbers(Fact.TRANSFORMS);
  }

  /** The numbers that the pixels and their size do not tell, by which two scans differ. */
  String geometry() {
    return numbers.entrySet().stream()
        .filter(
            fact ->
                fact.getValue().length > 0
                    && fact.getKey() != Fact.TIMES
                    && (fact.getKey() != Fact.PITCH || has(Fact.PROJECTIONS)))
        .map(fact -> fact.getKey() + Arrays.toString(fact.getValue()))
        .collect(Collectors.joining());
  }

  public List<File> files() {
    return Collections.unmodifiableList(files);
  }

  public List<Warning> warnings() {
    return Collections.unmodifiableList(warnings);
  }
}
