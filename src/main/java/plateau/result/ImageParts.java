package plateau.result;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import plateau.array.Batch;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.Status;
import plateau.monitor.WarningCode;
import plateau.noise.Baseline;
import plateau.operator.BlockDiagonal;
import plateau.operator.blur.Convolution;
import plateau.potts.PottsSolution;
import plateau.potts.SettingsCheck;
import plateau.settings.Channels;
import plateau.settings.LossType;
import plateau.settings.Settings;

/**
 * Cuts an image into the parts that are independent Potts problems, such as time points or traces,
 * and puts their solutions together.
 */
public final class ImageParts {
  private final RandomAccessibleInterval<? extends RealType<?>> image;

  /** For each axis of the grid: 0 if it is x, 1 if y, 2 if z. */
  public final int[] space;

  /** The image's axes within a part: those of space, and then that of shared channels. */
  private final int[] inner;

  private final int[] outer;

  /** The space of one part. */
  public final Grid grid;

  private final int channelAxis;
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> mask;

  /** Solves the samples of one part, of which only those inside count, if that is given. */
  public interface Solver {
    PottsSolution solve(double[] samples, boolean @Nullable [] inside, Monitor monitor);
  }

  /** The letters name the axes as {@code Imaging.withAxes} does. Axes of length 1 are left out. */
  public ImageParts(
      RandomAccessibleInterval<? extends RealType<?>> image, String letters, Channels channels) {
    Checks.require(
        Images.grid(image).samples() > 0, "The input is empty; give at least one sample.");
    this.image = image;
    int[] axes = "xyz".chars().map(letters::indexOf).toArray();
    int[] lengthy = Vectors.indices(3, a -> axes[a] >= 0 && image.dimension(axes[a]) > 1);
    space = lengthy.length > 0 ? lengthy : new int[] {0};
    int[] spatial = Arrays.stream(lengthy).map(a -> axes[a]).toArray();
    channelAxis = channels == Channels.SEPARATE ? -1 : letters.indexOf('c');
    inner =
        IntStream.concat(Arrays.stream(spatial), IntStream.of(channelAxis).filter(a -> a >= 0))
            .toArray();
    outer = Vectors.indices(letters.length(), a -> Arrays.stream(inner).noneMatch(b -> a == b));
    grid = spatial.length > 0 ? sizes(spatial) : new Grid(1);
  }

  private Grid sizes(int[] axes) {
    return new Grid(Arrays.stream(axes).mapToLong(image::dimension).toArray());
  }

  /** Limits the fit to where the mask is not zero. */
  public void limit(RandomAccessibleInterval<? extends RealType<?>> given) {
    Checks.require(
        given.numDimensions() == image.numDimensions()
            && IntStream.range(0, given.numDimensions())
                .allMatch(a -> given.dimension(a) == 1 || given.dimension(a) == image.dimension(a)),
        "The mask is %s, but the image is %s; give a mask of the image's size.",
        Images.grid(given),
        Images.grid(image));
    mask = Views.interval(Views.extendBorder(Views.zeroMin(given)), Views.zeroMin(image));
  }

  /** How many channels a part has. */
  public int channels() {
    return channelAxis < 0 ? 1 : (int) image.dimension(channelAxis);
  }

  /** Solves each part's samples. A part with none is left as NaN, with a warning. */
  public SolveResult solve(
      Solver solver, @Nullable Convolution blur, Settings settings, Monitor monitor) {
    int count = sizes(outer).samples();
    PottsSolution[] answers = new PottsSolution[count];
    AtomicInteger missing = new AtomicInteger();
    AtomicLong start = new AtomicLong();
    Batch.run(
        count,
        monitor,
        (part, progress) -> {
          boolean[] inside = inside(part);
          double[] samples = load(part, inside, settings.loss());
          int gaps = MissingSamples.count(samples);
          missing.addAndGet(
              inside == null
                  ? gaps
                  : (int)
                      IntStream.range(0, samples.length)
                          .filter(i -> inside[i % inside.length] && Double.isNaN(samples[i]))
                          .count());
          start.compareAndSet(0, System.nanoTime());
          if (gaps < samples.length) {
            answers[part] = solver.solve(samples, inside, progress);
          }
        });
    Summary summary = new Summary().timed(start.get());
    if (missing.get() > 0) {
      summary.warnings.add(MissingSamples.warning(missing.get()));
    }
    SolveResult result = new SolveResult(gather(answers, part -> answers[part].image()), summary);
    result.labels = labels(answers, summary);
    addBaselines(answers, result);
    if (settings.residual()) {
      result.residual = gather(answers, part -> residual(part, answers[part], blur, settings));
    }
    if (Arrays.stream(answers).allMatch(answer -> answer == null || answer.doubt().isPresent())) {
      result.doubt =
          gather(answers, part -> answers[part].doubt().orElseThrow(IllegalStateException::new));
    }
    return result;
  }

