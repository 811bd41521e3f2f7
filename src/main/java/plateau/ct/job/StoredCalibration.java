package plateau.ct.job;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.Properties;
import plateau.ct.ScanCalibration;
import plateau.ct.diagnosis.ScanModel;
import plateau.run.PieceNotes;
import plateau.run.Work;

/** A scan's calibration as a run folder's manifest keeps it. docs/large.md has the format. */
final class StoredCalibration {
  private StoredCalibration() {}

  static Properties write(ScanCalibration calibration) {
    ScanModel model = calibration.model;
    Properties text = new Properties();
    text.setProperty(
        Work.SETTLED, PieceNotes.text(model.center, model.hardening, calibration.lambda));
    text.setProperty("found.model", PieceNotes.text(model.roll, model.stretch, model.starved));
    text.setProperty("found.shifts", PieceNotes.text(model.shifts));
    text.setProperty("found.levels", PieceNotes.text(model.levels));
    text.setProperty("found.materials", PieceNotes.text(calibration.materials));
    text.setProperty("found.warnings", PieceNotes.sentences(calibration.findings));
    return text;
  }

  /** A folder of release 0.1 has no corrections, and goes on with none. */
  static ScanCalibration read(Properties text) {
    double[] settled = PieceNotes.numbers(text, Work.SETTLED);
    double[] found = PieceNotes.numbers(text, "found.model");
    ScanModel model = new ScanModel();
    model.center = settled[0];
    model.hardening = settled[1];
    if (found.length > 0) {
      model.roll = found[0];
      model.stretch = found[1];
      model.starved = found[2];
    }
    model.shifts = PieceNotes.numbers(text, "found.shifts");
    model.levels = PieceNotes.numbers(text, "found.levels");
    ScanCalibration calibration =
        new ScanCalibration(model, PieceNotes.warnings(text, "found.warnings"), settled[2]);
    calibration.materials = PieceNotes.numbers(text, "found.materials");
    return calibration;
  }

  static void putBlock(Properties text, int slices) {
    text.setProperty("found.block", PieceNotes.text(slices));
  }

  /** The most slices in a slab, if the scan is a cone. */
  static OptionalInt block(Properties text) {
    return Arrays.stream(PieceNotes.numbers(text, "found.block"))
        .mapToInt(slices -> (int) slices)
        .findFirst();
  }
}
