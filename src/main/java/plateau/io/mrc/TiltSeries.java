package plateau.io.mrc;

import java.io.File;
import java.util.Arrays;
import plateau.array.Vectors;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.io.text.Mdoc;
import plateau.monitor.WarningCode;

/** Adds what an .mdoc says to its stack. */
final class TiltSeries {
  static final String EXTENDED = "the extended header";

  /** SerialEM rounds the angles of an extended header to 0.01 degrees. */
  private static final double SAME_ANGLE = 0.1;

  private TiltSeries() {}

  /** A faulty .mdoc stops only a run that needs its angles. */
  static ScanFile joined(ScanFile stack, File file, File sidecar) {
    ScanHeader header = stack.header().withFiles(Arrays.asList(file, sidecar));
    try {
      return joined(stack.frames, header, new Mdoc(sidecar));
    } catch (IllegalArgumentException fault) {
      return new ScanFile(
          stack.frames,
          header.angles().isPresent()
              ? header.withWarning(
                  WarningCode.READER.with(
                      fault.getMessage() + " The angles in " + EXTENDED + " were used."))
              : header.withProjections().from(sidecar.getName()).withUnsoundAngles(fault));
    }
  }

  /** For a description, where the stack is not there. */
  static ScanFile alone(Mdoc mdoc, IllegalArgumentException missing) {
    Raster shape =
        Raster.blank(
            mdoc.text.file.getName(), mdoc.size()[0], mdoc.size()[1], 1, mdoc.angles().length);
    return joined(
        shape,
        ScanHeader.EMPTY.withWarning(
            WarningCode.UNREADABLE_SCAN.with(String.valueOf(missing.getMessage()))),
        mdoc);
  }

  private static ScanFile joined(Raster stack, ScanHeader own, Mdoc mdoc) {
    String name = mdoc.text.file.getName();
    double[] angles = mdoc.angles();
    if (angles.length != stack.planes()) {
      throw mdoc.text.refusal(
          "lists " + angles.length + " tilts, but " + stack.title() + " holds " + stack.planes(),
          "give angles a list that fits");
    }
    // An extended header stays with its sections when a stack is sorted, and an .mdoc does not.
    if (Vectors.maxAbs(Vectors.sum(own.angles().orElse(angles), -1, angles)) > SAME_ANGLE) {
      throw mdoc.text.refusal(
          "has other angles than " + stack.title(), "check that the stack was not reordered");
    }
    ScanHeader header =
        own.withProjections().from(name).withAngles(angles).from("TiltAngle in " + name);
    if (mdoc.tiltAxis().isPresent()) {
      header = header.withTiltAxis(mdoc.tiltAxis().getAsDouble()).from(name);
    }
    // A stack that was binned or cropped has another pixel size, or the same: only its own tells.
    boolean recorded =
        mdoc.size().length == 0
            || Arrays.equals(mdoc.size(), new int[] {stack.width(), stack.height()});
    Raster scaled = stack.calibrated(MrcHeader.calibration(mdoc.spacing(), mdoc.spacing(), 0));
    if (stack.calibration.scaled() || !recorded || !scaled.calibration.scaled()) {
      return new ScanFile(stack, header);
    }
    double side = scaled.calibration.pixelWidth;
    return new ScanFile(scaled, header.withPitch(side, side, "nm").from("PixelSpacing in " + name));
  }
}
