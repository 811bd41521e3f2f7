package plateau.io;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import plateau.array.Checks;
import plateau.monitor.Monitor;

/** The files of one run. They are checked before the work, and appear whole or not at all. */
public final class OutputFiles implements AutoCloseable {
  private final Set<Path> inputs = new HashSet<>();
  private final Map<String, Path> places = new LinkedHashMap<>();
  private final Map<Path, Maker> files = new LinkedHashMap<>();

  /** From each draft to its place. */
  private final Map<Path, Path> drafts = new LinkedHashMap<>();

  private final List<Path> scratch = new ArrayList<>();

  /** Writes a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Makes a file, or a folder of files, under a new name. */
  public interface Maker {
    void make(Path draft) throws IOException;
  }

  /** Marks a file, or the files of a folder, that no output may replace. */
  public void protect(File input) {
    inputs.add(resolve(input));
    File[] members = input.listFiles(File::isFile);
    if (members != null) {
      Arrays.stream(members).forEach(member -> inputs.add(resolve(member)));
    }
  }

  /** Marks a file that has turned out to be read too, and refuses a plan that would replace it. */
  public synchronized void protectLate(File input) {
    Path path = resolve(input);
    places.forEach(
        (key, place) ->
            Checks.require(
                !harms(place, path),
                "%s is %s, which this run already uses; choose another name.",
                key,
                input));
  }

  /** Plans a file, or refuses a place where it could not be written or would destroy something. */
  public void plan(String key, File file) {
    Checks.require(
        !file.exists() || file.isFile(),
        key + " is " + file + ", which is a folder or a device; name a file.");
    place(key, file);
  }

  /** Plans a folder that is written whole. It replaces only an empty one, or an earlier result. */
  public void planStore(String key, File folder, Predicate<File> isResult) {
    String[] members = folder.list();
    place(key, folder);
    Checks.require(
        !folder.exists() || (members != null && (members.length == 0 || isResult.test(folder))),
        key
            + " is "
            + folder
            + ", which is there already and is no result of Plateau; delete it, or choose another"
            + " name.");
  }

  private void place(String key, File file) {
    Path path = resolve(file);
    String start = key + " is " + file;
    boolean used =
        inputs.stream().anyMatch(input -> harms(path, input))
            || places.values().stream()
                .anyMatch(other -> other.startsWith(path) || path.startsWith(other));
    Checks.require(!used, start + ", which this run already uses; choose another name.");
    Checks.require(
        !Files.exists(path) || Files.isWritable(path),
        start + ", which is read-only; choose another name.");
    Checks.require(
        Files.isDirectory(path.resolveSibling(".")),
        start + ", in a folder that does not exist; create it first.");
    tryDraft(path, start + ", which cannot be written; choose another folder.");
    places.put(key, path);
  }

  /** Whether an output would replace an input, or lie among the chunks of one. */
  private static boolean harms(Path output, Path input) {
    return isSame(input, output)
        || input.startsWith(output)
        || (output.startsWith(input) && ImageFiles.holdsArrays(input.toFile()));
  }

  public static boolean isOnePlace(File one, File other) {
    return resolve(one).equals(resolve(other));
  }

  private static void tryDraft(Path beside, String refusal) {
    try {
      Files.delete(Files.createFile(draftOf(beside)));
    } catch (IOException e) {
      throw new IllegalArgumentException(refusal, e);
    }
  }

  /** Makes a folder for results, or refuses one that holds an input or cannot be written. */
  public Path planFolder(String key, File folder) {
    Path path = resolve(folder);
    String start = key + " is the folder " + folder;
    Checks.require(
        inputs.stream().noneMatch(input -> input.equals(path) || path.equals(input.getParent())),
        start + ", which holds an input; choose another.");
    Checks.require(
        inputs.stream().noneMatch(input -> path.startsWith(input) && harms(path, input)),
        start + ", which lies in an input; choose another.");
    Checks.require(
        Files.isDirectory(path) || !Files.exists(path),
        start + ", but a file has that name; choose another.");
    tryDraft(
        Files.isDirectory(path) ? path.resolve(key) : path,
        start + ", which cannot be made or written; check the folder above it.");
    return path;
  }

