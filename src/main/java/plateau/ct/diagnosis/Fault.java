package plateau.ct.diagnosis;

/** What may be wrong with a scan. Each is a part of a {@link ScanModel}. */
public enum Fault {
  /** A missing logarithm or sign. */
  POLARITY,
  STARVED,
  /** Air that does not read zero. */
  LEVELS,
  /** A sample that reaches beyond the slice, or beyond the detector. */
  SIZE,
  SENSE,
  AXIS,
  ROLL,
  /** The span of the angles, which a repeated last view changes too. */
  ANGLES,
  SHIFTS,
  HARDENING;

  /** A copy of a model with this part taken from another. */
  ScanModel taken(ScanModel from, ScanModel model) {
    ScanModel to = model.copy();
    to.polarity = (this == POLARITY ? from : to).polarity;
    to.starved = (this == STARVED ? from : to).starved;
    to.levels = (this == LEVELS ? from : to).levels;
    to.size = (this == SIZE ? from : to).size;
    to.center = (this == AXIS ? from : to).center;
    to.roll = (this == ROLL ? from : to).roll;
    to.stretch =
        Math.copySign((this == ANGLES ? from : to).stretch, (this == SENSE ? from : to).stretch);
    to.shifts = (this == SHIFTS ? from : to).shifts;
    to.hardening = (this == HARDENING ? from : to).hardening;
    return to;
  }

  /** Whether one trial tests it; the others take a search. */
  boolean isQuick() {
    return compareTo(SENSE) <= 0;
  }
}
