package plateau.api;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import plateau.Internal;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.operator.Differences;
import plateau.operator.blur.Convolution;
import plateau.operator.blur.Kernel;
import plateau.restore.BlockContext;
import plateau.settings.Settings;

/** How an image to restore was made. Immutable: each {@code with} method returns a changed copy. */
public final class Imaging {
  /**
   * A voxel longer than this many times its width weighs its boundaries as if it were this long.
   */
  private static final double LONGEST = 50;

  private @Nullable String axes;
  private double[] voxel = {1, 1, 1};
  private @Nullable Kernel psf;
  @Nullable RandomAccessibleInterval<? extends RealType<?>> mask;
  int guide = -1;
  @Nullable BlockContext block;
  private double[] gaussian = new double[3];

  private Imaging() {}

  /** No blur, cubic voxels, and the axes x, y and z. */
  public static Imaging sharp() {
    return new Imaging();
  }

  private Imaging with(Consumer<Imaging> change) {
    Imaging copy = new Imaging();
    copy.axes = axes;
    copy.voxel = voxel;
    copy.psf = psf;
    copy.mask = mask;
    copy.guide = guide;
    copy.block = block;
    copy.gaussian = gaussian;
    change.accept(copy);
    return copy;
  }

  /**
   * Names each axis of the image by a letter, as in "xyczt": x, y and z are space, c is channels,
   * and t is any axis whose positions are solved apart.
   */
  public Imaging withAxes(String letters) {
    Checks.require(
        letters.matches("[xyzct]+") && !letters.matches(".*([xyzc]).*\\1.*"),
        "The axes are \"%s\"; give a letter for each, from x, y, z, c and t, as in xyczt.",
        letters);
    return with(copy -> copy.axes = letters);
  }

  /** Gives a voxel's sides, in any one unit. Only their ratios count. */
  public Imaging withVoxel(double x, double y, double z) {
    double[] sides = {x, y, z};
    Checks.require(
        Arrays.stream(sides).allMatch(side -> side > 0 && Double.isFinite(side)),
        "The voxel's sides are %s; give positive ones in Image > Properties.",
        Arrays.toString(sides));
    return with(copy -> copy.voxel = sides);
  }

  /**
   * Blurs by an image with the axes x, y and z, scaled to sum 1, whose origin is its pixel n / 2.
   */
  public Imaging withPsf(RandomAccessibleInterval<? extends RealType<?>> image) {
    Checks.require(
        image.numDimensions() <= 3,
        "The psf has over three axes; give one channel and one time point.");
    Kernel kernel = Kernel.of("psf", Images.grid(image), Images.copy(image));
    return with(
        copy -> {
          copy.psf = kernel;
          copy.gaussian = new double[3];
        });
  }

  /** Blurs by a Gaussian with these standard deviations, in the unit of the voxel's sides. */
  public Imaging withGaussian(double x, double y, double z) {
    double[] deviations = {x, y, z};
    Checks.require(
        Arrays.stream(deviations).allMatch(width -> width >= 0 && Double.isFinite(width)),
        "sigma is " + Arrays.toString(deviations) + "; give widths of 0 or more.");
    return with(
        copy -> {
          copy.psf = null;
          copy.gaussian = deviations;
        });
  }

  /**
   * Fits only where the mask is not zero. It has the image's axes, and one of length 1 serves every
   * position. The result is NaN outside, with the label 0.
   */
  public Imaging withMask(RandomAccessibleInterval<? extends RealType<?>> image) {
    return with(copy -> copy.mask = image);
  }

  /**
   * Finds the regions in this channel alone, counted from 0; the others are only fitted on them.
   */
  public Imaging withGuide(int channel) {
    Checks.require(channel >= 0, "guide is no channel; give its number.");
    return with(copy -> copy.guide = channel);
  }

  /** Marks the image as a block of a larger volume, unless that is null. */
  @Internal
  public Imaging asBlock(@Nullable BlockContext value) {
    return with(copy -> copy.block = value);
  }

  /** What is counted on a volume. */
  @Internal
  public Differences differences(Grid volume, Settings settings) {
    return Plateau.differences(volume, sides(new int[] {0, 1, 2}), settings);
  }

  /** What the blur makes of a volume. Its NaNs stay, and stand for their nearest values. */
  @Internal
  public double[] blurred(double[] values, Grid volume) {
    return Parts.predict(blur(volume, new int[] {0, 1, 2}), values);
  }

  /** The blur's size along x, y and z, on an image of that size. */
  @Internal
  public int[] blurSize(int... image) {
    return IntStream.range(0, 3)
        .map(
            axis ->
                psf == null
                    ? Kernel.gaussianSize(gaussian[axis] / voxel[axis], image[axis])
                    : psf.grid().extent(axis))
        .toArray();
  }

  String axes(int count) {
    String letters = axes == null ? "xyz".substring(0, Math.min(3, count)) : axes;
    Checks.require(
        letters.length() == count, "The image has " + count + " axes; name each with withAxes.");
    return letters;
  }

  /** The sides along the given axes, where 0 is x. */
  double[] sides(int[] space) {
    return Arrays.stream(space)
        .mapToDouble(axis -> Vectors.clamp(voxel[axis] / voxel[space[0]], 1 / LONGEST, LONGEST))
        .toArray();
  }

  /** The blur on a grid that has the given axes, if there is one. */
  @Nullable Convolution blur(Grid grid, int[] space) {
    Kernel kernel;
    if (psf == null) {
      kernel =
          Kernel.gaussian(
              Arrays.stream(space).mapToDouble(axis -> gaussian[axis] / voxel[axis]).toArray(),
              grid);
    } else {
      Grid given = psf.grid();
      Grid kept = new Grid(Arrays.stream(space).mapToLong(given::extent).toArray());
      Checks.require(
          kept.samples() == given.samples(),
          "The psf is %s, but what is solved is %s; give a psf with no more axes.",
          given,
          grid);
      kernel = psf.reshaped(kept);
    }
    return kernel.grid().samples() == 1 ? null : new Convolution(grid, kernel, true);
  }
}
