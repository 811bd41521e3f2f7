package plateau.ct;

import java.util.List;
import plateau.ct.diagnosis.ScanModel;
import plateau.monitor.Warning;

/** What all slices of a scan share. Given this, a slice depends on its own detector rows alone. */
public final class ScanCalibration {
  public final ScanModel model;

  /** What the diagnosis has to say, the likeliest cause first. */
  public final List<Warning> findings;

  /** In the solver's units; NaN leaves each slice its own. */
  public final double lambda;

  public ScanCalibration(ScanModel model, List<Warning> findings, double lambda) {
    this.model = model;
    this.findings = findings;
    this.lambda = lambda;
  }
}