  /** The blur of an image, whose NaNs stay, and stand for their nearest values. */
  public static double[] predict(@Nullable Convolution blur, double[] x) {
    if (blur == null) {
      return x;
    }
    double[] filled = x.clone();
    MissingSamples.fill(filled, blur.domain());
    double[] blurred =
        BlockDiagonal.ofColumns(blur, x.length / blur.domain().samples()).apply(filled);
    Arrays.setAll(blurred, i -> Double.isNaN(x[i]) ? x[i] : blurred[i]);
    return blurred;
  }

  private void addBaselines(PottsSolution[] answers, SolveResult result) {
    if (Arrays.stream(answers).anyMatch(answer -> answer != null && !answer.baselines.isEmpty())) {
      result.baseline = gather(answers, part -> baseline(answers[part]));
      for (PottsSolution answer : answers) {
        result.baselines.addAll(
            answer == null
                ? Collections.nCopies(channels(), Baseline.flat(grid.samples()))
                : answer.baselines);
      }
    }
  }

  private static double[] baseline(PottsSolution answer) {
    return Vectors.join(answer.baselines.size(), c -> answer.baselines.get(c).values);
  }

  private double[] residual(
      int part, PottsSolution answer, @Nullable Convolution blur, Settings settings) {
    double[] blurred = predict(blur, answer.image());
    double[] prediction =
        answer.baselines.isEmpty() ? blurred : Vectors.sum(blurred, 1, baseline(answer));
    return SolveResult.residualOf(load(part, inside(part), settings.loss()), prediction, settings);
  }

  /** An image of the input's size from the values of each part that has an answer. */
  private Img<DoubleType> gather(PottsSolution[] answers, IntFunction<double[]> ofPart) {
    Grid whole = Images.grid(image);
    double[] values = Vectors.filled(whole.samples(), Double.NaN);
    for (int part = 0; part < answers.length; part++) {
      double[] source = answers[part] == null ? new double[0] : ofPart.apply(part);
      scatter(part, source.length, whole, (from, to) -> values[to] = source[from]);
    }
    return Images.wrap(values, whole);
  }

  private boolean @Nullable [] inside(int part) {
    if (mask == null) {
      return null;
    }
    double[] values = read(mask, part, grid.samples());
    boolean[] inside = new boolean[values.length];
    for (int p = 0; p < inside.length; p++) {
      inside[p] = Math.abs(values[p]) > 0;
    }
    return inside;
  }

  private double[] load(int part, boolean @Nullable [] inside, LossType loss) {
    double[] samples = read(image, part, sizes(inner).samples());
    if (inside != null) {
      Arrays.setAll(samples, i -> inside[i % inside.length] ? samples[i] : Double.NaN);
    }
    SettingsCheck.samples(samples, loss, i -> Arrays.toString(position(part, i)));
    return samples;
  }

  private double[] read(
      RandomAccessibleInterval<? extends RealType<?>> source, int part, int count) {
    double[] samples = new double[count];
    RandomAccess<? extends RealType<?>> access = source.randomAccess();
    int width = grid.size(0);
    for (int line = 0; line < samples.length / width; line++) {
      long[] at = position(part, line * width);
      Arrays.setAll(at, axis -> at[axis] + source.min(axis));
      access.setPosition(at);
      for (int i = line * width, end = i + width; i < end; i++) {
        samples[i] = access.get().getRealDouble();
        if (i + 1 < end) {
          access.fwd(inner[0]);
        }
      }
    }
    return samples;
  }

  /** The position in the image, from its corner, of a part's sample. */
  private long[] position(int part, int sample) {
    long[] at = new long[image.numDimensions()];
    place(sample, inner, at);
    place(part, outer, at);
    return at;
  }

  private void place(long index, int[] axes, long[] at) {
    long rest = index;
    for (int axis : axes) {
      at[axis] = rest % image.dimension(axis);
      rest /= image.dimension(axis);
    }
  }

  /** Puts the parts' labels together, and adds their figures to the summary. */
  private Img<IntType> labels(PottsSolution[] answers, Summary summary) {
    long[] labelSizes = image.dimensionsAsLongArray();
    if (channelAxis >= 0) {
      labelSizes[channelAxis] = 1;
    }
    Grid labelGrid = new Grid(labelSizes);
    int[] labels = new int[labelGrid.samples()];
    for (int part = 0; part < answers.length; part++) {
      PottsSolution answer = answers[part];
      if (answer == null) {
        summary.add(Optional.empty(), Status.EXACT);
        summary.warnings.add(WarningCode.EMPTY_PART.with("Trace or image", part + 1));
      } else {
        summary.add(answer, 1);
        Copy number = (from, to) -> labels[to] = answer.regions.label(from) + 1;
        scatter(part, grid.samples(), labelGrid, number);
      }
    }
    return ArrayImgs.ints(labels, labelSizes);
  }

  private void scatter(int part, int samples, Grid target, Copy copy) {
    int width = grid.size(0);
    int stride = inner.length > 0 ? target.stride(inner[0]) : 0;
    for (int first = 0; first < samples; first += width) {
      long[] at = position(part, first);
      int start = 0;
      for (int axis = 0; axis < at.length; axis++) {
        start += (int) at[axis] * target.stride(axis);
      }
      for (int i = 0; i < width; i++) {
        copy.one(first + i, start + i * stride);
      }
    }
  }

  private interface Copy {
    void one(int from, int to);
  }
}
