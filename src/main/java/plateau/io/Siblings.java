package plateau.io;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the files that a header names, which were written where letter case does not count. */
public final class Siblings {
  private Siblings() {}

  public static File folderOf(File file) {
    File parent = file.getAbsoluteFile().getParentFile();
    return parent == null ? file : parent;
  }

  /** The name without its last ending. */
  public static String stem(File file) {
    return file.getName().replaceFirst("\\.[^.]*$", "");
  }

  /** In order; none if it is no folder. Hidden ones, such as macOS leaves, are left out. */
  public static List<String> names(File folder) {
    String[] all = folder.list();
    return Arrays.stream(all == null ? new String[0] : all)
        .filter(name -> !name.startsWith("."))
        .sorted()
        .collect(Collectors.toList());
  }

  /** The first of these names that is in the folder, in that letter case or else in another. */
  public static Optional<File> find(File folder, String... wanted) {
    List<String> all = names(folder);
    return Arrays.stream(wanted)
        .flatMap(
            name ->
                all.contains(name) ? Stream.of(name) : all.stream().filter(name::equalsIgnoreCase))
        .map(name -> new File(folder, name))
        .findFirst();
  }
}
