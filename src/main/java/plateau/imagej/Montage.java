package plateau.imagej;

import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.io.Raster;

/** Lays out pictures in rows, each above its caption. */
public final class Montage {
  private static final int GAP = 8;
  private static final int CAPTION = 24;

  /** Room for a letter of a caption, in pixels. */
  private static final int LETTER = 8;

  private static final int OUTLINE = 0xFFD700;

  private final int side;
  private final List<ImageProcessor> pictures = new ArrayList<>();
  private final List<String> captions = new ArrayList<>();
  private final List<Point> corners = new ArrayList<>();
  private final Point next = new Point(GAP, GAP);
  private final Dimension size = new Dimension();

  /** Images are scaled so that their longer side has that many pixels. */
  public Montage(int side) {
    this.side = side;
  }

  /** A grey scale that saturates 0.2 % of a plane at each end, much as Enhance Contrast does. */
  public static double[] scaleOf(Raster plane) {
    double[] values = Arrays.stream(plane.plane(0)).filter(Double::isFinite).toArray();
    int spare = values.length / 500;
    if (values.length == 0) {
      return new double[] {0, 1};
    }
    double low = Sorting.select(values, values.length, spare);
    return new double[] {low, Sorting.select(values, values.length, values.length - 1 - spare)};
  }

  /** A grey scale with 0 in its middle. */
  public static double[] centredScaleOf(Raster plane) {
    double reach = Vectors.maxAbs(scaleOf(plane));
    return new double[] {-reach, reach};
  }

  /** The first plane of an image. */
  public Montage add(Raster plane, double[] scale, String caption) {
    double zoom = (double) side / Math.max(plane.width(), plane.height());
    int width = (int) Math.ceil(zoom * plane.width() - 1e-9);
    int height = (int) Math.ceil(zoom * plane.height() - 1e-9);
    return add(grey(plane, scale, width, height), caption);
  }

  /** The same stretched to a square, as a sinogram of few views needs. */
  public Montage addSquare(Raster plane, double[] scale, String caption) {
    return add(grey(plane, scale, side, side), caption);
  }

  private static ImageProcessor grey(Raster plane, double[] scale, int width, int height) {
    double span = scale[1] > scale[0] ? scale[1] - scale[0] : 1;
    double[] greys =
        Vectors.map(
            plane.plane(0), v -> Double.isNaN(v) ? 0 : Vectors.clamp((v - scale[0]) / span, 0, 1));
    ImageProcessor pixels = new FloatProcessor(plane.width(), plane.height(), greys);
    boolean shrinks = width < plane.width() && height < plane.height();
    pixels = shrinks ? pixels.resize(width, height, true) : sampled(pixels, width, height);
    pixels.setMinAndMax(0, 1);
    return pixels.convertToRGB();
  }

  private static ImageProcessor sampled(ImageProcessor pixels, int width, int height) {
    FloatProcessor out = new FloatProcessor(width, height);
    for (int y = 0; y < height; y++) {
      int row = (int) ((y + 0.5) * pixels.getHeight() / height);
      for (int x = 0; x < width; x++) {
        out.setf(x, y, pixels.getf((int) ((x + 0.5) * pixels.getWidth() / width), row));
      }
    }
    return out;
  }

  /** Draws the borders between labels on the last picture. */
  public Montage outline(Raster labels) {
    ImageProcessor picture = pictures.get(pictures.size() - 1);
    int width = picture.getWidth();
    ImageProcessor plane = new FloatProcessor(labels.width(), labels.height(), labels.plane(0));
    ImageProcessor at = sampled(plane, width, picture.getHeight());
    for (int p = 0; p < picture.getPixelCount(); p++) {
      if ((p % width > 0 && at.getf(p) != at.getf(p - 1))
          || (p >= width && at.getf(p) != at.getf(p - width))) {
        picture.set(p, OUTLINE);
      }
    }
    return this;
  }

  /** A picture as it is. */
  public Montage add(ImageProcessor picture, String caption) {
    pictures.add(picture);
    captions.add(caption);
    corners.add(new Point(next));
    next.x += Math.max(picture.getWidth(), caption.isEmpty() ? 0 : side) + GAP;
    size.width = Math.max(size.width, next.x);
    size.height =
        Math.max(size.height, next.y + picture.getHeight() + (caption.isEmpty() ? 0 : CAPTION));
    return this;
  }

  /** A text below all pictures, in lines of their width. */
  public void note(String text) {
    Matcher lines =
        Pattern.compile("(.{1," + Math.max(40, size.width / LETTER) + "})(?: |$)").matcher(text);
    while (lines.find()) {
      pictures.add(new ColorProcessor(1, 0));
      captions.add(lines.group(1));
      corners.add(new Point(GAP, size.height - 2));
      size.height += CAPTION - 4;
    }
  }

  public Montage newRow() {
    next.setLocation(GAP, size.height + GAP);
    return this;
  }

  public ImagePlus picture(String title) {
    ColorProcessor canvas = new ColorProcessor(size.width, size.height + GAP);
    Arrays.fill((int[]) canvas.getPixels(), -1);
    for (int k = 0; k < pictures.size(); k++) {
      Point corner = corners.get(k);
      canvas.insert(pictures.get(k).convertToRGB(), corner.x, corner.y);
      write(
          canvas, captions.get(k), corner.x, corner.y + pictures.get(k).getHeight() + CAPTION - 2);
    }
    return new ImagePlus(title, canvas);
  }

  private static void write(ColorProcessor canvas, String text, int x, int y) {
    try {
      canvas.setColor(Color.BLACK);
      canvas.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
      canvas.setAntialiasedText(true);
      canvas.drawString(text, x, y);
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      // A server's Java often has no fonts; the pictures are still worth having.
      return;
    }
  }
}
