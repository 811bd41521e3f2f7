package plateau.ct;

import java.util.List;
import plateau.monitor.Status;

/** A reconstructed slice of exactly flat regions. */
public final class Slice {
  private final double[] image;
  private final double lambda;
  private final double stationarity;
  private final Status status;
  private final List<String> warnings;

  Slice(double[] image, double lambda, double stationarity, Status status, List<String> warnings) {
    this.image = image;
    this.lambda = lambda;
    this.stationarity = stationarity;
    this.status = status;
    this.warnings = warnings;
  }

  public double[] image() {
    return image;
  }

  public double lambda() {
    return lambda;
  }

  /** Measured on the full problem, in scaled units. */
  public double stationarity() {
    return stationarity;
  }

  public Status status() {
    return status;
  }

  public List<String> warnings() {
    return warnings;
  }
}
