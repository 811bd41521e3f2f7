package plateau.io;

import ij.measure.Calibration;

/** The frames of a file, which are read on demand, and what it says of their acquisition. */
public final class ScanFile {
  private final Raster frames;
  private final ScanHeader header;

  public ScanFile(Raster frames, ScanHeader header) {
    this.frames = frames;
    this.header = header;
  }

  /** A plain image, which knows its pixel size at most. */
  public static ScanFile of(Raster image) {
    Calibration calibration = image.calibration();
    // Many programs write 72 dots an inch into every file.
    boolean known = calibration.scaled() && !calibration.getUnit().matches("pixels?|inch(es)?");
    double[] pixel = PhysicalUnits.voxel(calibration);
    return new ScanFile(
        image,
        known
            ? ScanHeader.EMPTY.withPitch(pixel[0], pixel[1], calibration.getUnit())
            : ScanHeader.EMPTY);
  }

  public Raster frames() {
    return frames;
  }

  public ScanHeader header() {
    return header;
  }
}
