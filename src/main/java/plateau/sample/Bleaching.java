package plateau.sample;

import java.util.Arrays;
import java.util.SplittableRandom;
import plateau.array.Vectors;

/** A TIRF movie of spots with one to four dyes, which bleach at random on a fading background. */
public final class Bleaching {
  /** What the camera reads in the dark. */
  public static final double PEDESTAL = 100;

  /** In pixels. Spots are 9 wide and stray by up to 3, so they never overlap. */
  private static final int SPACING = 16;

  /** A spot's Gaussian deviation in pixels, as for a well sampled microscope. */
  private static final double WIDTH = 1.2;

  /** One dye's peak counts: steps then stand clear of the shot noise, but not far. */
  private static final double PEAK = 60;

  public final double[] xs;
  public final double[] ys;

  public final int side;
  private final int frames;

  /** For each spot, when each of its dyes bleaches, in frames. */
  private final double[][] ends;

  public Bleaching(int spots, int frames) {
    int across = (int) Math.ceil(Math.sqrt(spots));
    side = across * SPACING;
    this.frames = frames;
    SplittableRandom random = new SplittableRandom(1);
    xs = Vectors.of(spots, k -> (k % across + 0.5) * SPACING + random.nextInt(-3, 4));
    ys = Vectors.of(spots, k -> (Math.floorDiv(k, across) + 0.5) * SPACING + random.nextInt(-3, 4));
    ends = new double[spots][];
    Arrays.setAll(ends, k -> random.doubles(dyes(k), 0.05 * frames, 0.9 * frames).toArray());
  }

  public static int dyes(int spot) {
    return 4 - spot % 4;
  }

  public double[] frame(int t) {
    double[] means = Vectors.filled(side * side, 30 + 20 * StrictMath.exp(-3.0 * t / frames));
    for (int k = 0; k < xs.length; k++) {
      // A dye that bleaches within a frame shines for a part of it.
      double lit = Arrays.stream(ends[k]).map(end -> Vectors.clamp(end - t, 0, 1)).sum();
      for (int dy = -4; dy <= 4; dy++) {
        for (int dx = -4; dx <= 4; dx++) {
          means[((int) ys[k] + dy) * side + (int) xs[k] + dx] +=
              lit * PEAK * StrictMath.exp(-(dx * dx + dy * dy) / (2 * WIDTH * WIDTH));
        }
      }
    }
    return Specimens.counted(means, PEDESTAL, new SplittableRandom(t).nextLong());
  }
}
