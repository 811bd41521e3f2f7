package net.imagej.axis;

/** A stand-in. */
public record DefaultLinearAxis(AxisType type, String unit, double scale, double origin)
    implements LinearAxis {
  @Override
  public double calibratedValue(double rawValue) {
    return origin + scale * rawValue;
  }

  @Override
  public DefaultLinearAxis copy() {
    return new DefaultLinearAxis(type, unit, scale, origin);
  }
}
