package plateau.command;

/** The keys of every command. */
final class CommonKeys {
  static final Option THREADS =
      Option.text(
          "threads",
          "Threads",
          "all",
          "How many cores to use, or all. The result is the same for any number.");
  static final Option OUTPUT =
      Option.of(
          Option.Kind.FILE,
          "output",
          "Result",
          "File for the result; the command line needs it. For ct and restore, a folder gets"
              + " numbered slices, and a run into it can be resumed.");
  static final Option REPORT =
      Option.file(
          "report", "Report", ".json", "File for a JSON report of the settings and figures.");

  static final Option ERRORS =
      Option.of(
              Option.Kind.ON_ERROR,
              "errors",
              "On bad input",
              "In a macro: stop it, or log the cause and let it go on, as a batch needs.")
          .words("stop", "log")
          .preset("stop");

  private CommonKeys() {}
}
