package plateau.api;

/**
 * A linear map of your own, for {@link Plateau#solve}. Arrays are flat, with the first axis running
 * fastest. Calls come one at a time, with an output of zeros, and must not change their input.
 */
public interface Operator {
  /** Writes the data that an image would give. */
  void apply(double[] image, double[] data);

  /** Writes the product of the map's transpose with the data. */
  void applyAdjoint(double[] data, double[] image);
}
