package net.imagej.axis;

/** A stand-in. */
public interface CalibratedAxis {
  AxisType type();

  String unit();

  double calibratedValue(double rawValue);

  default double averageScale(double from, double to) {
    return (calibratedValue(to) - calibratedValue(from)) / (to - from);
  }

  CalibratedAxis copy();
}
