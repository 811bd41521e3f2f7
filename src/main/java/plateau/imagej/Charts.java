package plateau.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Plot;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import plateau.array.Vectors;
import plateau.io.LazyStack;
import plateau.measure.Traces;

/** The plots of traces, of their steps, and of a solve's course. */
public final class Charts {
  /** The property that marks an image as one of these, and so as no input. */
  public static final String MARK = "Plateau chart";

  private static final Color DATA = new Color(0x8C96A0);
  private static final Color FIT = new Color(0xD02818);
  private static final Color BARS = new Color(0x4878B0);

  // In pixels: a wide frame, or two narrow ones, fit a laptop's screen beside a dialog.
  private static final int WIDE = 620;
  private static final int NARROW = 340;
  private static final int HIGH = 240;
  private static final int BINS = 30;

  private Charts() {}

  /** Refuses before the work, on a Java that cannot draw text. */
  public static void requireFonts(String key) {
    try {
      new ByteProcessor(1, 1).getStringWidth("x");
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new IllegalArgumentException(
          key
              + " needs fonts, which this Java lacks; install fontconfig and a font, or leave it"
              + " out.",
          e);
    }
  }

  private static Plot plot(String x, String y, int width, int height) {
    Plot plot = new Plot("", x, y);
    plot.setFrameSize(width, height);
    plot.setFont(Font.PLAIN, 13);
    return plot;
  }

  /** Leaves a margin, so that no line lies on the frame, and a constant trace has a height. */
  private static Plot fitted(Plot plot) {
    plot.setLimitsToFit(false);
    double[] limits = plot.getLimits();
    double margin = Math.max(0.04 * (limits[3] - limits[2]), 1e-5 * Math.abs(limits[3]));
    plot.setLimits(limits[0], limits[1], limits[2] - margin, limits[3] + margin);
    return plot;
  }

  private static Plot trace(Traces traces, int index, double[] fit, int height) {
    Plot plot = plot(traces.axisName, traces.all.get(index).name, WIDE, height);
    plot.setColor(DATA);
    plot.add("line", traces.axis, traces.all.get(index).samples);
    plot.setColor(FIT);
    plot.setLineWidth(2);
    plot.add("line", traces.axis, fit);
    plot.setLineWidth(1);
    return fitted(plot);
  }

  private static ImagePlus marked(ImagePlus image, String title) {
    image.setTitle(title);
    image.setProperty(MARK, MARK);
    return image;
  }

  /** A page for each trace, drawn when it is turned to. One trace is a plot that can be zoomed. */
  public static ImagePlus pages(String title, Traces traces, List<double[]> fits) {
    ImagePlus first = trace(traces, 0, fits.get(0), HIGH).getImagePlus();
    if (fits.size() == 1) {
      return marked(first, title);
    }
    IntFunction<ImageProcessor> page = k -> trace(traces, k, fits.get(k), HIGH).getProcessor();
    ImageStack pages = new LazyStack(first.getWidth(), first.getHeight(), fits.size(), page);
    for (int k = 0; k < fits.size(); k++) {
      pages.setSliceLabel(traces.all.get(k).name, k + 1);
    }
    return marked(new ImagePlus(title, pages), title);
  }

  /** The traces that have these fits, one above the other. */
  public static ImagePlus firstFew(String title, Traces traces, List<double[]> fits) {
    Montage panels = new Montage(0);
    for (int k = 0; k < fits.size(); k++) {
      panels
          .add(trace(traces, k, fits.get(k), fits.size() > 1 ? HIGH / 2 : HIGH).getProcessor(), "")
          .newRow();
    }
    return marked(panels.picture(title), title);
  }

