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
          "Save result as",
          "File for the result. The command line needs it.");
  static final Option REPORT =
      Option.of(
          Option.Kind.FILE,
          "report",
          "Save report as",
          "File for a JSON report of the settings and figures.");

  private CommonKeys() {}
}
