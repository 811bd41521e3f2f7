package plateau.io.tiff;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import plateau.io.ImageFiles;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanReader;
import plateau.io.Siblings;

/** Opens a folder of numbered TIFFs as one stack. */
public final class TiffFolderReader implements ScanReader {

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
    List<File> all =
        Siblings.names(folder).stream()
            .filter(name -> name.matches("(?i).*\\.tiff?"))
            .map(name -> new File(folder, name))
            .filter(File::isFile)
            .collect(Collectors.toList());
    if (all.isEmpty()) {
      throw ImageFiles.refusal(folder, "is a folder with no TIFFs", "check the path");
    }
    ScanFile head = ImageFiles.scan(all.get(0));
    // Each file of an OME-TIFF that is spread over several stands for them all.
    Set<String> spread =
        head.header().files().stream().map(File::getName).collect(Collectors.toSet());
    if (all.stream().map(File::getName).allMatch(spread::contains)) {
      return head;
    }
    FrameNames names = new FrameNames(folder, all);
    Raster first = head.frames;
    List<Raster> planes = new ArrayList<>();
    for (File file : names.files) {
      Raster image = ImageFiles.open(file);
      if (image.width() != first.width()
          || image.height() != first.height()
          || image.planes() > 1) {
        String fault = "is not one grey plane of the size of " + first.title();
        throw ImageFiles.refusal(file, fault, "move it out of the folder");
      }
      planes.add(image);
    }
    Raster stack =
        first
            .titled(folder.getName())
            .shaped(1, planes.size(), 1)
            .from((plane, rows) -> planes.get(plane).rows(0, rows));
    return new ScanFile(stack, names.describe(head.header().withFiles(names.files)));
  }
}
