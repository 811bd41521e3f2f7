package plateau.run;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import plateau.option.Option;
import plateau.option.Option.Trait;
import plateau.option.OptionValues;

/** One share of a run's pieces. */
final class Shard {
  static final Option<String> KEY =
      Option.text("shard", "Share of the work (i/n)", "all")
          .help(
              "i/n solves the i-th of n shares into the folder, counted from 0 or from 1. plan only"
                  + " settles what the shares have in common. A last run without shard writes the"
                  + " other files.")
          .on(Option.Page.FILES)
          .that(Trait.KEEPS_RESULT, Trait.ONE_RUN);

  static final Option<String> WORKDIR =
      Option.file("workdir", "Folder for finished slices", "")
          .help(
              "A folder in which slices wait, so that a run into one TIFF can be resumed or shared"
                  + " out.");

  private static final Pattern SHARE = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");

  private Shard() {}

  /** Share 0 is share n, so that jobs may count either way. */
  static int[] pieces(OptionValues values, int count) {
    if (values.is(KEY, "all") || values.is(KEY, "plan")) {
      return IntStream.range(0, values.is(KEY, "all") ? count : 0).toArray();
    }
    Matcher share = SHARE.matcher(values.text(KEY));
    long shares = share.matches() ? Long.parseLong(share.group(2)) : 0;
    if (shares == 0 || Long.parseLong(share.group(1)) > shares) {
      throw values.refusal(KEY, "i/n with i at most n, such as 3/8");
    }
    long index = Math.floorMod(Long.parseLong(share.group(1)) - 1, shares);
    return IntStream.range((int) (index * count / shares), (int) ((index + 1) * count / shares))
        .toArray();
  }
}
