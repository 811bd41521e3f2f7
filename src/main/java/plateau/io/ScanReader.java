package plateau.io;

import java.io.File;

/**
 * Reads one format. To add a format, implement this in a package of its own, with a public
 * constructor that takes nothing, and name the class in {@code
 * META-INF/services/plateau.io.ScanReader}. The first reader listed there that accepts a file opens
 * it.
 */
public interface ScanReader {
  /** Whether the path, which need not exist, is named like this format. */
  boolean isNamed(File path);

  /** Whether this reader should open the existing path. A format with a signature checks it. */
  default boolean accepts(File path) {
    return path.isFile() && isNamed(path);
  }

  /**
   * Reads the headers and checks that all pixels are there, but reads none of them yet.
   *
   * @throws IllegalArgumentException made by {@link ImageFiles#refusal}, if the file is unsound
   */
  ScanFile open(File path);

  /**
   * As {@link #open}, for a caller that will read no pixel. A header whose frames are elsewhere
   * need not have them; a warning then says what is missing.
   */
  default ScanFile describe(File path) {
    return open(path);
  }
}