  /** A file to be filled in place, which {@link #write} then moves to the key's place. */
  public File draft(String key) {
    Path place = Objects.requireNonNull(places.get(key));
    Path draft = draftOf(place);
    drafts.put(draft, place);
    return draft.toFile();
  }

  /** A name beside that path for a file that {@link #close} deletes. */
  public synchronized File scratch(Path beside) {
    scratch.add(draftOf(beside));
    return scratch.get(scratch.size() - 1).toFile();
  }

  /** Gives the content of the key's file, if one is planned. */
  public void fill(String key, Content content) {
    make(key, draft -> write(draft, content));
  }

  /** The same for what is no stream of bytes. */
  public void make(String key, Maker maker) {
    if (places.containsKey(key)) {
      files.put(places.get(key), maker);
    }
  }

  /** Writes every planned file beside its place, and only then moves them all there. */
  public void write(Monitor monitor) {
    files.forEach(
        (place, maker) -> {
          monitor.check();
          Path draft = draftOf(place);
          drafts.put(draft, place);
          attempt(place, draft, maker);
        });
    drafts.forEach(OutputFiles::flush);
    monitor.check();
    drafts.forEach(OutputFiles::move);
  }

  /** Deletes whatever has not been moved into place. */
  @Override
  public void close() {
    Stream.concat(drafts.keySet().stream(), scratch.stream())
        .forEach(file -> delete(file.toFile()));
  }

  /** A link is deleted, and not followed. */
  private static void delete(File file) {
    File[] members = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    Arrays.stream(members == null ? new File[0] : members).forEach(OutputFiles::delete);
    file.delete();
  }

  /** Writes one file whole or not at all, by way of a draft in that folder. */
  public static void replace(Path place, Path draftFolder, Content content) {
    Path draft = draftOf(draftFolder.resolve("draft"));
    try {
      write(draft, place, content);
      flush(draft, place);
      move(draft, place);
    } finally {
      draft.toFile().delete();
    }
  }

  /** The place is the name that a failure gives. */
  public static void write(Path draft, Path place, Content content) {
    attempt(place, draft, path -> write(path, content));
  }

  private static void write(Path draft, Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
      content.writeTo(out);
    }
  }

  private static void attempt(Path place, Path draft, Maker maker) {
    try {
      maker.make(draft);
    } catch (IOException e) {
      throw failure(place.toFile(), e);
    }
  }

  /** Without this, a crash of the machine could leave an empty file under the new name. */
  private static void flush(Path draft, Path place) {
    File[] members = draft.toFile().listFiles();
    if (members != null) {
      Arrays.stream(members).forEach(member -> flush(member.toPath(), place));
      return;
    }
    try (RandomAccessFile file = new RandomAccessFile(draft.toFile(), "rw")) {
      file.getFD().sync();
    } catch (IOException e) {
      throw failure(place.toFile(), e);
    }
  }

  /** No folder can be moved onto another, so an old store steps aside first. */
  private static void move(Path draft, Path place) {
    Path old = draftOf(place);
    boolean aside = Files.isDirectory(draft) && Files.isDirectory(place);
    try {
      if (aside) {
        Files.move(place, old, StandardCopyOption.ATOMIC_MOVE);
      }
      Files.move(draft, place, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      old.toFile().renameTo(place.toFile());
      throw failure(place.toFile(), e);
    }
    if (aside) {
      delete(old.toFile());
    }
  }

  public static UncheckedIOException failure(File file, IOException cause) {
    return new UncheckedIOException(
        "Writing " + file + " failed (" + cause.getMessage() + "); check the free disk space.",
        cause);
  }

  private static boolean isSame(Path input, Path output) {
    try {
      return input.equals(output) || (Files.exists(output) && Files.isSameFile(input, output));
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static Path draftOf(Path path) {
    return path.resolveSibling(".plateau-" + UUID.randomUUID() + ".part");
  }

  /** Follows links, so that two names of one file are equal and a link is written through. */
  private static Path resolve(File file) {
    try {
      return file.getCanonicalFile().toPath();
    } catch (IOException | InvalidPathException e) {
      throw new IllegalArgumentException(file + " is not a usable path; choose a plainer name.", e);
    }
  }
}
