package plateau.run;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;
import plateau.io.text.MacroOptions;
import plateau.option.Option;
import plateau.option.OptionValues;

/** The macro line that repeats a run. */
final class Provenance {
  private Provenance() {}

  /** With every setting as given, and no file to write, so that running it destroys nothing. */
  static String line(OptionValues values) {
    Map<String, String> settings = new LinkedHashMap<>();
    for (Option<?> option : values.options) {
      if (!option.has(Option.Trait.KEEPS_RESULT)
          && values.isGiven(option)
          && (values.isStated(option) || !option.has(Option.Trait.OPEN))) {
        settings.put(
            option.key, values.path(option).map(File::getAbsolutePath).orElse(values.text(option)));
      }
    }
    String options = MacroOptions.literal(MacroOptions.write(settings));
    return "run(" + MacroOptions.literal(values.title + "...") + ", " + options + ");";
  }
}
