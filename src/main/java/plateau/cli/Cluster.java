package plateau.cli;

import java.util.List;
import java.util.function.BooleanSupplier;

/** Runs independent orders somewhere, as a cluster does. All places must see the same files. */
public interface Cluster {
  /** How many orders can run at once. */
  int cores();

  /** Returns what {@link RemoteTask#run} returned for each. */
  List<String> run(List<RemoteTask> orders, BooleanSupplier interrupted);
}
