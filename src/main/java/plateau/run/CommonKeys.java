package plateau.run;

import java.util.List;
import java.util.OptionalInt;
import plateau.option.Option;
import plateau.option.Option.Trait;
import plateau.option.OptionList;
import plateau.option.Parsers;

/** The keys of every command. */
public final class CommonKeys {
  static final Option<OptionalInt> THREADS =
      Option.countOr("threads", "Threads", "all")
          .help("How many cores to use, or all. The result is the same for any number.")
          .that(Trait.KEEPS_RESULT);
  public static final Option<String> OUTPUT =
      Option.file("output", "Result", ".tif")
          .help(
              "File for the result; the command line needs it. An image may end in .tif, .ome.tif,"
                  + " .mrc or .ome.zarr. For ct and restore, a folder gets numbered slices, and a"
                  + " run into it can be resumed.");
  static final Option<String> REPORT =
      Option.file("report", "Report", ".json")
          .help("File for a JSON report of the settings and figures.");

  public static final Option<List<String>> ERRORS =
      Option.of(Option.Kind.ON_ERROR, "errors", "On bad input")
          .help("In a macro: stop it, or log the cause and let it go on, as a batch needs.")
          .words("stop", "log")
          .preset("stop")
          .that(Trait.KEEPS_RESULT)
          .parsedBy(Parsers::words);

  private CommonKeys() {}

  /** These keys, with the ending of a command's main result. */
  public static OptionList writing(String ending) {
    return OptionList.of(THREADS, OUTPUT.ending(ending), REPORT, ERRORS);
  }
}
