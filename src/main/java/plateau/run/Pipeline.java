package plateau.run;

import plateau.option.OptionList;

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
}
