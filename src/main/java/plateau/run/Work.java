package plateau.run;

import java.util.Optional;
import java.util.Properties;
import plateau.io.Raster;
import plateau.monitor.Monitor;
import plateau.option.Option;

/**
 * A solve that falls into pieces, each of which is solved on its own. They have equally many
 * planes, but for the last.
 */
public interface Work {
  /** The manifest's key for the numbers that all pieces share. */
  String SETTLED = "settled";

  /** The shape and the calibration of a whole layer. */
  Raster like(Layer layer);

  int pieces();

  /** The number, from 0, of a plane's file in a folder. */
  default int number(int plane) {
    return plane;
  }

  /** The bytes that solving one piece takes. */
  double need();

  /** A way to need less. */
  default String remedy() {
    return "bin or crop the data";
  }

  /** The bytes that reading the input takes besides. */
  default double held() {
    return 0;
  }

  /** Whether the result may be too large for the heap even though a piece can be solved. */
  default boolean outgrowsMemory() {
    return pieces() > 1;
  }

  /** About how many pieces could be solved in the time that calibrating takes. */
  default double calibrationCost() {
    return 0;
  }

  /** Finds what all pieces share, as a folder's manifest keeps it. */
  default Properties calibrate(Monitor monitor) {
    return new Properties();
  }

  /** Takes what {@link #calibrate} has found, in this run or an earlier one. */
  default void adopt(Properties settled) {}

  /** How many pieces may be announced at once. */
  default int band() {
    return pieces();
  }

  /** Says which pieces are solved next. */
  default void announce(int[] pieces) {}

  Piece solve(int piece, Monitor monitor);

  /** Whether a key only chooses among pieces, so that a folder may be filled with other values. */
  default boolean selectsPieces(Option<?> option) {
    return false;
  }

  /** The mask that ROIs in a window or a script make for a key, if they do. */
  default Optional<Raster> drawn(Option<?> option) {
    return Optional.empty();
  }
}
