package plateau.run;

import java.util.Map;
import java.util.Properties;

/** A pipeline that minimises an energy, and can show a preview. */
public interface SolvingPipeline extends Pipeline {
  /** The memo keeps, by the settings that they depend on, what the next preview can use again. */
  Preview preview(Run run, Map<String, Properties> memo);
}
