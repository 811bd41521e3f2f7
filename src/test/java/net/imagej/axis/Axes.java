package net.imagej.axis;

/** A stand-in. */
public final class Axes {
  private record Kind(String getLabel, boolean isSpatial) implements AxisType {}

  private Axes() {}

  public static AxisType get(String label) {
    return new Kind(label, label.matches("[XYZ]"));
  }
}
