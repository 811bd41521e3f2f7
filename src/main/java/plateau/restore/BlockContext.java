package plateau.restore;

import org.jspecify.annotations.Nullable;
import plateau.settings.Settings;

/** What a block knows of the volume that it is a part of. */
public final class BlockContext {
  final ChannelWeights weighing;
  final int @Nullable [] regions;

  private BlockContext(ChannelWeights weighing, int @Nullable [] regions) {
    this.weighing = weighing;
    this.regions = regions;
  }

  /** One that is solved afresh. */
  public static BlockContext of(ChannelWeights weighing) {
    return new BlockContext(weighing, null);
  }

  /**
   * One in which the borders of these regions move, once. It sees too little of a faint region to
   * judge whether that should stay.
   */
  public static BlockContext from(ChannelWeights weighing, int[] regions) {
    return new BlockContext(weighing, regions);
  }

  /** How often borders should move: once more than in one solve, which mends the cuts. */
  public static int passes(Settings settings) {
    return Denoising.passes(settings) + 1;
  }
}
