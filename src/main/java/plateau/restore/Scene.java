package plateau.restore;

import org.jspecify.annotations.Nullable;
import plateau.operator.Differences;
import plateau.operator.blur.Convolution;
import plateau.potts.region.SmallRegionFilter;
import plateau.settings.Settings;
import plateau.settings.Shells;

/** What one image or volume to restore lies on, and how it was seen. */
public final class Scene {
  final Differences differences;
  final @Nullable Convolution blur;
  final boolean @Nullable [] inside;
  final @Nullable BlockContext block;

  /** A voxel's depth over its width. */
  double aspect = 1;

  /**
   * Collects the parts.
   *
   * @param inside the pixels to fit, if not all; the samples of the others must be missing
   * @param block null unless this is a part of a larger volume
   */
  public Scene(
      Differences differences,
      @Nullable Convolution blur,
      boolean @Nullable [] inside,
      @Nullable BlockContext block) {
    this.differences = differences;
    this.blur = blur;
    this.inside = inside;
    this.block = block;
  }

  SmallRegionFilter specks(Settings settings, boolean textured) {
    boolean shells =
        settings.shells() == Shells.REMOVE || (textured && settings.shells() == Shells.AUTO);
    return new SmallRegionFilter(differences, settings.smallestRegion(), shells, inside);
  }
}
