package plateau.command;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Properties;
import plateau.api.Plateau;
import plateau.array.Checks;
import plateau.imagej.Selection;
import plateau.io.Digests;
import plateau.io.ImageFiles;
import plateau.io.Raster;
import plateau.io.RunFolder;
import plateau.io.table.Numbers;

/** Says what a folder's slices were made from, so that a run never mixes its own with others. */
final class Manifest {
  private static final int FORMAT = 1;

  /** The keys that act only on finished slices. */
  private static final String AFTERWARDS = "phases|join|zero";

  private final Run run;
  private final RunFolder folder;
  private final Properties own = new Properties();
  private final List<Option> inputs = new ArrayList<>();

  Manifest(Run run, RunFolder folder) {
    this.run = run;
    this.folder = folder;
    Values values = run.values();
    own.setProperty("format", String.valueOf(FORMAT));
    own.setProperty("command", values.info().getName());
    own.setProperty("version", Plateau.version());
    for (Option option : values.options()) {
      boolean anyRows =
          option.key().equals(DetectorKeys.SLICES.key()) && !values.flag(ReconstructCt.COUPLE);
      if (Provenance.bearsOnResult(option) && !option.key().matches(AFTERWARDS) && !anyRows) {
        boolean data =
            values.path(option).isPresent()
                || values.window(option).isPresent()
                || !places(option).isEmpty();
        own.setProperty("key." + option.key(), data ? "(data)" : plain(values.text(option)));
        if (data) {
          inputs.add(option);
        }
      }
    }
  }

  private Selection places(Option option) {
    return option.kind() == Option.Kind.PLACES && !run.values().path(option).isPresent()
        ? Masks.drawn(run.values())
        : Selection.NONE;
  }

  /** 2 and 2.0 are one setting, and so are Yes and true. */
  private static String plain(String text) {
    OptionalDouble number = Numbers.parse(text);
    String word = text.trim().toLowerCase(Locale.ROOT);
    return number.isPresent()
        ? Numbers.format(number.getAsDouble())
        : word.equals("true") ? "yes" : word.equals("false") ? "no" : word;
  }

  /** Refuses a folder of another run, and returns what an earlier run of this kind has settled. */
  Optional<double[]> read() {
    return folder.manifest().map(this::check);
  }

  /** Returns what is settled, which is that of another run if one came first. */
  double[] write(double[] settled) {
    own.setProperty("settled", Note.text(settled));
    for (Option input : inputs) {
      own.setProperty("stamp." + input.key(), stamp(input));
      own.setProperty("content." + input.key(), content(input));
    }
    return check(folder.claim(own));
  }

  private double[] check(Properties found) {
    Checks.require(
        String.valueOf(FORMAT).equals(found.getProperty("format")),
        "The manifest of %s has a format that this release does not know; update Plateau, or choose"
            + " another folder.",
        folder);
    same("the command", found.getProperty("command", ""), own.getProperty("command"));
    for (Option option : run.values().options()) {
      String key = "key." + option.key();
      // A key that is newer than the folder had its default there.
      if (own.containsKey(key)) {
        same(option.key(), found.getProperty(key, plain(option.preset())), own.getProperty(key));
      }
    }
    for (Option input : inputs) {
      String stamp = stamp(input);
      Checks.require(
          (!stamp.isEmpty() && stamp.equals(found.getProperty("stamp." + input.key())))
              || content(input).equals(found.getProperty("content." + input.key())),
          "The folder %s holds results from another %s; choose another folder, or delete it.",
          folder,
          input.key());
    }
    if (!Plateau.version().equals(found.getProperty("version"))) {
      run.warn(
          "The folder was begun by Plateau "
              + found.getProperty("version")
              + ", whose slices may differ a little.");
    }
    return Note.numbers(found.getProperty("settled", ""));
  }

  private void same(String what, String there, String here) {
    Checks.require(
        there.equals(here),
        "The folder %s holds results with %s \"%s\", not \"%s\"; use that, or choose another"
            + " folder.",
        folder,
        what,
        there,
        here);
  }

  /**
   * Of the files' names, sizes and times, which spares reading them again; empty for what is open.
   */
  private String stamp(Option input) {
    return run.values().path(input).map(Digests::ofListing).orElse("");
  }

  private String content(Option input) {
    String known = own.getProperty("content." + input.key());
    if (known != null) {
      return known;
    }
    Optional<File> file = run.values().path(input).filter(path -> !ImageFiles.isImage(path));
    if (file.isPresent()) {
      return Digests.ofBytes(file.get());
    }
    Selection drawn = places(input);
    if (drawn.isEmpty()) {
      return Digests.ofPixels(run.values().image(input), run.monitor());
    }
    Raster image = run.values().image(Restore.INPUT);
    return Digests.ofPixels(drawn.mask(image.width(), image.height()), run.monitor());
  }
}
