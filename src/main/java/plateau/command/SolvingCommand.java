package plateau.command;

import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** What the commands that minimise an energy share. */
public abstract class SolvingCommand extends PlateauCommand {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object input, dataset, factor, loss, method, effort, lambda, background, min, max;
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable Object sweep, show, labels, table, plot, convergence;

  SolvingCommand() {}
}
