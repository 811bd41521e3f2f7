package plateau.cli;

import java.io.File;
import java.util.stream.IntStream;
import plateau.io.ImageFiles;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.io.ScanReader;

/**
 * A format with a header, which only the tests register: a TIFF beside a file that ends in .header.
 */
public final class HeaderReader implements ScanReader {
  static final double[] ANGLES = IntStream.range(0, 30).mapToDouble(k -> 5 + 12.0 * k).toArray();

  @Override
  public boolean isNamed(File path) {
    return path.getName().endsWith(".header");
  }

  @Override
  public ScanFile open(File path) {
    return new ScanFile(
        ImageFiles.open(new File(path.getParentFile(), "frames.tif")),
        ScanHeader.EMPTY
            .withAngles(ANGLES)
            .withDistances(100, 200)
            .withPitch(0.5, 0.5, "mm")
            .withFlats(ImageFiles.open(new File(path.getParentFile(), "flat.tif"))));
  }
}
