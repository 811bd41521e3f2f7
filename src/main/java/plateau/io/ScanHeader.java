package plateau.io;

import java.util.Optional;
import java.util.OptionalDouble;

/** What a file says of how its frames were acquired. Every field may be absent. Immutable. */
public final class ScanHeader {
  public static final ScanHeader EMPTY = new ScanHeader();

  private Optional<double[]> angles = Optional.empty();
  private OptionalDouble sourceToAxis = OptionalDouble.empty();
  private OptionalDouble sourceToDetector = OptionalDouble.empty();
  private OptionalDouble pitchX = OptionalDouble.empty();
  private OptionalDouble pitchY = OptionalDouble.empty();
  private Optional<String> pitchUnit = Optional.empty();
  private Optional<Raster> flats = Optional.empty();
  private Optional<Raster> darks = Optional.empty();

  private ScanHeader() {}

  private ScanHeader copy() {
    ScanHeader copy = new ScanHeader();
    copy.angles = angles;
    copy.sourceToAxis = sourceToAxis;
    copy.sourceToDetector = sourceToDetector;
    copy.pitchX = pitchX;
    copy.pitchY = pitchY;
    copy.pitchUnit = pitchUnit;
    copy.flats = flats;
    copy.darks = darks;
    return copy;
  }

  public ScanHeader withAngles(double[] degrees) {
    ScanHeader next = copy();
    next.angles = Optional.of(degrees.clone());
    return next;
  }

  /** The distances from the source, in mm. */
  public ScanHeader withDistances(double toAxis, double toDetector) {
    ScanHeader next = copy();
    next.sourceToAxis = OptionalDouble.of(toAxis);
    next.sourceToDetector = OptionalDouble.of(toDetector);
    return next;
  }

  public ScanHeader withPitch(double x, double y, String unit) {
    ScanHeader next = copy();
    next.pitchX = OptionalDouble.of(x);
    next.pitchY = OptionalDouble.of(y);
    next.pitchUnit = Optional.of(unit);
    return next;
  }

  public ScanHeader withFlats(Raster frames) {
    ScanHeader next = copy();
    next.flats = Optional.of(frames);
    return next;
  }

  public ScanHeader withDarks(Raster frames) {
    ScanHeader next = copy();
    next.darks = Optional.of(frames);
    return next;
  }

  /** In degrees, one for each view. */
  public Optional<double[]> angles() {
    return angles.map(double[]::clone);
  }

  /** The source-object distance (SOD), in mm. */
  public OptionalDouble sourceToAxis() {
    return sourceToAxis;
  }

  /** The source-detector distance (SDD), in mm. */
  public OptionalDouble sourceToDetector() {
    return sourceToDetector;
  }

  /** The width of a detector pixel in the frames as stored, in {@link #pitchUnit}. */
  public OptionalDouble pitchX() {
    return pitchX;
  }

  /** Its height, in the same unit. */
  public OptionalDouble pitchY() {
    return pitchY;
  }

  /** As ImageJ spells it. */
  public Optional<String> pitchUnit() {
    return pitchUnit;
  }

  /** Frames of the beam with no object. */
  public Optional<Raster> flats() {
    return flats;
  }

  /** Frames with no beam. */
  public Optional<Raster> darks() {
    return darks;
  }
}
