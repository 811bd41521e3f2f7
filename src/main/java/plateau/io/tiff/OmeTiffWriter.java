package plateau.io.tiff;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import plateau.Release;
import plateau.io.PhysicalUnits;
import plateau.io.Raster;
import plateau.io.Volume;
import plateau.io.table.Numbers;

/** Writes OME-TIFF as an uncompressed BigTIFF: the XML, then each plane after its directory. */
public final class OmeTiffWriter {
  private static final int HEADER_BYTES = 16;

  /** With room for 12 tags, of which only the first directory has the description. */
  private static final int DIRECTORY_BYTES = 8 + 12 * 20 + 8;

  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int LONG8 = 16;

  private OmeTiffWriter() {}

  public static void write(Volume volume, Path path) throws IOException {
    Raster image = volume.pixels;
    byte[] xml = (xml(volume) + "\0").getBytes(StandardCharsets.US_ASCII);
    int first = HEADER_BYTES + (xml.length + 7) / 8 * 8;
    long pixels = (long) image.width() * image.height() * volume.type.bytes;
    long page = DIRECTORY_BYTES + pixels;
    try (OutputStream out = Files.newOutputStream(path)) {
      ByteBuffer header = ByteBuffer.allocate(first).order(ByteOrder.LITTLE_ENDIAN);
      header.putShort((short) 0x4949).putShort((short) 43).putInt(8).putLong(first);
      out.write(header.put(xml).array());
      for (int plane = 0; plane < image.planes(); plane++) {
        long at = first + plane * page;
        ByteBuffer tags = ByteBuffer.allocate(DIRECTORY_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        tags.putLong(plane == 0 ? 11 : 10);
        put(tags, 256, LONG, 1, image.width());
        put(tags, 257, LONG, 1, image.height());
        put(tags, 258, SHORT, 1, 8L * volume.type.bytes);
        // No compression, and black is zero.
        put(tags, 259, SHORT, 1, 1);
        put(tags, 262, SHORT, 1, 1);
        if (plane == 0) {
          put(tags, 270, ASCII, xml.length, HEADER_BYTES);
        }
        // One strip of one sample a pixel, in that sample format.
        put(tags, 273, LONG8, 1, at + DIRECTORY_BYTES);
        put(tags, 277, SHORT, 1, 1);
        put(tags, 278, LONG, 1, image.height());
        put(tags, 279, LONG8, 1, pixels);
        put(tags, 339, SHORT, 1, volume.isLabels() ? 1 : 3);
        out.write(tags.putLong(plane + 1 < image.planes() ? at + page : 0).array());
        out.write(Volume.encode(image.plane(plane), volume.type));
      }
    }
  }

  private static void put(ByteBuffer tags, int tag, int type, long count, long value) {
    tags.putShort((short) tag).putShort((short) type).putLong(count).putLong(value);
  }

  private static String xml(Volume volume) {
    Raster image = volume.pixels;
    String schema = "http://www.openmicroscopy.org/Schemas/OME/2016-06";
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?><OME");
    xml.append(attribute("xmlns", schema))
        .append(attribute("Creator", "Plateau " + Release.version()))
        .append("><Image ID=\"Image:0\"")
        .append(attribute("Name", image.title()))
        .append("><Description>")
        .append(escaped(volume.info))
        .append(
            "</Description><Pixels ID=\"Pixels:0\" DimensionOrder=\"XYCZT\" BigEndian=\"false\"")
        .append(attribute("Type", volume.isLabels() ? "uint" + 8 * volume.type.bytes : "float"));
    int[] sizes = {image.width(), image.height(), image.channels(), image.slices(), image.frames()};
    for (int axis = 0; axis < sizes.length; axis++) {
      xml.append(attribute("Size" + "XYCZT".charAt(axis), String.valueOf(sizes[axis])));
    }
    double[] voxel = PhysicalUnits.voxel(image.calibration);
    String own = image.calibration.getUnit();
    String unit = PhysicalUnits.length(own).orElse(own.matches("inch(es)?") ? "in" : "pixel");
    boolean plain = unit.equals("pixel") && Arrays.stream(voxel).allMatch(side -> side == 1);
    for (int axis = 0; axis < 3 && !plain; axis++) {
      String name = "PhysicalSize" + "XYZ".charAt(axis);
      xml.append(attribute(name, Numbers.format(voxel[axis])))
          .append(attribute(name + "Unit", unit));
    }
    double seconds = PhysicalUnits.seconds(image.calibration);
    xml.append(seconds > 0 ? attribute("TimeIncrement", Numbers.format(seconds)) : "").append('>');
    for (int channel = 0; channel < image.channels(); channel++) {
      xml.append("<Channel ID=\"Channel:0:").append(channel).append("\" SamplesPerPixel=\"1\"/>");
    }
    xml.append("<TiffData IFD=\"0\"")
        .append(attribute("PlaneCount", String.valueOf(image.planes())));
    return xml.append("/></Pixels></Image></OME>").toString();
  }

  private static String attribute(String name, String value) {
    return " " + name + "=\"" + escaped(value) + "\"";
  }

  /** In ASCII. What XML cannot hold at all becomes a space. */
  private static String escaped(String text) {
    StringBuilder out = new StringBuilder();
    text.codePoints()
        .map(
            c ->
                (c < ' ' && c != '\n') || (c >= 0xD800 && c < 0xE000) || c >> 1 == 0x7FFF ? ' ' : c)
        .forEach(
            c ->
                out.append(
                    c > '~' || "<>&\"".indexOf(c) >= 0
                        ? "&#" + c + ";"
                        : String.valueOf((char) c)));
    return out.toString();
  }
}
