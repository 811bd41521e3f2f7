package plateau.cli;

import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import plateau.command.Job;
import plateau.command.Outcome;
import plateau.monitor.Monitor;

/** One run of a command, as text that can travel. Running it twice does no harm. */
public final class RemoteTask implements Serializable {
  private static final long serialVersionUID = 1;

  private final String command;
  private final TreeMap<String, String> keys;

  RemoteTask(String command, Map<String, String> keys) {
    this.command = command;
    this.keys = new TreeMap<>(keys);
  }

  RemoteTask with(String key, String value) {
    RemoteTask other = new RemoteTask(command, keys);
    other.keys.put(key, value);
    return other;
  }

  Outcome execute(Monitor monitor) {
    Job job = Job.named(command);
    keys.forEach(job::set);
    return job.write(monitor);
  }

  /**
   * Returns the empty text, or else why the input was refused. Any other failure is thrown, for the
   * engine to try again.
   */
  public String run(BooleanSupplier cancelled) {
    try {
      execute(Monitor.of((stage, fraction) -> {}, cancelled));
      return "";
    } catch (IllegalArgumentException refused) {
      return String.valueOf(refused.getMessage());
    }
  }
}
