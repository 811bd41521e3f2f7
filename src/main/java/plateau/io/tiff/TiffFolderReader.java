package plateau.io.tiff;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plateau.io.ImageFiles;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanReader;

/** Opens a folder of numbered TIFFs as one stack. */
public final class TiffFolderReader implements ScanReader {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  @Override
  public boolean isNamed(File path) {
    return path.isDirectory();
  }

  @Override
  public boolean accepts(File path) {
    return path.isDirectory();
  }

  @Override
  public ScanFile open(File folder) {
    File[] files =
        folder.listFiles(file -> file.isFile() && file.getName().matches("(?i)[^.].*\\.tiff?"));
    if (files == null || files.length == 0) {
      throw ImageFiles.refusal(folder, "is a folder with no TIFFs", "check the path");
    }
    Comparator<File> natural = Comparator.comparing(file -> naturalKey(file.getName()));
    Arrays.sort(files, natural.thenComparing(File::getName));
    Raster first = ImageFiles.open(files[0]);
    List<Raster> planes = new ArrayList<>();
    for (File file : files) {
      if (!series(file).equals(series(files[0]))) {
        String fault = "holds two series, " + files[0].getName() + " and " + file.getName();
        throw ImageFiles.refusal(folder, fault, "give each a folder of its own");
      }
      Raster image = ImageFiles.open(file);
      if (image.width() != first.width()
          || image.height() != first.height()
          || image.planes() > 1) {
        String fault = "is not one grey plane of the size of " + files[0].getName();
        throw ImageFiles.refusal(file, fault, "move it out of the folder");
      }
      planes.add(image);
    }
    Raster stack = first.titled(folder.getName()).shaped(1, files.length, 1);
    return ScanFile.of(stack.from((plane, rows) -> planes.get(plane).rows(0, rows)));
  }

  /** A name without its numbers, which flats and darks among the projections would not share. */
  private static String series(File file) {
    return file.getName().toLowerCase(Locale.ROOT).replaceAll("\\.tiff?$|[-+]?[\\d.]+", "");
  }

  /** Pads each number, so that 2 sorts before 10. */
  private static String naturalKey(String name) {
    StringBuffer key = new StringBuffer();
    Matcher number = DIGITS.matcher(name.toLowerCase(Locale.ROOT));
    while (number.find()) {
      number.appendReplacement(
          key, String.format(Locale.ROOT, "%30s", number.group()).replace(' ', '0'));
    }
    return number.appendTail(key).toString();
  }
}
