package plateau.api;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import org.jspecify.annotations.Nullable;
import plateau.monitor.Status;

/** An image, and how it came about. */
public final class Result {
  private final RandomAccessibleInterval<DoubleType> image;
  private final @Nullable Fit fit;
  private final Status status;
  private final double center;
  private final double seconds;
  private final List<String> warnings;

  Result(
      RandomAccessibleInterval<DoubleType> image,
      @Nullable Fit fit,
      Status status,
      double center,
      double seconds,
      List<String> warnings) {
    this.image = image;
    this.fit = fit;
    this.status = status;
    this.center = center;
    this.seconds = seconds;
    this.warnings = Collections.unmodifiableList(warnings);
  }

  /** A slice in attenuation per pixel, or a sinogram. Row 0 is at the top. */
  public RandomAccessibleInterval<DoubleType> image() {
    return image;
  }

  /** Empty unless the method yields regions. */
  public Optional<Fit> fit() {
    return Optional.ofNullable(fit);
  }

  public Status status() {
    return status;
  }

  /** The bin on which the rotation axis was placed. */
  public double center() {
    return center;
  }

  /** The time spent computing. */
  public double seconds() {
    return seconds;
  }

  /** Sentences that the user should read. */
  public List<String> warnings() {
    return warnings;
  }
}
