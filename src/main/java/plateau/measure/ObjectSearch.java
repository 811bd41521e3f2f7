package plateau.measure;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Memory;
import plateau.io.PlaneStore;
import plateau.io.Raster;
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

  /** The bytes that a sample takes while it is searched: twenty arrays of floats or ints. */
  private static final int BYTES = 80;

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
    if (polarity == Polarity.DARK) {
      SampleArea area = new SampleArea(lattice, image, thresholds, monitor);
      if (area.isScattered()) {
        warnings.add(WarningCode.BRIGHT_ISLANDS.with());
      }
      float[] sample = area.envelope().orElse(image);
      for (int p = 0; p < sample.length; p++) {
        sample[p] = -sample[p];
      }
      ObjectFinder finder = new ObjectFinder(lattice, sample, monitor);
      return thresholds.length == 0 ? found(finder) : finder.above(Math.nextUp(-thresholds[0]));
    }
    if (thresholds.length > 0) {
      return new ObjectFinder(lattice, image, monitor).above(thresholds[thresholds.length - 1]);
    }
    Optional<float[]> body = new SampleArea(lattice, image, thresholds, monitor).body();
    if (body.isPresent()) {
      ObjectFinder within = new ObjectFinder(lattice, body.get(), monitor);
      int[] labels = within.find();
      if (!within.isUnsure() && Lattice.sizes(labels).length > 1) {
        warnings.add(WarningCode.OBJECTS_WITHIN.with());
        return labels;
      }
    }
    int[] labels = found(new ObjectFinder(lattice, image, monitor));
    int[] clumps = Lattice.sizes(lattice.components(p -> labels[p] > 0 ? 1 : 0));
    int largest = Arrays.stream(clumps).skip(1).max().orElse(0);
    if (largest > labels.length / 4) {
      warnings.add(WarningCode.LARGE_OBJECT.with(Math.round(100.0 * largest / labels.length)));
    }
    return labels;
  }

  private int[] found(ObjectFinder finder) {
    int[] labels = finder.find();
    if (finder.isUnsure()) {
      warnings.add(WarningCode.FAINT_OBJECTS.with());
    } else if (finder.isMottled()) {
      warnings.add(WarningCode.UNEVEN_OBJECTS.with());
    }
    return labels;
  }
}
