package plateau.io;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** The files of one run. They are checked before the work, and appear whole or not at all. */
public final class Outputs {
  private final Set<Path> inputs = new HashSet<>();
  private final Map<String, Path> places = new LinkedHashMap<>();
  private final Map<Path, Content> files = new LinkedHashMap<>();

  /** Writes a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Marks a file, or the files of a folder, that no output may replace. */
  public void protect(File input) {
    inputs.add(resolve(input));
    File[] members = input.listFiles(File::isFile);
    if (members != null) {
      Arrays.stream(members).forEach(member -> inputs.add(resolve(member)));
    }
  }

  /** Plans a file, or refuses a place where it could not be written or would destroy something. */
  public void plan(String key, File file) {
    Path path = resolve(file);
    String start = key + " is " + file;
    if (inputs.stream().anyMatch(input -> isSame(input, path)) || places.containsValue(path)) {
      throw new IllegalArgumentException(
          start + ", which this run already uses; choose another name.");
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new IllegalArgumentException(start + ", which is a folder or a device; name a file.");
    }
    if (!Files.isDirectory(path.resolveSibling("."))) {
      throw new IllegalArgumentException(
          start + ", in a folder that does not exist; create it first.");
    }
    try {
      Files.delete(Files.createFile(draftOf(path)));
    } catch (IOException e) {
      throw new IllegalArgumentException(
          start + ", which cannot be written; choose another folder.", e);
    }
    places.put(key, path);
  }

  /** Gives the content of the key's file, if one is planned. */
  public void fill(String key, Content content) {
    if (places.containsKey(key)) {
      files.put(places.get(key), content);
    }
  }

  /** Writes every planned file beside its place, and only then moves them all there. */
  public void write() {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, Content> file : files.entrySet()) {
        Path draft = draftOf(file.getKey());
        drafts.put(draft, file.getKey());
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
          file.getValue().writeTo(out);
        }
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Writing "
              + files.keySet()
              + " failed ("
              + e.getMessage()
              + "); check the free disk space.",
          e);
    } finally {
      drafts.keySet().forEach(draft -> draft.toFile().delete());
    }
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
