package plateau.api;

import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.ImgPlusAxes;
import plateau.restore.ImagingModel;

/** How an image to restore was made. Immutable: each {@code with} method returns a changed copy. */
public final class Imaging {
  final ImagingModel model;

  private Imaging(ImagingModel model) {
    this.model = model;
  }

  /** No blur, and the axes and voxel of an ImgPlus or a Dataset; else x, y, z and cubic voxels. */
  public static Imaging sharp() {
    return new Imaging(new ImagingModel());
  }

  private Imaging with(Consumer<ImagingModel> change) {
    ImagingModel copy = model.copy();
    change.accept(copy);
    return new Imaging(copy.validated());
  }

  /**
   * Names each axis of the image by a letter, as in "xyczt": x, y and z are space, c is channels,
   * and t is any axis whose positions are solved apart.
   */
  public Imaging withAxes(String letters) {
    return with(copy -> copy.axes = letters);
  }

  /** Gives a voxel's sides, in any one unit. Only their ratios count. */
  public Imaging withVoxel(double x, double y, double z) {
    return with(
        copy -> {
          copy.voxel = new double[] {x, y, z};
          copy.statesVoxel = true;
        });
  }

  /**
   * Blurs by an image with the axes x, y and z, scaled to sum 1, whose origin is its pixel n / 2.
   */
  public Imaging withPsf(RandomAccessibleInterval<? extends RealType<?>> image) {
    return with(copy -> copy.setPsf(ImgPlusAxes.asStack(image)));
  }

  /** Blurs by a Gaussian with these standard deviations, in the unit of the voxel's sides. */
  public Imaging withGaussian(double x, double y, double z) {
    return with(copy -> copy.setGaussian(x, y, z));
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
    return with(copy -> copy.setGuide(channel));
  }
}
