package plateau.io.zeiss;

import ij.measure.Calibration;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.io.ImageFiles;
import plateau.io.Raster;
import plateau.io.SampleType;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.io.ScanReader;
import plateau.io.Siblings;

/** Reads Zeiss Xradia's .txrm, as dxchange and CIL do. Rows stay in the file's order. */
public final class ZeissReader implements ScanReader {
  @Override
  public boolean isNamed(File path) {
    return path.getName().matches("(?i).*\\.txrm");
  }

  @Override
  public boolean accepts(File path) {
    return path.isDirectory()
        ? !scans(path).isEmpty()
            && Siblings.names(path).stream().noneMatch(name -> name.matches("(?i).*\\.tiff?"))
        : isNamed(path);
  }

  /** The scanner leaves short scans of its drift beside the scan itself. */
  private List<String> scans(File folder) {
    return Siblings.names(folder).stream()
        .filter(name -> isNamed(new File(name)) && !name.matches("(?i).*_drift\\.txrm"))
        .collect(Collectors.toList());
  }

  @Override
  public ScanFile open(File path) {
    List<String> scans = scans(path);
    Checks.require(
        scans.size() <= 1,
        "The folder %s holds several scans, %s; give one of them.",
        path,
        String.join(" and ", scans));
    File file = scans.isEmpty() ? path : new File(path, scans.get(0));
    return ImageFiles.reading(file, in -> new Txrm(file, in).scan());
  }

  /** The streams of one file, while it is open. */
  private static final class Txrm {
    private static final int UINT16 = 5;
    private static final int FLOAT32 = 10;
    private static final String AGAIN = "copy it from the scanner again";

    private final File file;
    private final RandomAccessFile in;
    private final CompoundFile streams;
    private final int width;
    private final int height;
    private final int views;

    Txrm(File file, RandomAccessFile in) throws IOException {
      this.file = file;
      this.in = in;
      streams = new CompoundFile(in);
      width = integer("ImageInfo/ImageWidth");
      height = integer("ImageInfo/ImageHeight");
      views = integer("ImageInfo/NoOfImages");
      if (Math.min(views, Math.min(width, height)) < 1) {
        throw ImageFiles.damaged(file);
      }
    }

    private boolean has(String path) {
      return streams.stream(path).isPresent();
    }

    private CompoundFile.Entry stream(String path, double bytes) {
      return streams.stream(path)
          .filter(entry -> (double) entry.length >= bytes)
          .orElseThrow(() -> ImageFiles.refusal(file, "lacks all or part of " + path, AGAIN));
    }

    private int integer(String path) throws IOException {
      return stream(path, 4).read(in, 0, 4).getInt(0);
    }

    private double[] floats(String path, int count) throws IOException {
      ByteBuffer bytes = stream(path, 4.0 * count).read(in, 0, 4L * count);
      double[] values = Vectors.of(count, k -> bytes.getFloat(4 * k));
      if (!Arrays.stream(values).allMatch(Double::isFinite)) {
        throw ImageFiles.refusal(file, "has no numbers in " + path, AGAIN);
      }
      return values;
    }

    private Raster images(String typePath, int count, IntFunction<String> paths)
        throws IOException {
      int code = integer(typePath);
      if (code != UINT16 && code != FLOAT32) {
        throw ImageFiles.refusal(
            file, "has the unknown " + typePath + " " + code, "export its frames as TIFF");
      }
      SampleType type = code == UINT16 ? SampleType.UINT16 : SampleType.FLOAT32;
      List<CompoundFile.Entry> planes =
          IntStream.range(0, count)
              .mapToObj(k -> stream(paths.apply(k), (double) width * height * type.bytes))
              .collect(Collectors.toList());
      return new Raster(
          Siblings.stem(file),
          new int[] {width, height, 1, count},
          new Calibration(),
          (plane, rows) ->
              ImageFiles.reading(file, open -> rows(open, planes.get(plane), type, rows)));
    }

    private double[] rows(
        RandomAccessFile open, CompoundFile.Entry image, SampleType type, int[] rows)
        throws IOException {
      int line = width * type.bytes;
      double[] values = new double[rows.length * width];
      for (int k = 0, count; k < rows.length; k += count) {
        count = SampleType.run(rows, k, height, line);
        type.read(
            image.read(open, (long) rows[k] * line, (long) count * line),
            0,
            type.bytes,
            values,
            k * width,
            count * width);
      }
      return values;
    }

    ScanFile scan() throws IOException {
      Raster frames =
          images(
              "ImageInfo/DataType", views, k -> "ImageData" + (k / 100 + 1) + "/Image" + (k + 1));
      ScanHeader header =
          withGeometry(ScanHeader.EMPTY.withProjections().from(file.getName()).withCounts());
      if (has("ReferenceData/Image")) {
        header =
            header
                .withFlats(images("ReferenceData/DataType", 1, k -> "ReferenceData/Image"))
                .from("ReferenceData/Image");
      }
      return new ScanFile(frames, withShifts(header).withFiles(Collections.singleton(file)));
    }

    private ScanHeader withGeometry(ScanHeader header) throws IOException {
      double voxel = floats("ImageInfo/PixelSize", 1)[0];
      double[] angles = floats("ImageInfo/Angles", views);
      boolean cone = has("ImageInfo/XrayGeometry") && integer("ImageInfo/XrayGeometry") == 1;
      double sod = cone ? Math.abs(floats("ImageInfo/StoRADistance", 1)[0]) : 1;
      if (voxel <= 0 || sod == 0) {
        throw ImageFiles.refusal(file, "has no PixelSize or StoRADistance above 0", AGAIN);
      }
      if (!cone) {
        return header
            .withAngles(angles)
            .from("ImageInfo/Angles")
            .withPitch(voxel, voxel, "\u00B5m")
            .from("ImageInfo/PixelSize");
      }
      double sdd = sod + Math.abs(floats("ImageInfo/DtoRADistance", 1)[0]);
      double pitch = voxel / 1000 * sdd / sod;
      // CIL takes them as they are, and its angles turn the sample, where Plateau's turn the
      // source.
      return header
          .withAngles(Vectors.map(angles, angle -> 0 - angle))
          .from("ImageInfo/Angles, negated")
          .withDistances(sod, sdd)
          .from("ImageInfo/StoRADistance, DtoRADistance")
          .withPitch(pitch, pitch, "mm")
          .from("ImageInfo/PixelSize, magnified");
    }

    /** Each view is to be moved by so many columns and rows. */
    private ScanHeader withShifts(ScanHeader header) throws IOException {
      double[] right =
          has("Alignment/X-Shifts") ? floats("Alignment/X-Shifts", views) : new double[views];
      double[] down =
          has("Alignment/Y-Shifts") ? floats("Alignment/Y-Shifts", views) : new double[views];
      return Vectors.maxAbs(right) + Vectors.maxAbs(down) == 0
          ? header
          : header
              .withTransforms(
                  Vectors.join(views, k -> new double[] {1, 0, 0, 1, right[k], -down[k]}))
              .from("Alignment/X-Shifts, Y-Shifts");
    }
  }
}
