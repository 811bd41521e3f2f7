package plateau.measure;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import plateau.array.Vectors;
import plateau.measure.morphology.EllipseMerging;
import plateau.measure.morphology.Filters;
import plateau.measure.morphology.Lattice;
import plateau.measure.morphology.Watershed;
import plateau.monitor.Monitor;

/**
 * Finds bright objects on an uneven background. It takes off a smooth background, cuts each object
 * at half of its own height, fills holes, and splits touching objects by a watershed of the
 * distance map, which dim seams deepen. Every length is a multiple of the objects' own radius,
 * which each of three passes measures for the next.
 *
 * <p>The constants were chosen on one real image of nuclei and one stack, with added noise and
 * shading, and on simulated discs, ellipses, rods, balls and tomograms.
 */
public final class ObjectFinder {
  private static final int PASSES = 3;

  /** The image is blurred until objects stand this many deviations of the noise high. */
  private static final double CLEAR = 20;

  /** The least blur, in pixels. It takes off one-pixel spikes, and keeps a spot of four pixels. */
  private static final double SPIKES = 0.6;

  // In radii: the limits of that blur, the width of the background, the reach of an object's
  // peak, and the blur of the distance map.
  private static final double LEAST_BLUR = 0.05;
  private static final double MOST_BLUR = 0.25;
  private static final double BACKGROUND = 2;
  private static final double REACH = 0.7;
  private static final double SMOOTH = 0.1;

  /** A hill of the distance map is an object if it rises by this share of its height. */
  private static final double RISE = 0.05;

  /** And by this many pixels: the steps along a slanted edge make hills of up to 0.3. */
  private static final double LEAST_RISE = 0.5;

  /** In radii, how far an outline may move as it settles. */
  private static final double SETTLING = 0.2;

  /** No cut lies above this share of the usual object's height. */
  private static final double CAP = 0.7;

  /** A hole is filled if it is smaller than this share of the usual object. */
  private static final double HOLE = 0.25;

  /** The power of the relative brightness by which the distance map is multiplied. */
  private static final double SEAMS = 0.8;

  // Objects that vary within by these shares of their height are even, or coarsely textured, which
  // takes the third share off their cuts.
  private static final double EVEN = 0.125;
  private static final double COARSE = 0.175;
  private static final double SUNK = 0.6;

  /** No outline lies under this share of the usual object's height. */
  private static final double FLOOR = 0.15;

  /** Under this share of the usual object's light, a spot must be nearly as bright to count. */
  private static final double SPECK = 0.1;

  private static final double NEARLY = 0.6;

  /** An object's top stands so many deviations of the blurred background high. */
  private static final double TOP = 5;

  /** From this skewness, what looks like correlated noise is taken for crowded objects. */
  private static final double SKEWED = 0.4;

  /** In radii, how far the glow of an object may outshine a faint one. */
  private static final double HALO = 0.3;

  /** What is dim or thin, and has an edge so many times as wide as usual, is haze. */
  private static final double SOFT = 1.5;

  /** Dim is under this share of the usual height. */
  private static final double DIM = 0.35;

  /**
   * Above it, what varies by less than this share within the reach of settling is an object's top.
   */
  private static final double FLAT = 0.25;

  /** Fainter objects of any size count if they fill so many times as much as the others. */
  private static final double OUTWEIGH = 2;

  private final Lattice lattice;
  private final float[] image;
  private final Monitor monitor;
  private final Excess excess;

  /** The deviation above which an object must stand. */
  private double ripple;

  /** Whether objects and their haze fill the field, so that the ripple is their own. */
  private boolean crowded;

  /** The inner radius of the usual object, and of that which holds the median of the light. */
  private double radius;

  private double large;

  /** The usual height above the background, or 0 before it is known. */
  private double contrast;

  /** Whether most of the light of the last pass was that of uneven lighting. */
  private boolean shaded;

  /**
   * How coarse the objects' texture is, from 0 to 1. It lowers their cuts and hides their seams.
   */
  private double mottle;

  /** What a first search leaves is mostly haze, which is no texture. */
  private boolean heedsTexture = true;

  /** The samples of the image that are NaN belong to nothing. */
  public ObjectFinder(Lattice lattice, float[] image, Monitor monitor) {
    this.lattice = lattice;
    this.image = image;
    this.monitor = monitor;
    excess = new Excess(lattice, image, monitor);
  }

