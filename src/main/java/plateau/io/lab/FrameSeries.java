package plateau.io.lab;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import plateau.io.ImageFiles;
import plateau.io.Raster;
import plateau.io.Siblings;
import plateau.io.text.IniFile;

/** The files that a header names: a prefix, a number of any length, and an image's ending. */
public final class FrameSeries {
  private static final Pattern NUMBERED = Pattern.compile("(?i)(\\d{1,9})\\.(tiff?|bmp|png)");

  private final IniFile header;
  private final File folder;
  private final String prefix;
  private final SortedMap<Integer, File> files = new TreeMap<>();

  private FrameSeries(IniFile header, File folder, String prefix) {
    this.header = header;
    this.folder = folder;
    this.prefix = prefix;
    for (String name : Siblings.names(folder)) {
      Matcher rest =
          NUMBERED.matcher(name).region(Math.min(prefix.length(), name.length()), name.length());
      if (name.regionMatches(true, 0, prefix, 0, prefix.length()) && rest.matches()) {
        // A copy in 8 bits may lie beside the TIFF.
        files.merge(Integer.valueOf(rest.group(1)), new File(folder, name), FrameSeries::better);
      }
    }
    // Where numbers are padded, a longer one belongs to a scan whose name adds a digit to this.
    files.values().stream()
        .findFirst()
        .map(Siblings::stem)
        .filter(stem -> stem.startsWith("00", prefix.length()))
        .ifPresent(
            stem -> files.values().removeIf(file -> Siblings.stem(file).length() != stem.length()));
  }

  private static File better(File one, File other) {
    int longer = Siblings.stem(other).length() - Siblings.stem(one).length();
    return longer < 0 || (longer == 0 && other.getName().matches("(?i).*\\.tiff?")) ? other : one;
  }

  /**
   * The first of the prefixes that has frames.
   *
   * @param subfolder looked in before the header's own folder; only its last name counts
   */
  public static FrameSeries of(IniFile header, String subfolder, String... prefixes) {
    File own = Siblings.folderOf(header.file);
    String last = subfolder.replaceFirst("[/\\\\]+$", "").replaceFirst(".*[/\\\\]", "");
    for (File folder : Arrays.asList(Siblings.find(own, last).orElse(own), own)) {
      for (String prefix : prefixes) {
        FrameSeries series = new FrameSeries(header, folder, prefix);
        if (!series.files.isEmpty()) {
          return series;
        }
      }
    }
    return new FrameSeries(header, own, prefixes[0]);
  }

  /** In the order of their numbers. */
  public List<File> files() {
    return new ArrayList<>(files.values());
  }

  /**
   * The views as a stack like that one, every file having been checked.
   *
   * @param first the number of the first frame
   * @param most how many there may be, with one that closes the turn
   */
  Raster open(Raster like, int first, int most) {
    int views = like.planes();
    for (int number = first; number < first + views; number++) {
      if (!files.containsKey(number)) {
        throw header.refusal(
            "describes " + views + " views, but " + name(number) + " is missing",
            "copy all of the scan's frames to " + folder);
      }
    }
    if (files.firstKey() < first || files.lastKey() >= first + most) {
      File extra =
          Objects.requireNonNull(
              files.get(files.firstKey() < first ? files.firstKey() : files.lastKey()));
      throw header.refusal(
          "describes "
              + views
              + " views, but there are "
              + files.size()
              + " frames, such as "
              + extra.getName(),
          "check that both belong to one scan");
    }
    List<Raster> planes =
        files.values().stream()
            .limit(views)
            .map(file -> frame(file, like))
            .collect(Collectors.toList());
    return like.from((plane, rows) -> planes.get(plane).rows(0, rows));
  }

  private Raster frame(File file, Raster like) {
    Raster frame = ImageFiles.open(file);
    if (frame.width() != like.width() || frame.height() != like.height() || frame.planes() > 1) {
      throw ImageFiles.refusal(
          file,
          "is not one grey plane of the "
              + like.width()
              + " x "
              + like.height()
              + " pixels that "
              + header.file.getName()
              + " describes",
          "use the scanner's own frames, or correct the header's sizes and pitch");
    }
    return frame;
  }

  private String name(int number) {
    if (files.isEmpty()) {
      return "every frame " + prefix + "*.tif";
    }
    File other = files().get(0);
    int digits = Siblings.stem(other).length() - prefix.length();
    return prefix
        + String.format(Locale.ROOT, "%0" + digits + "d", number)
        + other.getName().substring(prefix.length() + digits);
  }
}
