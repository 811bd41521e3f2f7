package plateau.io;

import ij.measure.Calibration;
import plateau.array.LengthUnits;

/** The frames of a file, which are read on demand, and what it says of their acquisition. */
public final class ScanFile {
  public final Raster frames;
  private final ScanHeader header;

  public ScanFile(Raster frames, ScanHeader header) {
    this.frames = frames;
    this.header = header;
  }

  /** A plain image, which knows its pixel size at most. */
  public static ScanFile of(Raster image) {
    Calibration calibration = image.calibration;

    boolean known = calibration.scaled() && LengthUnits.isPhysical(calibration.getUnit());
    double[] pixel = PhysicalUnits.voxel(calibration);
    return new ScanFile(
        image,
        known
            ? ScanHeader.EMPTY
                .withPitch(pixel[0], pixel[1], calibration.getUnit())
                .from("the image's pixel size")
            : ScanHeader.EMPTY);
  }

  public ScanHeader header() {
    return header;
  }
}
