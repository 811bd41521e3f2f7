package plateau.imagej;

import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.Overlay;
import ij.gui.ProfilePlot;
import ij.gui.Roi;
import ij.io.FileInfo;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import ij.io.TiffDecoder;
import ij.measure.Calibration;
import ij.plugin.frame.RoiManager;
import ij.process.FloatPolygon;
import java.awt.GraphicsEnvironment;
import java.awt.Point;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.io.PhysicalUnits;
import plateau.io.Pixels;
import plateau.io.Raster;

/** Some ROIs, which are never changed. */
public final class Selection {
  public static final Selection NONE = new Selection(Collections.emptyList());

  final List<Roi> rois;

  Selection(List<Roi> rois) {
    this.rois = rois;
  }

  private static Selection of(@Nullable Roi... rois) {
    Stream<Roi> given = Arrays.stream(rois).filter(Objects::nonNull);
    return new Selection(given.map(roi -> (Roi) roi.clone()).collect(Collectors.toList()));
  }

  /** The selection of an open image. */
  public static Selection on(ImagePlus image) {
    return of(image.getRoi());
  }

  public static Selection overlayOf(ImagePlus image) {
    return image.getOverlay() == null ? NONE : of(image.getOverlay().toArray());
  }

  /** The overlay, or else the selection, that ImageJ has saved in a TIFF. */
  public static Selection savedIn(File file, boolean overlay) {
    if (!file.isFile() || !file.getName().matches("(?i).*\\.tiff?")) {
      return NONE;
    }
    try {
      String folder = file.getAbsoluteFile().getParent() + File.separator;
      FileInfo first = new TiffDecoder(folder, file.getName()).getTiffInfo()[0];
      byte[][] saved = overlay ? first.overlay : new byte[][] {first.roi};
      return saved == null
          ? NONE
          : of(Arrays.stream(saved).map(RoiDecoder::openFromByteArray).toArray(Roi[]::new));
    } catch (IOException | RuntimeException notFromImageJ) {
      return NONE;
    }
  }

  public static Selection inManager() {
    RoiManager manager = GraphicsEnvironment.isHeadless() ? null : RoiManager.getInstance2();
    return manager == null ? NONE : of(manager.getRoisAsArray());
  }

  /** What a script has given as a Roi, an array of them or an Overlay. */
  public static Optional<Selection> given(Object value) {
    Object rois =
        value instanceof Overlay
            ? ((Overlay) value).toArray()
            : value instanceof Roi ? new Roi[] {(Roi) value} : value;
    return rois instanceof Roi[] ? Optional.of(of((Roi[]) rois)) : Optional.empty();
  }

  public static boolean isNamed(File file) {
    return file.getName().matches("(?i).*\\.(zip|roi)");
  }

  /** Reads a RoiSet.zip or one .roi file. */
  public static Selection read(String key, File file) {
    String start = "The " + key + " file " + file;
    Checks.require(file.isFile(), start + " does not exist; check the path.");
    List<Roi> rois = new ArrayList<>();
    try {
      if (file.getName().matches("(?i).*\\.roi")) {
        rois.add(decode(Files.readAllBytes(file.toPath()), file.getName()));
      } else {
        unzip(file, rois);
      }
    } catch (IOException | RuntimeException e) {
      throw new IllegalArgumentException(
          start + " is damaged; save it again from the ROI Manager.", e);
    }
    Checks.require(!rois.isEmpty(), start + " holds no ROIs; save them from the ROI Manager.");
    return new Selection(rois);
  }

  private static void unzip(File file, List<Roi> rois) throws IOException {
    try (ZipFile zip = new ZipFile(file)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = new File(entry.getName()).getName();
        // macOS adds a hidden twin of each file.
        if (name.matches("(?i)[^.].*\\.roi")) {
          byte[] bytes = new byte[Math.toIntExact(entry.getSize())];
          new DataInputStream(zip.getInputStream(entry)).readFully(bytes);
          rois.add(decode(bytes, name));
        }
      }
    }
  }

  private static Roi decode(byte[] bytes, String file) throws IOException {
    Roi roi = new RoiDecoder(bytes, file).getRoi();
    if (roi.getName() == null || roi.getName().equals(file)) {
      roi.setName(file.substring(0, file.length() - ".roi".length()));
    }
    return roi;
  }

  /** As a RoiSet.zip. */
  public void write(OutputStream out) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    for (Roi roi : rois) {
      zip.putNextEntry(new ZipEntry(roi.getName() + ".roi"));
      zip.write(RoiEncoder.saveAsByteArray(roi));
    }
    zip.finish();
  }

  public List<Roi> rois() {
    return Collections.unmodifiableList(rois);
  }

  public boolean isEmpty() {
    return rois.isEmpty();
  }

  public boolean hasPoints() {
    return rois.stream().anyMatch(roi -> roi.getType() == Roi.POINT);
  }

  public boolean isLine() {
    return rois.size() == 1 && rois.get(0).isLine();
  }

  public Selection areas() {
    return new Selection(rois.stream().filter(Roi::isArea).collect(Collectors.toList()));
  }

  /** The pixels of an ROI that lie within an image, each once. */
  static int[] pixels(Roi roi, int width, int height) {
    IntStream.Builder found = IntStream.builder();
    for (Point point : roi) {
      if (point.x >= 0 && point.x < width && point.y >= 0 && point.y < height) {
        found.add(point.y * width + point.x);
      }
    }
    return roi.isArea() ? found.build().toArray() : found.build().distinct().toArray();
  }

  /** One plane, with 1 in any of the ROIs and 0 elsewhere. */
  public Raster mask(int width, int height) {
    double[] mask = new double[width * height];
    rois.forEach(roi -> Arrays.stream(pixels(roi, width, height)).forEach(p -> mask[p] = 1));
    return Raster.of("selection", Images.wrap(mask, new Grid(width, height)));
  }

  /** The values along the one line, a pixel apart, as Plot Profile gives them. */
  public double[] profile(Raster image, int plane) {
    ImagePlus one = Pixels.toImageJ(image.only(plane).calibrated(new Calibration()), false);
    one.setRoi((Roi) rois.get(0).clone());
    double[] values = new ProfilePlot(one).getProfile();
    Checks.require(
        values != null && values.length > 1,
        "The line is too short for a profile; draw a longer one.");
    return Objects.requireNonNull(values);
  }

  /** The length of that line, in the image's unit. */
  public double length(Raster image) {
    double[] voxel = PhysicalUnits.voxel(image.calibration);
    Roi line = rois.get(0);
    FloatPolygon points =
        line instanceof Line ? ((Line) line).getFloatPoints() : line.getFloatPolygon();
    float[] xs = points.xpoints;
    float[] ys = points.ypoints;
    return IntStream.range(1, points.npoints)
        .mapToDouble(
            k -> Math.hypot(voxel[0] * (xs[k] - xs[k - 1]), voxel[1] * (ys[k] - ys[k - 1])))
        .sum();
  }
}
