package plateau.restore.job;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.function.Predicate;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Memory;
import plateau.io.Raster;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.OptionValues;
import plateau.potts.PottsSolution;
import plateau.run.Layer;
import plateau.run.Piece;
import plateau.run.PieceNotes;
import plateau.run.Run;
import plateau.run.Work;
import plateau.settings.Channels;
import plateau.settings.Method;
import plateau.settings.Settings;

/** The time points of an image to restore, each of them too large for one solve. */
public final class BlockWork implements Work {
  static final Option<OptionalInt> KEY =
      Option.countOr("block", "Largest block (voxels a side)", "auto")
          .help(
              "Solves a volume in overlapping blocks of at most this side, and joins their regions."
                  + " auto does so only if the heap is too small for one piece.")
          .idleIf(
              values -> values.is(ImagingKeys.STACK, "slices"), "only a volume is cut into blocks")
          .idleFor(Finding.ONE_SLICE);

  /** The heap's share for a block's solve; the rest is for the joined regions and for garbage. */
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
    OptionValues values = run.values();
    Interval whole = work.interval(0);
    boolean automatic = values.isDefault(KEY);
    int side =
        automatic ? Integer.MAX_VALUE : Checks.atLeastOne(KEY.key, values.get(KEY).orElse(0));
    boolean deep = Arrays.stream(Tiling.SPACE).allMatch(axis -> whole.dimension(axis) > 1);
    if (!deep
        || (automatic && Memory.fits(Memory.SLACK * work.need()) && fitsArrays(work, whole))) {
      return work;
    }
    Predicate<Interval> fits =
        block ->
            work.need(block) + planes(work) <= SHARE * Memory.limit() && fitsArrays(work, block);
    Predicate<Tiling> small =
        cut -> automatic ? fits.test(cut.largest()) : cut.longestCore() <= side;
    int[] counts = Tiling.counts(whole, work.blur, small);
    if (Arrays.stream(counts).allMatch(count -> count == 1)) {
      return work;
    }
    boolean joinable = isJoinable(work.settings, work.image.channels());
    String limits =
        "method=best, sharp edges, channels that are not separate, and no doubt, linf, frame or"
            + " materials";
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
        && !settings.hasMaterials()
        && settings.loss().family().isSeparable()
        && (settings.channels() != Channels.SEPARATE || channels == 1);
  }

  /**
   * The bytes of the whole planes that the guide and the joining hold, however small the blocks.
   * Each sample has six floats of ADMM state and its data, and a double or two in passing.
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
  public Optional<Raster> drawn(Option<?> option) {
    return work.drawn(option);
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
  public Properties calibrate(Monitor monitor) {
    Properties text = new Properties();
    text.setProperty(SETTLED, PieceNotes.text(Arrays.stream(counts).asDoubleStream().toArray()));
    return text;
  }

  /** A folder that was begun in one piece goes on in blocks. */
  @Override
  public void adopt(Properties text) {
    double[] settled = PieceNotes.numbers(text, SETTLED);
    counts =
        settled.length == 0
            ? counts
            : Arrays.stream(settled).mapToInt(count -> (int) count).toArray();
  }

  @Override
  public Piece solve(int piece, Monitor monitor) {
    Tiling tiling = tiling(piece);
    run.warn(WarningCode.BLOCKS, tiling.count());
    return BlockSolver.solve(run, work, tiling, monitor);
  }
}
