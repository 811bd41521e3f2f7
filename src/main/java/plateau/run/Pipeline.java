package plateau.run;

import java.util.Map;
import java.util.Optional;
import plateau.option.OptionList;
import plateau.option.OptionValues;

/** What a command does: its keys, and the steps from them to its results. */
public interface Pipeline {
  /** They end with {@link CommonKeys}. */
  OptionList options();

  /** Does the work, and hands its results to the run. */
  void run(Run run);

  /** Whether the run's figures are worth a line in the Log. */
  default boolean hasFigures() {
    return true;
  }

  /**
   * For a command that takes scanners' files: the keys that belong to the input's scan, each with
   * the value in its file, or the empty text where that has none. Any other input gives no keys.
   */
  default Optional<Map<String, String>> ofFile(OptionValues values) {
    return Optional.empty();
  }
}
