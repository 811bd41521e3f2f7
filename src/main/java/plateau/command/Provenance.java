package plateau.command;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;
import plateau.io.MacroOptions;

/** The macro line that repeats a run. */
final class Provenance {
  private Provenance() {}

  /** Whether a key bears on the result, and not only on where it goes or how it is shared out. */
  static boolean bearsOnResult(Option option) {
    return option.kind() != Option.Kind.FILE
        && !option.isForImageJ()
        && !option.key().matches("threads|shard");
  }

  /**
   * With every setting as it was given, and no file to write, so that running it destroys nothing.
   */
  static String line(Values values) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (Option option : values.options()) {
      if (bearsOnResult(option) && values.isGiven(option)) {
        settings.put(
            option.key(),
            values.path(option).map(File::getAbsolutePath).orElse(values.text(option)));
      }
    }
    return "run("
        + MacroOptions.literal(values.info().getLabel() + "...")
        + ", "
        + MacroOptions.literal(MacroOptions.write(settings))
        + ");";
  }
}
