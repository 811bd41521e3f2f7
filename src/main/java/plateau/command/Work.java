package plateau.command;

import plateau.io.Raster;
import plateau.monitor.Monitor;

/** A solve that falls into pieces of equally many planes, each of which is solved on its own. */
interface Work {
  /** The shape and the calibration of a whole layer. */
  Raster like(Layer layer);

  int pieces();

  /** The number, from 0, of a plane's file in a folder. */
  default int number(int plane) {
    return plane;
  }

  /** The bytes that solving one piece takes. */
  double need();

  /** The bytes that reading the input takes besides. */
  default double held() {
    return 0;
  }

  /** Whether the result may be too large for the heap even though a piece can be solved. */
  default boolean outgrowsMemory() {
    return pieces() > 1;
  }

  /** About how many pieces could be solved in the time that settling takes. */
  default double settlingCost() {
    return 0;
  }

  /** Settles what all pieces share, and returns it. */
  default double[] settle(Monitor monitor) {
    return new double[0];
  }

  /** Takes what an earlier run has settled. */
  default void adopt(double[] settled) {}

  /** How many pieces may be announced at once. */
  default int band() {
    return pieces();
  }

  /** Says which pieces are solved next. */
  default void announce(int[] pieces) {}

  Piece solve(int piece, Monitor monitor);
}
