package plateau.trace;

import java.util.Arrays;
import plateau.array.Grid;
import plateau.array.Spread;
import plateau.recipe.Roughness;
import plateau.settings.LossType;

/** The noise of one trace, as the search for steps meets it. */
final class TraceNoise {
private static final int MOST_DIFFERENCES = 1 << 14;
private static final int WINDOW = 40;
private static final int MOST_WINDOWS = 20;

/** The standard deviation that differences between neighbours show. */
final double deviation;
/** How many times the variance of a long mean exceeds that of white noise of this deviation. */
final double inflation;

TraceNoise(double[] data, int channel, int length, LossType loss) {
 Roughness roughness = new Roughness(data, channel, new Grid(length), loss);
 double[] near = roughness.differences(1, MOST_DIFFERENCES);
 deviation = Spread.trimmed(near);
 inflation = deviation == 0 ? 1 : correlation(Spread.trimmed(roughness.differences(2, MOST_DIFFERENCES)), near.length) * loudest(near);
}

/** In noise whose neighbours correlate by r, differences over two samples have 1 + r times the variance. What chance could explain is taken off. */
private double correlation(double wider, int count) {
 double seen = wider * wider / (deviation * deviation) - 1;
 double chance = 2 / Math.sqrt(count);
 double r = seen > chance ? Math.min(0.9, seen) : 0;
 return (1 + r) / ((1 - r) * (1 - r));
}

/** The variance of the noisiest stretch, beyond chance, as a multiple of that of the whole. */
private double loudest(double[] near) {
 int windows = Math.min(MOST_WINDOWS, near.length / WINDOW);
 double loudest = deviation;
 for (int w = 0; w < windows; w++) {
  double[] part = Arrays.copyOfRange(near, w * near.length / windows, (w + 1) * near.length / windows);
  loudest = Math.max(loudest, Spread.trimmed(part) / (1 + 1.5 / Math.sqrt(part.length)));
 }
 return loudest * loudest / (deviation * deviation);
}
}
