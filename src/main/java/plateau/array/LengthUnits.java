package plateau.array;

import java.util.Arrays;
import java.util.List;

/** Metric units of length, as ImageJ spells them. */
public final class LengthUnits {
  private static final List<String> METRIC =
      Arrays.asList("pm", "\u00C5", "nm", "\u00B5m", "mm", "cm", "m");
  private static final double[] METRES = {1e-12, 1e-10, 1e-9, 1e-6, 1e-3, 1e-2, 1};

  private LengthUnits() {}

  private static int find(String unit) {
    return METRIC.indexOf(unit.matches("microns?|um|\u03BCm") ? "\u00B5m" : unit);
  }

  /** How many of one unit make the other; 1 unless both are metric. */
  public static double ratio(String unit, String inUnit) {
    return find(unit) < 0 || find(inUnit) < 0 ? 1 : METRES[find(unit)] / METRES[find(inUnit)];
  }

  public static boolean isMetric(String unit) {
    return find(unit) >= 0;
  }

  /** Whether it can be a detector's. Inches cannot: many programs always write 72 dots an inch. */
  public static boolean isPhysical(String unit) {
    return !unit.matches("|pixels?|inch(es)?");
  }
}
