package plateau.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.monitor.Status;
import plateau.monitor.Warning;
import plateau.monitor.WarningCode;
import plateau.potts.FitStatistics;
import plateau.potts.PottsSolution;
import plateau.settings.Settings;

/** An image, and how it came about. */
public final class Result {
  private final RandomAccessibleInterval<DoubleType> image;
  private final Builder notes;

  private Result(RandomAccessibleInterval<DoubleType> image, Builder notes) {
    this.image = image;
    this.notes = notes;
  }

  /** The result, in the input's units and with its corner at the origin. */
  public RandomAccessibleInterval<DoubleType> image() {
    return image;
  }

  /**
   * Each pixel's region, from 1 in each part, and 0 outside a mask. Channels that share their
   * regions have one label image.
   */
  public Optional<RandomAccessibleInterval<IntType>> labels() {
    return Optional.ofNullable(notes.labels);
  }

  /** The data less what the result predicts, if it or diagnostics were asked for. */
  public Optional<RandomAccessibleInterval<DoubleType>> residual() {
    return Optional.ofNullable(notes.residual);
  }

  /**
   * How far each pixel moves when edges may be soft: a guide to its error. Present if diagnostics
   * or soft edges were asked of the default method on an image.
   */
  public Optional<RandomAccessibleInterval<DoubleType>> doubt() {
    return Optional.ofNullable(notes.doubt);
  }

  /** The figures of all parts together; empty for a method that minimises no energy. */
  public Optional<Fit> fit() {
    List<Fit> solved =
        notes.parts.stream()
            .filter(Optional::isPresent)
            .map(Optional::get)
            .collect(Collectors.toList());
    return solved.isEmpty() ? Optional.empty() : Optional.of(Fit.ofAll(solved));
  }

  /**
   * The figures of each trace, time point or other part that was solved apart; empty if it has no
   * samples.
   */
  public List<Optional<Fit>> parts() {
    return Collections.unmodifiableList(notes.parts);
  }

  /** That of the part that ended worst. */
  public Status status() {
    return notes.parts.isEmpty() ? Status.DONE : notes.status;
  }

  /** Present for CT. */
  public Optional<ScanFigures> scan() {
    return Optional.ofNullable(notes.scan);
  }

  /** The time spent solving. */
  public double seconds() {
    return notes.seconds;
  }

  /** Sentences that the user should read. */
  public List<String> warnings() {
    return notes.warnings.stream().map(Warning::toString).collect(Collectors.toList());
  }

  static double[] residualOf(double[] data, double[] prediction, Settings settings) {
    return Vectors.map(Vectors.sum(data, -1, prediction), value -> value - settings.background());
  }

  /** Collects a result's notes. It is made when the solving has ended. */
  static final class Builder {
    private final double seconds;
    private final List<Optional<Fit>> parts = new ArrayList<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private @Nullable RandomAccessibleInterval<IntType> labels;
    private @Nullable ScanFigures scan;
    private @Nullable RandomAccessibleInterval<DoubleType> residual;
    private @Nullable RandomAccessibleInterval<DoubleType> doubt;
    private Status status = Status.EXACT;

    Builder(long startNanos) {
      seconds = (System.nanoTime() - startNanos) / 1e9;
    }

    Builder add(PottsSolution answer, double lambdaFactor) {
      FitStatistics f = answer.figures();
      parts.add(
          Optional.of(
              new Fit(
                      lambdaFactor * f.lambda(),
                      f.energy(),
                      f.jumps(),
                      answer.regions().count(),
                      f.stationarity())
                  .withCourse(f.energies(), f.stationarities())));
      status = answer.status().compareTo(status) > 0 ? answer.status() : status;
      warnings.addAll(answer.warnings());
      return this;
    }

    void addEmpty(int part) {
      parts.add(Optional.empty());
      warn(WarningCode.EMPTY_PART.with("Trace or image", part + 1));
    }

    Builder labels(RandomAccessibleInterval<IntType> image) {
      labels = image;
      return this;
    }

    void residual(RandomAccessibleInterval<DoubleType> values) {
      residual = values;
    }

    void doubt(RandomAccessibleInterval<DoubleType> values) {
      doubt = values;
    }

    Builder scan(ScanFigures figures) {
      scan = figures;
      return this;
    }

    Builder warn(Warning warning) {
      warnings.add(warning);
      return this;
    }

    Result build(RandomAccessibleInterval<DoubleType> image) {
      return new Result(image, this);
    }
  }
}
