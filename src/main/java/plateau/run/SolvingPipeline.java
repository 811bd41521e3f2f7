package plateau.run;

import java.util.Map;

/** A pipeline that minimises an energy, and can show a preview. */
public interface SolvingPipeline extends Pipeline {
  /** The memo keeps, by the settings that they depend on, numbers that the next preview can use. */
  Preview preview(Run run, Map<String, double[]> memo);
}
