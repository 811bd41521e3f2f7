package plateau.cli;

import java.util.List;
import java.util.function.BooleanSupplier;

/** Runs independent tasks somewhere, as Spark does. All places must see the same files. */
public interface Cluster {
  /** How many tasks can run at once. It may wait for workers to join. */
  int cores();

  /** The bytes of one worker's heap. */
  double heap();

  /** Returns what {@link RemoteTask#run} returned for each. */
  List<RemoteTask.Reply> run(List<RemoteTask> tasks, BooleanSupplier interrupted);
}
