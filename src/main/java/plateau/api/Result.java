package plateau.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.monitor.Status;
import plateau.monitor.Warning;
import plateau.result.SolveResult;

/** An image, and how it came about. */
public final class Result {

  final SolveResult solved;

  private final Supplier<RandomAccessibleInterval<? extends RealType<?>>> likeInput;

  Result(SolveResult solved) {
    this(solved, () -> solved.image);
  }

  Result(SolveResult solved, Supplier<RandomAccessibleInterval<? extends RealType<?>>> likeInput) {
    this.solved = solved;
    this.likeInput = likeInput;
  }

  /** The result, in the input's units and with its corner at the origin. */
  public RandomAccessibleInterval<DoubleType> image() {
    return solved.image;
  }

  /**
   * The same pixels as a {@code Dataset} or an {@code ImgPlus}, with axes and calibration, if the
   * input was one; else {@link #image}.
   */
  public RandomAccessibleInterval<? extends RealType<?>> imageLikeInput() {
    return likeInput.get();
  }

  /**
   * Each pixel's region, from 1 in each part, and 0 outside a mask. Channels that share their
   * regions have one label image.
   */
  public Optional<RandomAccessibleInterval<IntType>> labels() {
    return Optional.ofNullable(solved.labels);
  }

  /** The data less what the result predicts, if it or diagnostics were asked for. */
  public Optional<RandomAccessibleInterval<DoubleType>> residual() {
    return Optional.ofNullable(solved.residual);
  }

  /** What lies under the levels of traces, if a drift was fitted. It is 0 at the last sample. */
  public Optional<RandomAccessibleInterval<DoubleType>> baseline() {
    return Optional.ofNullable(solved.baseline);
  }

  /**
   * How far each pixel moves when edges may be soft: a guide to its error. Present if diagnostics
   * or soft edges were asked of the default method on an image.
   */
  public Optional<RandomAccessibleInterval<DoubleType>> doubt() {
    return Optional.ofNullable(solved.doubt);
  }

  /** The figures of all parts together; empty for a method that minimises no energy. */
  public Optional<Fit> fit() {
    return solved.summary.fit().map(Fit::new);
  }

  /**
   * The figures of each trace, time point or other part that was solved apart; empty if it has no
   * samples.
   */
  public List<Optional<Fit>> parts() {
    return solved.summary.parts.stream()
        .map(part -> part.map(Fit::new))
        .collect(Collectors.toList());
  }

  /** That of the part that ended worst. */
  public Status status() {
    return solved.summary.status;
  }

  /** Present for CT. */
  public Optional<ScanFigures> scan() {
    return Optional.ofNullable(solved.summary.scan).map(ScanFigures::new);
  }

  /** The time spent solving. */
  public double seconds() {
    return solved.summary.seconds;
  }

  /** Sentences that the user should read. */
  public List<String> warnings() {
    return solved.summary.allWarnings().stream()
        .map(Warning::toString)
        .collect(Collectors.toList());
  }

  /** The materials' values in rising order, if the settings named a count or levels; else none. */
  public double[] materials() {
    return solved.summary.materials.clone();
  }
}
