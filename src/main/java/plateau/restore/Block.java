package plateau.restore;

import org.jspecify.annotations.Nullable;

/** What a block knows of the volume that it is a part of. */
public final class Block {
  final double[] noises;
  final int @Nullable [] regions;

  /**
   * Collects the facts.
   *
   * @param noises the volume's deviations, by which channels are weighted
   * @param regions those of the whole volume at each pixel, if their borders are only to be
   *     polished
   */
  public Block(double[] noises, int @Nullable [] regions) {
    this.noises = noises;
    this.regions = regions;
  }
}