  /** Each sample's object, or 0. Not every number is used. */
  public int[] find() {
    Blobs blobs = passes();
    if (contrast < TOP * ripple && excess.ripple > 2 * excess.white && excess.skewness() > SKEWED) {
      crowded = true;
      blobs = passes();
    }
    if (!isUnsure()) {
      addFainter(blobs);
    }
    return blobs.labels;
  }

  private Blobs passes() {
    // The first pass takes objects for as large as they could be, unless it then finds the light.
    double start = lattice.longestSide() / 8;
    Blobs blobs;
    do {
      radius = Math.max(1, start);
      large = radius;
      contrast = 0;
      mottle = 0;
      blobs = pass(1, 1);
      start /= 2;
    } while (shaded && start > 4);
    double blur = 1;
    for (int pass = 1; pass < PASSES; pass++) {
      int[] last = blobs.labels;
      blur = blur(Math.max(excess.noise, excess.noise(p -> last[p] > 0)));
      blobs = pass(blur, Math.max(1, SMOOTH * radius));
    }
    blobs.settle(blur, (int) Math.ceil(SETTLING * radius));
    return blobs;
  }

  /**
   * Searches what the objects have left for a second kind, under their floor. It takes those that
   * are round and lie apart, if they are of the usual size or outweigh the first kind.
   */
  private void addFainter(Blobs first) {
    float[] away = Filters.distance(lattice, p -> first.labels[p] > 0);
    double margin = Math.max(2, HALO * radius);
    double left =
        excess
            .some()
            .filter(p -> away[p] > margin && excess.heights[p] > TOP * excess.white)
            .count();
    if (left * image.length / excess.some().count() < lattice.ball(radius) / 4) {
      return;
    }
    float[] rest = new float[image.length];
    for (int p = 0; p < rest.length; p++) {
      rest[p] = away[p] > margin ? image[p] : Float.NaN;
    }
    ObjectFinder finder = new ObjectFinder(lattice, rest, monitor);
    finder.heedsTexture = false;
    Blobs second = finder.passes();
    double[] near = new double[second.sizes.length];
    for (int p = 0; p < rest.length; p++) {
      near[second.labels[p]] += away[p] < margin + second.radii[second.labels[p]] ? 1 : 0;
    }
    second.keep(
        k ->
            second.tops[k] > 2 * TOP * finder.ripple
                && near[k] < 0.5 * second.sizes[k]
                && second.sizes[k] < 3 * lattice.ball(second.radii[k]));
    if (second.filled() < OUTWEIGH * first.filled()) {
      // The streaks of a missing wedge reach 0.04 of the contrast.
      second.keep(k -> second.radii[k] > 0.6 * radius && second.levels[k] > 0.06 * contrast);
    }
    for (int p = 0; p < rest.length; p++) {
      first.labels[p] += second.labels[p] > 0 ? first.sizes.length + second.labels[p] : 0;
    }
  }

  /** The same for what reaches a limit, which is only split. */
  int[] above(double limit) {
    float[] depth = depth(p -> image[p] >= limit);
    Blobs rough = new Blobs(lattice, split(depth, 1), depth, depth);
    double usual = rough.median(rough.radii, k -> rough.sizes[k]);
    return SMOOTH * usual > 1 ? split(depth, SMOOTH * usual) : rough.labels;
  }

  /**
   * Whether the objects of {@link #find} are so faint that some will have been missed or made up.
   */
  boolean isUnsure() {
    return crowded || contrast < 1.4 * TOP * ripple;
  }

  /** Whether they are so uneven within that only necks, and no seams, have split them. */
  boolean isMottled() {
    return mottle == 1;
  }

  private Blobs pass(double blur, double smoothing) {
    excess.fit(blur, Math.max(9, BACKGROUND * large), 0.1 * contrast);
    ripple = crowded ? excess.white : excess.ripple;
    contrast = contrast == 0 ? excess.contrast() : contrast;
    float[] heights = excess.heights;
    float[] peaks = Filters.maximum(lattice, heights, REACH * radius);
    boolean[] mask = foreground(heights, peaks);
    monitor.check();
    float[] depth = depth(p -> mask[p]);
    for (int p = 0; p < peaks.length; p++) {
      double share = heights[p] > 0 ? Math.max(0.1, heights[p] / peaks[p]) : 0.1;
      peaks[p] = mask[p] ? (float) (depth[p] * StrictMath.pow(share, (1 - mottle) * SEAMS)) : 0;
    }
    Blobs blobs = new Blobs(lattice, split(peaks, smoothing), heights, depth);
    sift(blobs);
    return blobs;
  }

