package plateau.measure;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Memory;
import plateau.array.Vectors;
import plateau.io.PlaneStore;
import plateau.io.Raster;
import plateau.measure.morphology.Bits;
import plateau.measure.morphology.Envelope;
import plateau.measure.morphology.Filters;
import plateau.measure.morphology.Lattice;
import plateau.monitor.Monitor;
import plateau.monitor.Warning;
import plateau.monitor.WarningCode;

/** Labels the objects of each volume or slice of a result, with one of them in memory at a time. */
public final class ObjectSearch {
  /** How the objects differ from their background. */
  public enum Polarity {
    NONE,
    BRIGHT,
    DARK
  }

  /** The bytes that a sample takes while it is searched: ten arrays of floats or ints. */
  private static final int BYTES = 40;

  /** The pixels within which the values must fall at a sample's surface. Uneven light is slower. */
  private static final int SURFACE = 4;

  private final Polarity polarity;
  private final double[] thresholds;
  private final double smallest;
  private final Monitor monitor;
  private final Set<Warning> warnings = new LinkedHashSet<>();

  /**
   * The grouping's thresholds, if it has any, say what is background. The smallest object is an
   * area or a volume in the image's unit.
   */
  public ObjectSearch(Polarity polarity, Grouping grouping, double smallest, Monitor monitor) {
    this.polarity = polarity;
    thresholds = grouping.thresholds;
    this.smallest = smallest;
    this.monitor = monitor;
  }

  /** Refuses a search that the heap cannot hold, with so many samples in all and at a time. */
  public static void requireRoom(double all, double part) {
    String remedy = "crop or bin the data, or use join=yes with zero in place of objects";
    Checks.require(
        part <= Grid.MAX_SAMPLES, "The volume is too large for objects; " + remedy + ".");
    Memory.require(4 * all + BYTES * part, "Finding objects", remedy);
  }

  public Set<Warning> warnings() {
    return warnings;
  }

  public Labelling in(SolvedImage solved) {
    Raster like = solved.like();
    int depth = solved.stacked ? like.slices() : 1;
    requireRoom(like.samples(), (double) like.width() * like.height() * depth);
    Lattice lattice = solved.lattice();
    int area = like.width() * like.height();
    PlaneStore store = PlaneStore.inMemory(like);
    Raster outlined = thresholds.length > 0 ? solved.image : solved.data;
    for (int part = 0; part < like.planes() / depth; part++) {
      int first = part / like.channels() * depth * like.channels() + part % like.channels();
      float[] image = new float[lattice.samples()];
      for (int z = 0; z < depth; z++) {
        int plane = solved.source(first + z * like.channels());
        double[] own = outlined.plane(plane);
        double[] fitted = solved.image.plane(plane);
        for (int p = 0; p < area; p++) {
          image[z * area + p] = (float) (Double.isFinite(own[p] + fitted[p]) ? own[p] : fitted[p]);
        }
      }
      int[] labels = find(lattice, image);
      int[] sizes = Lattice.sizes(labels);
      double least = smallest / RegionTable.size(like, depth > 1) * (1 - 1e-6);
      for (int z = 0; z < depth; z++) {
        store.put(
            first + z * like.channels(),
            Arrays.stream(labels, z * area, (z + 1) * area)
                .mapToDouble(k -> sizes[k] < least ? 0 : k)
                .toArray());
      }
    }
    return Labelling.ofObjects(solved, store.raster(), monitor);
  }

  private int[] find(Lattice lattice, float[] image) {
    boolean dark = polarity == Polarity.DARK;
    if (dark) {
      leaveOutAir(lattice, image);
      for (int p = 0; p < image.length; p++) {
        image[p] = -image[p];
      }
    }
    ObjectFinder finder = new ObjectFinder(lattice, image, monitor);
    int[] labels =
        thresholds.length == 0
            ? finder.find()
            : finder.above(dark ? Math.nextUp(-thresholds[0]) : thresholds[thresholds.length - 1]);
    if (thresholds.length == 0 && finder.isUnsure()) {
      warnings.add(WarningCode.FAINT_OBJECTS.with());
    }
    int largest = Arrays.stream(Lattice.sizes(labels)).skip(1).max().orElse(0);
    if (!dark && thresholds.length == 0 && largest > labels.length / 4) {
      warnings.add(WarningCode.LARGE_OBJECT.with(Math.round(100.0 * largest / labels.length)));
    }
    return labels;
  }

  /** Sets what lies outside a sample's envelope to NaN, if the sample has a surface. */
  private void leaveOutAir(Lattice lattice, float[] image) {
    float[] blurred = Filters.gaussianOfKnown(lattice, image, 1);
    double[] values =
        lattice.some().mapToDouble(p -> blurred[p]).filter(Double::isFinite).toArray();
    double[] limits =
        thresholds.length > 0
            ? thresholds
            : MultiOtsu.thresholds(values, Vectors.filled(values.length, 1), 2);
    if (limits.length == 0) {
      return;
    }
    int area = lattice.plane().samples();
    Bits seen = new Bits(lattice, z -> p -> !Float.isNaN(image[z * area + p]));
    Envelope envelope =
        new Envelope(
            new Bits(lattice, z -> p -> blurred[z * area + p] >= limits[0]), seen, monitor);
    Bits sample = envelope.of(envelope.closing());
    Bits surface = sample.rim().and(seen.rim().not());
    for (int p = 0; p < blurred.length; p++) {
      blurred[p] = Float.isNaN(blurred[p]) ? Float.NEGATIVE_INFINITY : -blurred[p];
    }
    float[] darkest = Filters.maximum(lattice, blurred, SURFACE);
    double beside =
        IntStream.range(0, image.length)
            .filter(p -> surface.get(p / area, p % area))
            .mapToDouble(p -> -darkest[p])
            .average()
            .orElse(Double.NaN);
    double air =
        Arrays.stream(values).filter(value -> value < limits[0]).average().orElse(Double.NaN);
    if (beside < (air + limits[0]) / 2 || (thresholds.length > 0 && beside < limits[0])) {
      for (int p = 0; p < image.length; p++) {
        image[p] = sample.get(p / area, p % area) ? image[p] : Float.NaN;
      }
    }
  }
}
