package plateau.io.tiff;

import java.io.File;
import plateau.io.ImageFiles;
import plateau.io.ScanFile;
import plateau.io.ScanReader;

/** Opens a TIFF, with the axes and the calibration that OME's XML or ImageJ gives it. */
public final class TiffReader implements ScanReader {
  @Override
  public boolean isNamed(File path) {
    return path.getName().matches("(?i).*\\.(tiff?|tf8|btf)");
  }

  @Override
  public boolean accepts(File path) {
    return path.isFile() && ImageFiles.reading(path, TiffTags::isTiff);
  }

  @Override
  public ScanFile open(File file) {
    TiffFile own = TiffFile.read(file);
    return OmeTiff.open(own)
        .orElseGet(() -> ScanFile.of(own.coloured(own.notes.describe(own.pages))));
  }
}
