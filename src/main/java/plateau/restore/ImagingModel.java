package plateau.restore;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.operator.Differences;
import plateau.operator.blur.Convolution;
import plateau.operator.blur.Kernel;
import plateau.potts.JumpOperator;
import plateau.result.ImageParts;
import plateau.settings.Settings;

/** How an image was made: its axes, voxel, blur and mask. {@code Imaging} documents the fields. */
public final class ImagingModel implements Cloneable {
  /**
   * A voxel's sides weigh boundaries as if their ratio were at most this, which keeps every
   * direction's weight above rounding.
   */
  private static final double LONGEST = 50;

  public @Nullable String axes;
  public double[] voxel = {1, 1, 1};
  public boolean statesVoxel;
  public @Nullable RandomAccessibleInterval<? extends RealType<?>> mask;

  /** Null unless the image is a block of a larger volume. */
  public @Nullable BlockContext block;

  private int guide = -1;
  private @Nullable Kernel psf;
  private double[] gaussian = new double[3];

  public ImagingModel copy() {
    try {
      return (ImagingModel) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Refuses values that cannot work. */
  public ImagingModel validated() {
    Checks.require(
        axes == null || (axes.matches("[xyzct]+") && !axes.matches(".*([xyzc]).*\\1.*")),
        "The axes are \"%s\"; give a letter for each, from x, y, z, c and t, as in xyczt.",
        axes);
    Checks.require(
        Arrays.stream(voxel).allMatch(side -> side > 0 && Double.isFinite(side)),
        "The voxel's sides are %s; give positive ones in Image > Properties.",
        Arrays.toString(voxel));
    Checks.require(
        Arrays.stream(gaussian).allMatch(width -> width >= 0 && Double.isFinite(width)),
        "sigma is %s; give widths of 0 or more.",
        Arrays.toString(gaussian));
    return this;
  }

  public void setPsf(RandomAccessibleInterval<? extends RealType<?>> image) {
    Checks.require(
        image.numDimensions() <= 3,
        "The psf has over three axes; give one channel and one time point.");
    psf = Kernel.of("psf", Images.grid(image), Images.copy(image));
    gaussian = new double[3];
  }

  public void setGaussian(double x, double y, double z) {
    psf = null;
    gaussian = new double[] {x, y, z};
  }

  public void setGuide(int channel) {
    Checks.require(channel >= 0, "guide is no channel; give its number.");
    guide = channel;
  }

  /** The channel in which the regions are found, or -1 for all. */
  public int guide() {
    return guide;
  }

  /** What is counted on a volume. */
  public Differences differences(Grid volume, Settings settings) {
    return JumpOperator.of(volume, sides(new int[] {0, 1, 2}), settings);
  }

  /** What the blur makes of a volume. Its NaNs stay, and stand for their nearest values. */
  public double[] blurred(double[] values, Grid volume) {
    return ImageParts.predict(blur(volume, new int[] {0, 1, 2}), values);
  }

  /** The blur's size along x, y and z, on an image of that size. */
  public int[] blurSize(int... image) {
    IntUnaryOperator ofGaussian = a -> Kernel.gaussianSize(gaussian[a] / voxel[a], image[a]);
    IntUnaryOperator size = psf == null ? ofGaussian : psf.grid::extent;
    return IntStream.range(0, 3).map(size).toArray();
  }

  /** Over how many pixels the blur spreads a point there: 1 / sum(psf^2). */
  public double spread(int... image) {
    double[] widths = Vectors.of(3, axis -> gaussian[axis] / voxel[axis]);
    return (psf == null ? Kernel.gaussian(widths, new Grid(image[0], image[1], image[2])) : psf)
        .spread();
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
  public @Nullable Convolution blur(Grid grid, int[] space) {
    Kernel kernel;
    if (psf == null) {
      double[] widths =
          Arrays.stream(space).mapToDouble(axis -> gaussian[axis] / voxel[axis]).toArray();
      kernel = Kernel.gaussian(widths, grid);
    } else {
      Grid given = psf.grid;
      Grid kept = new Grid(Arrays.stream(space).mapToLong(given::extent).toArray());
      Checks.require(
          kept.samples() == given.samples(),
          "The psf is %s, but what is solved is %s; give a psf with no more axes.",
          given,
          grid);
      kernel = psf.reshaped(kept);
    }
    return kernel.grid.samples() == 1 ? null : new Convolution(grid, kernel, true);
  }
}
