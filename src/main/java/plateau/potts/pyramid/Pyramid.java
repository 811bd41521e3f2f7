package plateau.potts.pyramid;

/** One measurement on grids whose pixels halve from step to step. */
public interface Pyramid {
  /** How many grids there are. */
  int steps();

  /** Step 0 is the image's own grid, and the pixels of step k are 2^k times as wide. */
  Resolution at(int step);

  /** The standard deviation of a sample as it was measured. */
  double noise();

  /** Whether the data are line integrals, in which the lowest material is air and reads zero. */
  boolean hasAir();

  /** Whether the data may still be bent by beam hardening. */
  boolean mayHarden();
}
