package plateau.restore.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.restore.BlockContext;
import plateau.restore.ChannelWeights;
import plateau.result.SolveResult;
import plateau.settings.Settings;

/** The automatic lambda of a volume in blocks: the median of a few blocks', middle ones first. */
final class BlockLambda {
  /** The fewest that have a median. */
  static final int SAMPLED = 3;

  final double value;

  /** Whether it was raised because the image is not piecewise constant. */
  final boolean textured;

  private BlockLambda(double value, boolean textured) {
    this.value = value;
    this.textured = textured;
  }

  static BlockLambda of(
      RestoreWork work,
      ChannelWeights weighing,
      Tiling tiling,
      Settings settings,
      Monitor monitor) {
    List<BlockLambda> found = new ArrayList<>();
    int count = tiling.count();
    IntStream first = IntStream.of(count / 2, count / 4, 3 * count / 4);
    for (int k : IntStream.concat(first, IntStream.range(0, count)).distinct().toArray()) {
      if (found.size() < SAMPLED) {
        Monitor part =
            monitor.part((double) found.size() / SAMPLED, (found.size() + 1.0) / SAMPLED);
        SolveResult result =
            work.restore(tiling.block(k), settings, BlockContext.of(weighing), part);
        boolean textured = result.summary.warns(WarningCode.TEXTURED);
        result.summary.fit().ifPresent(fit -> found.add(new BlockLambda(fit.lambda, textured)));
      }
    }
    found.sort(Comparator.comparingDouble(lambda -> lambda.value));
    if (found.isEmpty()) {
      return new BlockLambda(0, false);
    }
    BlockLambda median = found.get(found.size() / 2);
    // Such blocks differ only in having raised it against specks, which no block's objects may
    // forbid.
    boolean alike = !median.textured && !work.isBlurred() && !settings.loss().family().isRobust();
    return alike ? found.get(0) : median;
  }
}
