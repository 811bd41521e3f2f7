package plateau.run;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import plateau.Release;
import plateau.array.Checks;
import plateau.io.Digests;
import plateau.io.ImageFiles;
import plateau.io.RunFolder;
import plateau.io.ScanFile;
import plateau.monitor.WarningCode;
import plateau.option.Option;
import plateau.option.OptionValues;

/** Says what a folder's slices were made from, so that a run never mixes its own with others. */
final class Manifest {
  private static final int FORMAT = 1;

  private final Run run;
  private final Work work;
  private final RunFolder folder;
  private final Properties own = new Properties();
  private final List<Option<?>> inputs = new ArrayList<>();
  private final Map<String, ScanFile> opened = new HashMap<>();

  Manifest(Run run, Work work, RunFolder folder) {
    this.work = work;
    this.run = run;
    this.folder = folder;
    OptionValues values = run.values();
    own.setProperty("format", String.valueOf(FORMAT));
    own.setProperty("command", values.command);
    own.setProperty("version", Release.version());
    for (Option<?> option : values.options) {
      if (!option.has(Option.Trait.KEEPS_RESULT)
          && !option.has(Option.Trait.AFTER_SOLVE)
          && !work.selectsPieces(option)) {
        boolean data =
            values.path(option).isPresent()
                || values.holdsImage(option)
                || work.drawn(option).isPresent();
        // With objects, smallest acts after the solve.
        boolean later = option.is(ResultKeys.SMALLEST) && GroupingKeys.findsObjects(values);
        String text = later ? option.preset() : values.text(option);
        own.setProperty("key." + option.key, data ? "(data)" : OptionValues.canonical(text));
        if (data) {
          inputs.add(option);
        }
      }
    }
  }

  /** Refuses a folder of another run, and returns what an earlier run of this kind has settled. */
  Optional<Properties> read() {
    return folder.manifest().map(this::check);
  }

  /** Returns what is settled, which is that of another run if one came first. */
  Properties write(Properties settled) {
    own.setProperty(Work.SETTLED, "");
    own.putAll(settled);
    for (Option<?> input : inputs) {
      own.setProperty("stamp." + input.key, stamp(input));
      own.setProperty("content." + input.key, content(input));
    }
    return check(folder.claim(own));
  }

  private Properties check(Properties found) {
    Checks.require(
        String.valueOf(FORMAT).equals(found.getProperty("format")),
        "The manifest of %s has a format that this release does not know; update Plateau, or choose"
            + " another folder.",
        folder);
    same("the command", found.getProperty("command", ""), own.getProperty("command"));
    for (Option<?> option : run.values().options) {
      String key = "key." + option.key;
      // A key that is newer than the folder had its default there.
      if (own.containsKey(key)) {
        same(
            option.key,
            found.getProperty(key, OptionValues.canonical(option.preset())),
            own.getProperty(key));
      }
    }
    for (Option<?> input : inputs) {
      String stamp = stamp(input);
      Checks.require(
          (!stamp.isEmpty() && stamp.equals(found.getProperty("stamp." + input.key)))
              || content(input).equals(found.getProperty("content." + input.key)),
          "The folder %s holds results from another %s; choose another folder, or delete it.",
          folder,
          input.key);
    }
    if (!Release.version().equals(found.getProperty("version"))) {
      run.warn(WarningCode.OTHER_RELEASE, found.getProperty("version", ""));
    }
    return found;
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

  /** Empty for a table, such as a list of angles, and for what is open. */
  private Optional<ScanFile> file(Option<?> input) {
    return run.values()
        .path(input)
        .filter(path -> input.kind != Option.Kind.PATH_OR_TEXT && ImageFiles.isImage(path))
        .map(any -> opened.computeIfAbsent(input.key, key -> run.values().scan(input)));
  }

  /** Of the files' names, sizes and times, to spare reading them again; empty for what is open. */
  private String stamp(Option<?> input) {
    List<File> files = new ArrayList<>();
    run.values().path(input).ifPresent(files::add);
    file(input).ifPresent(file -> files.addAll(file.header().files()));
    return files.isEmpty() ? "" : Digests.ofListing(files, Release.version());
  }

  private String content(Option<?> input) {
    String known = own.getProperty("content." + input.key);
    if (known != null) {
      return known;
    }
    Optional<File> path = run.values().path(input);
    if (path.isPresent() && !file(input).isPresent()) {
      return Digests.ofBytes(path.get());
    }
    ScanFile image =
        work.drawn(input)
            .map(ScanFile::of)
            .orElseGet(() -> file(input).orElseGet(() -> run.values().scan(input)));
    return Digests.ofScan(image, run.monitor());
  }
}
