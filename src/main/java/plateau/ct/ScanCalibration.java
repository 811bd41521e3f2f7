package plateau.ct;

import java.util.ArrayList;
import java.util.List;
import plateau.ct.diagnosis.ScanModel;
import plateau.monitor.Warning;
import plateau.monitor.WarningCode;
import plateau.potts.PottsSolution;
import plateau.settings.Settings;

/** What all slices of a scan share. Given this, a slice depends on its own detector rows alone. */
public final class ScanCalibration {
  public final ScanModel model;

  /** What the diagnosis has to say, the likeliest cause first. */
  public final List<Warning> findings;

  /** In the solver's units; NaN leaves each slice its own. */
  public final double lambda;

  /** The materials' values in the solver's units; none leaves each slice its own. */
  public double[] materials = {};

  public ScanCalibration(ScanModel model, List<Warning> findings, double lambda) {
    this.model = model;
    this.findings = findings;
    this.lambda = lambda;
  }

  /** The settings with what all slices share. */
  Settings applied(Settings given) {
    if (Double.isNaN(lambda)) {
      return given;
    }
    if (materials.length > 0) {
      return given.withLambda(lambda).withMaterials(materials.length).withLevels(materials);
    }
    // If the count was open, the trials have found no few materials.
    return (given.choosesMaterials() ? given.withAnyMaterials() : given).withLambda(lambda);
  }

  /** With the lambda of a trial, and with what it found of the materials. */
  ScanCalibration settled(PottsSolution trial, boolean findsMaterials) {
    // A value and its hardening belong together, so one trial gives both.
    ScanModel bent = model.copy();
    bent.hardening += trial.hardening;
    List<Warning> left = new ArrayList<>(findings);
    left.removeIf(finding -> isMended(finding, trial.hardening));
    ScanCalibration shared = new ScanCalibration(bent, left, trial.figures.lambda);
    shared.materials = findsMaterials ? trial.materials : materials;
    return shared;
  }

  /** Whether a finding no longer holds, once the materials have brought that hardening. */
  static boolean isMended(Warning finding, double hardening) {
    return finding.code == WarningCode.HARDENING && hardening != 0;
  }
}
