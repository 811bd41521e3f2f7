package plateau.result;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.noise.Baseline;
import plateau.settings.Settings;

/** The images of a solve, in the data's units, and its summary. */
public final class SolveResult {
  public final RandomAccessibleInterval<DoubleType> image;
  public final Summary summary;
  public @Nullable RandomAccessibleInterval<IntType> labels;
  public @Nullable RandomAccessibleInterval<DoubleType> residual;
  public @Nullable RandomAccessibleInterval<DoubleType> doubt;

  /** For traces that drift: the baselines as an image, and one by one. */
  public @Nullable RandomAccessibleInterval<DoubleType> baseline;

  public final List<Baseline> baselines = new ArrayList<>();

  public SolveResult(RandomAccessibleInterval<DoubleType> image, Summary summary) {
    this.image = image;
    this.summary = summary;
  }

  /** The data less the prediction and the background. */
  public static double[] residualOf(double[] data, double[] prediction, Settings settings) {
    return Vectors.map(Vectors.sum(data, -1, prediction), value -> value - settings.background());
  }
}
