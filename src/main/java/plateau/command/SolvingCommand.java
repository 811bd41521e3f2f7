package plateau.command;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** What the commands that minimise an energy share. */
public abstract class SolvingCommand extends PlateauCommand {
  @Parameter(required = false, persist = false, autoFill = false)
  @Nullable
  Object input,
      factor,
      loss,
      method,
      effort,
      lambda,
      background,
      min,
      max,
      sweep,
      show,
      labels,
      table,
      plot,
      convergence;

  SolvingCommand() {}

  abstract Preview preview(Run run, Map<String, double[]> memo);
}
