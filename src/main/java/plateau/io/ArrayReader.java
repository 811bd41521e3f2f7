package plateau.io;

import java.io.File;
import java.util.List;
import java.util.stream.Collectors;

/** Reads a format that may hold many arrays, of which the key {@code dataset} names one. */
public interface ArrayReader extends ScanReader {
  /** Opens the array at that path inside; or what the format's rules find in the group there. */
  ScanFile open(File path, String dataset);

  @Override
  default ScanFile open(File path) {
    return open(path, "");
  }

  /** A refusal that lists what {@code dataset} could name. */
  static IllegalArgumentException choice(File file, String fault, List<?> arrays) {
    String some = arrays.stream().limit(8).map(String::valueOf).collect(Collectors.joining(", "));
    String more = arrays.size() > 8 ? " and " + (arrays.size() - 8) + " more" : "";
    return ImageFiles.refusal(
        file, fault, arrays.isEmpty() ? "check it" : "set dataset to one of " + some + more);
  }
}