  /** The first few traces, each with its fit and, below that, its residual. */
  public static ImagePlus withResiduals(
      String title, Traces traces, List<double[]> fits, List<double[]> residuals) {
    Montage panels = new Montage(0);
    for (int k = 0; k < residuals.size(); k++) {
      Plot rest = plot(traces.axisName, "residual", WIDE, HIGH / 3);
      rest.setColor(DATA);
      rest.add("line", traces.axis, residuals.get(k));
      panels.add(trace(traces, k, fits.get(k), HIGH).getProcessor(), "").newRow();
      panels.add(fitted(rest).getProcessor(), "").newRow();
    }
    return marked(panels.picture(title), title);
  }

  private static ImagePlus pair(String title, Plot left, Plot right) {
    return marked(
        new Montage(0).add(left.getProcessor(), "").add(right.getProcessor(), "").picture(title),
        title);
  }

  public static ImagePlus histograms(String title, double[] counts, double[] sizes) {
    double most = Vectors.maxAbs(counts);
    double low = Math.min(0, Arrays.stream(sizes).min().orElse(-1));
    double high = Math.max(0, Arrays.stream(sizes).max().orElse(1));
    Plot left = plot("steps in a trace", "traces", NARROW, HIGH);
    Plot right = plot("size of a step", "steps", NARROW, HIGH);
    histogram(left, counts, -0.5, Math.ceil((most + 1) / BINS), (int) Math.min(BINS, most + 2));
    histogram(right, sizes, low, (high - low) / (BINS - 1), BINS);
    return pair(title, left, right);
  }

  /**
   * Of equivalent diameters: by number, and by the share of the area or volume, whose power is
   * given.
   */
  public static ImagePlus sizes(String title, double[] diameters, int power, String unit) {
    int bins = (int) Vectors.clamp(2 * Math.sqrt(diameters.length), 10, BINS);
    double width = (diameters.length == 0 ? 1 : Vectors.maxAbs(diameters)) / (bins - 0.5);
    double[] counts = new double[bins];
    double[] shares = new double[bins];
    double all = Arrays.stream(diameters).map(d -> Math.pow(d, power)).sum();
    for (double diameter : diameters) {
      counts[(int) (diameter / width)]++;
      shares[(int) (diameter / width)] += 100 * Math.pow(diameter, power) / all;
    }
    String axis = "equivalent diameter (" + unit + ")";
    Plot left = plot(axis, "number", NARROW, HIGH);
    Plot right = plot(axis, power == 2 ? "% of the area" : "% of the volume", NARROW, HIGH);
    bars(left, counts, 0, width);
    bars(right, shares, 0, width);
    return pair(title, left, right);
  }

  private static void histogram(Plot plot, double[] values, double start, double width, int bins) {
    double[] heights = new double[bins];
    Arrays.stream(values)
        .forEach(value -> heights[(int) Math.min(bins - 1, (value - start) / width)]++);
    bars(plot, heights, start, width);
  }

  private static void bars(Plot plot, double[] heights, double start, double width) {
    int bins = heights.length;
    plot.setColor(BARS, BARS);
    plot.add("separated bar", Vectors.of(bins, k -> start + (k + 0.5) * width), heights);
    plot.setLimits(start, start + bins * width, 0, 1.05 * Math.max(1, Vectors.maxAbs(heights)));
  }

  private static Plot course(String x, String y, double[] values) {
    Plot plot = plot(x, y, NARROW, HIGH);
    double[] places = IntStream.rangeClosed(1, values.length).asDoubleStream().toArray();
    plot.setColor(BARS, BARS);
    plot.add(values.length > 60 ? "line" : "connected circle", places, values);
    return fitted(plot);
  }

  public static ImagePlus convergence(String title, double[] energies, double[] stationarities) {
    double[] logs = Vectors.map(stationarities, value -> Math.log10(Math.max(1e-16, value)));
    Plot energy = course("stage", "energy", energies);
    return pair(title, energy, course("stage", "stationarity (log10)", logs));
  }

  public static ImagePlus views(String title, double[] residuals) {
    return marked(course("view", "RMS residual", residuals).getImagePlus(), title);
  }
}