  private float[] depth(IntPredicate inside) {
    float[] depth = Filters.distance(lattice, inside.negate());
    float most = (float) lattice.longestSide();
    for (int p = 0; p < depth.length; p++) {
      depth[p] = Math.min(depth[p], most);
    }
    return depth;
  }

  private int[] split(float[] heights, double smoothing) {
    float[] relief = Filters.gaussian(lattice, heights, smoothing);
    for (int p = 0; p < relief.length; p++) {
      relief[p] = heights[p] > 0 ? relief[p] : 0;
    }
    monitor.check();
    int[] labels = Watershed.of(lattice, relief, summit -> Math.max(LEAST_RISE, RISE * summit));
    EllipseMerging.apply(lattice, labels);
    return labels;
  }

  /** The least blur that brings such noise down far enough. */
  private double blur(double deviation) {
    double blur = Math.max(SPIKES, deviation > 0 ? LEAST_BLUR * radius : 0);
    // Small objects are blurred beyond their share only if they are twice as noisy.
    while (blur < Math.max(1, MOST_BLUR * radius)
        && CLEAR * deviation * Filters.noiseGain(lattice, blur)
            > contrast * (blur < MOST_BLUR * radius ? 1 : 2)) {
      blur += 0.1;
    }
    return blur;
  }

  /** What is above half of the peak nearby and clear of the noise, with small holes filled. */
  private boolean[] foreground(float[] heights, float[] peaks) {
    boolean[] mask = new boolean[image.length];
    double floor = Math.max(FLOOR * contrast, 2 * ripple);
    float[] highest = Filters.maximum(lattice, heights, SETTLING * radius);
    float[] lowest = Filters.minimum(lattice, heights, SETTLING * radius);
    for (int p = 0; p < mask.length; p++) {
      boolean flat = lowest[p] > Math.max(DIM * contrast, (1 - FLAT) * highest[p]);
      // A very bright neighbour or spot must not raise the cut above the usual object.
      mask[p] =
          heights[p] > floor
              && (flat
                  || heights[p] > (1 - SUNK * mottle) * Math.min(peaks[p] / 2, CAP * contrast));
    }
    int[] gaps = lattice.components(p -> mask[p] ? 0 : 1);
    int[] sizes = Lattice.sizes(gaps);
    double hole = Math.min(lattice.ball(radius), sizes[0]) * HOLE;
    for (int p = 0; p < mask.length; p++) {
      mask[p] |= sizes[gaps[p]] < hole && !Float.isNaN(image[p]);
    }
    return mask;
  }

  /** Measures the objects' radius and height, and drops noise, specks and shading. */
  private void sift(Blobs blobs) {
    double[] light = blobs.light;
    int[] sizes = blobs.sizes;
    // A spot of light is a dome as wide as the field, where an object of that size has a top.
    IntPredicate shading =
        k ->
            blobs.radii[k] > lattice.longestSide() / 8 && light[k] < 0.8 * blobs.tops[k] * sizes[k];
    IntPredicate clear =
        k ->
            light[k] > 6 * excess.noise * Math.sqrt(sizes[k])
                && blobs.tops[k] > TOP * ripple
                && !shading.test(k);
    IntToDoubleFunction weight = k -> clear.test(k) ? light[k] : 0;
    double all = Arrays.stream(light).sum();
    shaded = Arrays.stream(Vectors.of(sizes.length, weight)).sum() < all / 2;
    double usual =
        blobs.median(blobs.radii, k -> clear.test(k) ? light[k] / sizes[k] * blobs.radii[k] : 0);
    if (!Double.isNaN(usual)) {
      radius = usual;
      large = blobs.median(blobs.radii, weight);
      contrast = blobs.median(blobs.levels, weight);
      double texture = blobs.median(blobs.textures(excess.white), weight);
      mottle = heedsTexture ? Vectors.clamp((texture - EVEN) / (COARSE - EVEN), 0, 1) : 0;
    }
    // The blur swells a dense speck far beyond its own size.
    int[] own = blobs.reaching(excess::sharp);
    IntPredicate speck =
        k ->
            light[k] < SPECK * lattice.ball(radius) * contrast
                && (light[k]
                        < NEARLY
                            * contrast
                            * sizes[k]
                            / (blobs.levels[k] > 2 * TOP * ripple ? 2 : 1)
                    || own[k] < 4);
    double[] edges = blobs.edges();
    double edge = blobs.median(edges, weight);
    IntPredicate haze =
        k ->
            edges[k] > SOFT * edge
                && (blobs.levels[k] < DIM * contrast || blobs.radii[k] < edges[k] / 4);
    blobs.keep(clear.and(speck.or(haze).negate()));
  }
}
