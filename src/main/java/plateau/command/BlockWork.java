package plateau.command;

import java.util.Arrays;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Memory;
import plateau.io.Raster;
import plateau.monitor.Monitor;
import plateau.potts.PottsSolution;
import plateau.settings.Channels;
import plateau.settings.Method;
import plateau.settings.Settings;

/** The time points of an image to restore, each of them too large for one solve. */
final class BlockWork implements Work {
  static final Option KEY =
      Option.text(
          "block",
          "Largest block (voxels a side)",
          "auto",
          "Solves a volume in overlapping blocks of at most this side, and joins their regions."
              + " auto does so only if the heap is too small for one piece.");

  /** The share of the heap that a block's solve may take. */
  private static final double SHARE = 0.6;

  private final Run run;
  private final RestoreWork work;

  private int[] counts;

  private BlockWork(Run run, RestoreWork work, int[] counts) {
    this.run = run;
    this.work = work;
    this.counts = counts;
  }

  /** The work as it is, if it needs no blocks. */
  static Work of(Run run, RestoreWork work) {
    Values values = run.values();
    Interval whole = work.interval(0);
    boolean automatic = values.isDefault(KEY);
    int side = automatic ? Integer.MAX_VALUE : Checks.atLeastOne(KEY.key(), values.count(KEY));
    boolean deep = Arrays.stream(Tiling.SPACE).allMatch(axis -> whole.dimension(axis) > 1);
    if (!deep
        || (automatic && Memory.fits(Memory.SLACK * work.need()) && fitsArrays(work, whole))) {
      return work;
    }
    int[] counts =
        Tiling.counts(
            whole,
            work.blur,
            tiling ->
                automatic
                    ? work.need(tiling.largest()) + planes(work) <= SHARE * Memory.limit()
                        && fitsArrays(work, tiling.largest())
                    : tiling.longestCore() <= side);
    if (Arrays.stream(counts).allMatch(count -> count == 1)) {
      return work;
    }
    boolean joinable = isJoinable(work.settings, work.image.channels());
    String limits =
        "method=best, sharp edges, channels that are not separate, and no doubt, linf or frame";
    if (!joinable && automatic) {
      Memory.require(
          work.need(), "The solve", "set stack=slices, or allow blocks, which need " + limits);
    }
    Checks.require(
        joinable, "A volume in blocks needs " + limits + "; change that, or set stack=slices.");
    return new BlockWork(run, work, counts);
  }

  /** A voxel has 13 differences, which only deblurring keeps for each channel. */
  private static boolean fitsArrays(RestoreWork work, Interval part) {
    long samples = Intervals.numElements(part);
    return samples <= Grid.MAX_SAMPLES
        && samples / (work.isBlurred() ? 1 : work.image.channels()) <= Grid.MAX_SAMPLES / 16;
  }

  private static boolean isJoinable(Settings settings, int channels) {
    return settings.hasRegions()
        && settings.method() == Method.BEST
        && !PottsSolution.wantsSoft(settings)
        && settings.loss().family().isSeparable()
        && (settings.channels() != Channels.SEPARATE || channels == 1);
  }

  /**
   * The bytes of the whole planes that the guide and the joining hold, however small the blocks.
   */
  private static double planes(RestoreWork work) {
    Raster image = work.image;
    return 44.0 * image.channels() * image.width() * Math.max(image.height(), image.slices());
  }

  private Tiling tiling(int piece) {
    return new Tiling(work.interval(piece), counts, work.blur);
  }

  @Override
  public Raster like(Layer layer) {
    return work.like(layer);
  }

  @Override
  public int pieces() {
    return work.pieces();
  }

  @Override
  public double need() {
    return work.need(tiling(0).largest()) + planes(work);
  }

  @Override
  public boolean outgrowsMemory() {
    return true;
  }

  @Override
  public double[] settle(Monitor monitor) {
    return Arrays.stream(counts).asDoubleStream().toArray();
  }

  /** A folder that was begun in one piece goes on in blocks. */
  @Override
  public void adopt(double[] settled) {
    counts =
        settled.length == 0
            ? counts
            : Arrays.stream(settled).mapToInt(count -> (int) count).toArray();
  }

  @Override
  public Piece solve(int piece, Monitor monitor) {
    Tiling tiling = tiling(piece);
    run.warn(
        "The volume was solved in " + tiling.count() + " blocks, whose regions were then joined.");
    return new Blocks(run, work, tiling, monitor).solve(monitor);
  }
}
