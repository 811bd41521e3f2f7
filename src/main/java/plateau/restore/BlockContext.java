package plateau.restore;

import org.jspecify.annotations.Nullable;
import plateau.settings.Settings;

/** What a block knows of the volume that it is a part of. */
public final class BlockContext {
  final ChannelWeights weights;
  final int @Nullable [] regions;

  private BlockContext(ChannelWeights weights, int @Nullable [] regions) {
    this.weights = weights;
    this.regions = regions;
  }

  /** One that is solved afresh. */
  public static BlockContext of(ChannelWeights weights) {
    return new BlockContext(weights, null);
  }

  /**
   * One in which the borders of these regions move, once. It sees too little of a faint region to
   * judge whether that should stay.
   */
  public static BlockContext from(ChannelWeights weights, int[] regions) {
    return new BlockContext(weights, regions);
  }

  /** How often borders should move: once more than in one solve, which mends the cuts. */
  public static int passes(Settings settings) {
    return Denoising.passes(settings) + 1;
  }
}
