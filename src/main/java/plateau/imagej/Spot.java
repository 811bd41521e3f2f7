package plateau.imagej;

import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.io.Raster;
import plateau.io.table.Numbers;

/** The pixels of a movie that make one trace. */
public final class Spot {
  public final String name;
  final int[] pixels;
  private final int width;

  private Spot(String name, int[] pixels, int width) {
    this.name = name;
    this.pixels = pixels;
    this.width = width;
  }

  public static Spot whole(Raster movie) {
    return new Spot(
        "whole frame", IntStream.range(0, movie.width() * movie.height()).toArray(), movie.width());
  }

  /** Each point becomes a disc of the radius, in pixels. */
  public static List<Spot> of(Selection selection, double radius, Raster movie) {
    Checks.require(radius >= 0, "radius is " + radius + "; give 0 or more pixels.");
    List<Spot> spots = new ArrayList<>();
    for (Roi roi : selection.rois) {
      boolean unnamed = roi.getName() == null || roi.getName().isEmpty();
      String name = unnamed ? "roi" + (selection.rois.indexOf(roi) + 1) : roi.getName();
      if (roi.getType() == Roi.POINT) {
        FloatPolygon points = roi.getFloatPolygon();
        for (int k = 0; k < points.npoints; k++) {
          int[] disc = disc(points.xpoints[k], points.ypoints[k], radius, movie);
          spots.add(
              new Spot(points.npoints == 1 ? name : name + "-" + (k + 1), disc, movie.width()));
        }
      } else {
        spots.add(
            new Spot(name, Selection.pixels(roi, movie.width(), movie.height()), movie.width()));
      }
    }
    return spots;
  }

  /** The radius is at least 0.71, half a pixel's diagonal, so that no disc is empty. */
  private static int[] disc(double x, double y, double given, Raster movie) {
    double radius = Math.max(given, 0.71);
    int right = (int) Math.min(movie.width(), x + radius + 1);
    int bottom = (int) Math.min(movie.height(), y + radius + 1);
    IntStream.Builder pixels = IntStream.builder();
    for (int row = (int) Math.max(0, y - radius); row < bottom; row++) {
      for (int column = (int) Math.max(0, x - radius); column < right; column++) {
        if ((column - x) * (column - x) + (row - y) * (row - y) <= radius * radius) {
          pixels.add(row * movie.width() + column);
        }
      }
    }
    return pixels.build().toArray();
  }

  /** One for each label above 0, in their order. */
  public static List<Spot> ofLabels(Raster labels, Raster movie) {
    boolean sized = labels.width() == movie.width() && labels.height() == movie.height();
    Checks.require(
        labels.planes() == 1 && sized,
        "rois is the image \"%s\"; give one plane of labels, of the movie's size.",
        labels.title());
    double[] values = labels.plane(0);
    SortedMap<Double, IntStream.Builder> members = new TreeMap<>();
    for (int p = 0; p < values.length; p++) {
      if (values[p] > 0) {
        members.computeIfAbsent(values[p], label -> IntStream.builder()).add(p);
      }
    }
    Checks.require(
        !members.isEmpty(), "The label image of rois is empty; give one with labels above 0.");
    List<Spot> spots = new ArrayList<>();
    for (Map.Entry<Double, IntStream.Builder> member : members.entrySet()) {
      String name = "label" + Numbers.format(member.getKey());
      spots.add(new Spot(name, member.getValue().build().toArray(), movie.width()));
    }
    return spots;
  }

  /** The pixels within that distance of any of this one's, and not among those taken. */
  int[] around(double reach, int height, BitSet taken) {
    BitSet own = new BitSet();
    Arrays.stream(pixels).forEach(own::set);
    BitSet near = (BitSet) own.clone();
    for (int p : pixels) {
      int x = p % width;
      int y = p / width;
      boolean within =
          x > 0 && y > 0 && IntStream.of(-1, 1, -width, width).allMatch(step -> own.get(p + step));
      for (int row = Math.max(0, y - (int) reach);
          !within && row <= Math.min(height - 1, y + (int) reach);
          row++) {
        int half = (int) Math.sqrt(reach * reach - (row - y) * (row - y));
        near.set(row * width + Math.max(0, x - half), row * width + Math.min(width, x + half + 1));
      }
    }
    near.andNot(taken);
    return near.stream().toArray();
  }

  /** An oval around it, to point it out. */
  public Roi marker() {
    IntSummaryStatistics xs = Arrays.stream(pixels).map(p -> p % width).summaryStatistics();
    IntSummaryStatistics ys = Arrays.stream(pixels).map(p -> p / width).summaryStatistics();
    int across = xs.getMax() - xs.getMin() + 7;
    int down = ys.getMax() - ys.getMin() + 7;
    return pixels.length == 0
        ? new Roi(0, 0, 1, 1)
        : new OvalRoi(xs.getMin() - 3, ys.getMin() - 3, across, down);
  }
}
