package plateau.measure;

import org.jspecify.annotations.Nullable;
import plateau.io.PhysicalUnits;
import plateau.io.Raster;
import plateau.measure.morphology.Lattice;

/** A result that is to be measured, with what is known of how its planes belong together. */
public final class SolvedImage {
  public final Raster image;

  /** The solver's regions, if the result is flat and they were kept. */
  public @Nullable Raster regions;

  /** Whether the slices were solved as one, so that regions span them. */
  public boolean volume;

  /** Whether the slices are neighbours in space, even if they were solved apart. */
  public boolean stacked;

  /** Whether each channel has regions of its own. */
  public boolean separate;

  /** The channel that gives the regions their values otherwise. */
  public int channel;

  /** What objects are outlined on, where it is not NaN: the image, or data of its shape. */
  public Raster data;

  public SolvedImage(Raster image) {
    this.image = image;
    data = image;
  }

  /** The shape of its labels. */
  Raster like() {
    return image.shaped(separate ? image.channels() : 1, image.slices(), image.frames());
  }

  /** The plane of the image that a plane of labels stands for. */
  int source(int plane) {
    return separate ? plane : plane * image.channels() + channel;
  }

  /** The slices that are measured as one. */
  Lattice lattice() {
    return new Lattice(
        image.width(),
        image.height(),
        stacked ? image.slices() : 1,
        PhysicalUnits.voxel(image.calibration));
  }
}
