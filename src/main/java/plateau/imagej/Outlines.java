package plateau.imagej;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import plateau.array.Checks;
import plateau.io.Raster;
import plateau.monitor.Monitor;

/** The outline of each label in each plane, as ROIs. */
public final class Outlines {
  /** ImageJ grows sluggish beyond this many ROIs. */
  private static final int MOST = 200_000;

  private Outlines() {}

  /**
   * Each is named by its label and, in a stack, placed on its plane: in every channel if they are
   * {@code shared}.
   */
  public static Selection of(Raster labels, boolean shared, Monitor monitor) {
    List<Roi> rois = new ArrayList<>();
    for (int plane = 0; plane < labels.planes(); plane++) {
      double[] values = labels.plane(plane);
      for (Map.Entry<Integer, Rectangle> box : boxes(values, labels.width()).entrySet()) {
        monitor.check();
        Checks.require(
            rois.size() < MOST,
            "There are over " + MOST + " outlines; raise factor or smallest, or use labels.");
        Roi roi = trace(values, labels.width(), box.getKey(), box.getValue());
        roi.setName("label" + box.getKey() + (labels.planes() > 1 ? "-" + (plane + 1) : ""));
        place(roi, labels, plane, shared);
        rois.add(roi);
      }
    }
    return new Selection(rois);
  }

  /** ImageJ ignores the frame of an ROI on a plain stack, and goes by the plane's number. */
  private static void place(Roi roi, Raster labels, int plane, boolean shared) {
    int rest = plane / labels.channels();
    boolean plain = !shared && labels.planes() == Math.max(labels.slices(), labels.frames());
    if (labels.planes() > 1 && plain) {
      roi.setPosition(plane + 1);
    } else if (labels.planes() > 1) {
      int channel = shared ? 0 : plane % labels.channels() + 1;
      roi.setPosition(channel, rest % labels.slices() + 1, rest / labels.slices() + 1);
    }
  }

  private static SortedMap<Integer, Rectangle> boxes(double[] labels, int width) {
    SortedMap<Integer, Rectangle> boxes = new TreeMap<>();
    for (int p = 0, end = 1; p < labels.length; p = end++) {
      while (end % width != 0 && labels[end] == labels[p]) {
        end++;
      }
      if (labels[p] > 0) {
        boxes.merge(
            (int) labels[p], new Rectangle(p % width, p / width, end - p, 1), Rectangle::union);
      }
    }
    return boxes;
  }

  private static Roi trace(double[] labels, int width, int label, Rectangle box) {
    ByteProcessor mask = new ByteProcessor(box.width, box.height);
    for (int p = 0; p < box.width * box.height; p++) {
      mask.set(p, labels[(box.y + p / box.width) * width + box.x + p % box.width] == label ? 1 : 0);
    }
    mask.setThreshold(1, 1, ImageProcessor.NO_LUT_UPDATE);
    Roi roi = new ThresholdToSelection().convert(mask);
    roi.setLocation(box.x, box.y);
    return roi;
  }

  public static void overlay(Selection outlines, ImagePlus image) {
    Overlay overlay = new Overlay();
    outlines.rois.forEach(roi -> overlay.add((Roi) roi.clone()));
    image.setOverlay(overlay);
  }

  /** An overlay of points, in pixels. */
  public static void mark(ImagePlus image, double[] xs, double[] ys) {
    Overlay overlay = new Overlay();
    for (int k = 0; k < xs.length; k++) {
      overlay.add(new PointRoi(xs[k], ys[k], "small yellow circle"), "spot" + (k + 1));
    }
    image.setOverlay(overlay);
  }
}
