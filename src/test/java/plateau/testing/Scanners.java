package plateau.testing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.poi.poifs.filesystem.DirectoryEntry;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import plateau.array.Vectors;

/**
 * Writes one scan as each laboratory scanner would. Its 40 x 12 pixels are 0.5 mm wide, and its
 * source is 60 mm from the axis and 120 mm from them.
 */
public final class Scanners {
  public static final int COLUMNS = 40;
  public static final int ROWS = 12;
  public static final int VIEWS = 24;
  public static final int WHITE = 50000;

  public static final String NIKON =
"""
[XTekCT]
Name=my scan
InputSeparator=_
InputFolderName=
SrcToObject=60.0
SrcToDetector=120.0
DetectorPixelsX=40
DetectorPixelSizeX=0.5
DetectorPixelsY=12
DetectorPixelSizeY=0.5
Units=mm
Projections=24
InitialAngle=0.0
AngularStep=15.0
CentreOfRotationTop=0.0
CentreOfRotationBottom=0.0
WhiteLevel=50000
[DICOM]
DICOMTags=<tag group="8">\u00B5CT</tag>
""";

  public static final String BRUKER =
"""
[System]
Scanner=SkyScan1272
[Acquisition]
Filename Prefix=my scan_
Number Of Files=   24
Number Of Rows=   12
Number Of Columns=   40
Camera to Source (mm)=120.00
Object to Source (mm)=60.00
Image Pixel Size (um)=250.0
Depth (bits)=16
Reference Intensity=50000
Rotation Step (deg)=15.000
Rotation Direction=CC
[Reconstruction]
Filename Prefix=my scan__rec
""";

  public static final String WAYGATE =
"""
[General]
SystemName=\u00B5CT
[Geometry]
FDD=120.0
FOD=60.0
VoxelSizeX=0.25
CalibValue=0.0
cx=19.5
cy=5.5
[CT]
NumberImages=24
RotationSector=360.0
[CalibValue]
NumberImages=18
[Image]
DimX=40
DimY=12
FreeRay=50000
[Detector]
PixelsizeX=0.1
""";

  /** Each with the ending of its header, and the degrees from view to view. */
  public enum Make {
    NIKON("xtekct", -15, "my scan_%04d.tif"),
    BRUKER("log", 15, "my scan_%08d.tif"),
    WAYGATE("pca", 15, "my scan%05d.tif"),
    ZEISS("txrm", -15, "");

    public final String header;
    public final double step;
    private final String frame;

    Make(String ending, double step, String frame) {
      header = "my scan." + ending;
      this.step = step;
      this.frame = frame;
    }

    /** The file of a view, counted from 0. */
    public String frame(int view) {
      return String.format(Locale.ROOT, frame, this == BRUKER ? view : view + 1);
    }

    public double[] angles() {
      return Chords.angles(VIEWS, 0, step);
    }
  }

  private Scanners() {}

  /** Writes the counts of each view into a new folder, and returns the header. */
  public static Path write(Make make, Path folder, IntFunction<double[]> views) throws IOException {
    Path header = Files.createDirectories(folder).resolve(make.header);
    if (make == Make.ZEISS) {
      return Files.write(header, compound(txrm(views), false));
    }
    for (int view = 0; view < VIEWS + (make == Make.BRUKER ? 0 : 1); view++) {
      byte[] tiff =
          Tiffs.of(
              ByteOrder.LITTLE_ENDIAN,
              false,
              List.of(shorts(views.apply(view % VIEWS))),
              "",
              256,
              COLUMNS,
              257,
              ROWS,
              258,
              16);
      Files.write(folder.resolve(make.frame(view)), tiff);
    }
    String text = List.of(NIKON, BRUKER, WAYGATE).get(make.ordinal());
    return Files.writeString(header, text.replace("\n", "\r\n"), StandardCharsets.ISO_8859_1);
  }

  /** The streams of a .txrm, by their paths. */
  public static Map<String, byte[]> txrm(IntFunction<double[]> views) {
    Map<String, byte[]> streams = new TreeMap<>();
    Map.of(
            "ImageWidth",
            COLUMNS,
            "ImageHeight",
            ROWS,
            "NoOfImages",
            VIEWS,
            "DataType",
            5,
            "XrayGeometry",
            1)
        .forEach((name, value) -> streams.put("ImageInfo/" + name, integer(value)));
    streams.put("ImageInfo/PixelSize", floats(250));
    streams.put("ImageInfo/Angles", floats(Chords.angles(VIEWS, 0, 15)));
    streams.put("ImageInfo/StoRADistance", floats(Vectors.filled(VIEWS, -60)));
    streams.put("ImageInfo/DtoRADistance", floats(Vectors.filled(VIEWS, 60)));
    streams.put("ReferenceData/DataType", integer(10));
    streams.put("ReferenceData/Image", floats(Vectors.filled(COLUMNS * ROWS, WHITE)));
    IntStream.range(0, VIEWS)
        .forEach(k -> streams.put("ImageData1/Image" + (k + 1), shorts(views.apply(k))));
    return streams;
  }

  /** As Apache POI writes it, with sectors of 512 or of 4096 bytes. */
  public static byte[] compound(Map<String, byte[]> streams, boolean large) throws IOException {
    try (POIFSFileSystem file =
        large
            ? new POIFSFileSystem(new ByteArrayInputStream(emptyLarge()))
            : new POIFSFileSystem()) {
      for (Map.Entry<String, byte[]> stream : streams.entrySet()) {
        String[] path = stream.getKey().split("/");
        DirectoryEntry storage =
            file.getRoot().hasEntry(path[0])
                ? (DirectoryEntry) file.getRoot().getEntry(path[0])
                : file.createDirectory(path[0]);
        storage.createDocument(path[1], new ByteArrayInputStream(stream.getValue()));
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      file.writeFilesystem(out);
      return out.toByteArray();
    }
  }

  /** POI keeps the sectors of a file that it opens: here a header, a table and a directory. */
  private static byte[] emptyLarge() throws IOException {
    ByteBuffer small = ByteBuffer.wrap(compound(Map.of(), false));
    ByteBuffer large = ByteBuffer.allocate(3 * 4096).order(ByteOrder.LITTLE_ENDIAN);
    int table = 4096 * (small.order(ByteOrder.LITTLE_ENDIAN).getInt(76) + 1);
    Arrays.fill(large.array(), table, table + 4096, (byte) -1);
    IntStream.range(0, 3).forEach(k -> large.put(4096 * k, small.array(), 512 * k, 512));
    return large.putShort(26, (short) 4).putShort(30, (short) 12).array();
  }

  public static byte[] integer(int value) {
    return little(4).putInt(value).array();
  }

  public static byte[] floats(double... values) {
    ByteBuffer bytes = little(4 * values.length);
    Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
    return bytes.array();
  }

  public static byte[] shorts(double... values) {
    ByteBuffer bytes = little(2 * values.length);
    Arrays.stream(values).forEach(value -> bytes.putShort((short) Math.round(value)));
    return bytes.array();
  }

  private static ByteBuffer little(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Counts that tell every sample of every view apart. */
  public static double[] numbered(int view) {
    return Vectors.of(COLUMNS * ROWS, p -> 2000 * view + p + 1);
  }
}
