package plateau.run;

import java.util.List;
import plateau.option.Option;

/** What a command does: its keys, and the steps from them to its results. */
public interface Pipeline {
  /** In the order of the dialogs, as {@link CommonKeys#after} completes them. */
  List<Option<?>> options();

  /** Does the work, and hands its results to the run. */
  void run(Run run);

  /** Whether the run's figures are worth a line in the Log. */
  default boolean hasFigures() {
    return true;
  }
}
