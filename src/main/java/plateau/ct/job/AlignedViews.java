package plateau.ct.job;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.ct.ScanLayout;
import plateau.ct.ScanSettings;
import plateau.ct.preprocess.DetectorCorrection;
import plateau.ct.preprocess.ViewTransform;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.io.ScanHeader.Fact;
import plateau.io.table.Numbers;
import plateau.io.table.TableReader;
import plateau.io.text.IniFile;
import plateau.monitor.WarningCode;
import plateau.option.Option;
import plateau.option.OptionValues;
import plateau.run.Run;
import plateau.settings.Content;
import plateau.settings.Exposure;

/** Brings projections into line as they are read, by an IMOD .xf or by their own file's shifts. */
final class AlignedViews implements Raster.Source {
  static final Option<String> KEY =
      Option.of(Option.Kind.PATH_OR_TEXT, "align", "Align the views")
          .help(
              "auto fits each view's shift along the detector, for a sample that moved; an IMOD .xf"
                  + " file moves and turns each projection. Left out, the shifts in a scanner's"
                  + " file are applied.")
          .preset("none")
          .words("none", "auto")
          .that(Option.Trait.OPEN);

  /** A tilt axis that is so many degrees off is beyond what the diagnosis looks for. */
  private static final double UPRIGHT = 2;

  private final Raster frames;
  private final Grid to;
  private final List<ViewTransform> transforms = new ArrayList<>();
  private final Exposure exposure;

  /**
   * The mean flat and dark, which belong to the detector and do not move; empty if there is none.
   */
  private final double[] flat;

  private final double[] dark;

  private AlignedViews(Raster frames, double[] lines, Exposure exposure, boolean inverted) {
    this.frames = frames;
    this.exposure = exposure;
    flat = mean(exposure.flat());
    dark = mean(exposure.dark());
    Grid from = new Grid(frames.width(), frames.height());
    // As in IMOD's etomo, a view that makes a quarter turn swaps its sides.
    boolean turns = Math.abs(lines[1]) > Math.abs(lines[0]) && flat.length + dark.length == 0;
    to = turns ? new Grid(frames.height(), frames.width()) : from;
    for (int view = 0; view < frames.planes(); view++) {
      transforms.add(
          new ViewTransform(
              Vectors.channel(lines, view, ViewTransform.NUMBERS), from, to, inverted));
    }
  }

  /** The frames themselves if nothing moves them. */
  static Raster of(Run run, ScanFile file, ScanSettings scan, Exposure exposure) {
    OptionValues values = run.values();
    ScanHeader header = file.header();
    Raster frames = file.frames.plain(Option.INPUT);
    boolean listed = !KEY.isWord(values.text(KEY));
    boolean projections = scan.layout == ScanLayout.PROJECTIONS;
    Checks.require(
        !listed || values.path(KEY).isPresent(),
        "align is \"%s\"; give none, auto, or the path of an .xf file.",
        values.text(KEY));
    Checks.require(
        !listed || projections, "An .xf file aligns projections; set layout=projections.");
    boolean refused = values.isStated(KEY) && values.is(KEY, "none");
    Optional<double[]> lines =
        listed
            ? Optional.of(read(new File(values.text(KEY)), frames.planes()))
            : projections && !refused ? ofFile(run, frames, header) : Optional.empty();
    run.report().source(KEY, values.isStated(KEY) ? "key" : lines.isPresent() ? "file" : "default");
    if (!lines.isPresent()) {
      checkTiltAxis(run, header, scan);
      return frames;
    }
    AlignedViews views =
        new AlignedViews(frames, lines.get(), exposure, header.has(Fact.INVERTED_IN_IMOD));
    return Raster.blank(frames.title(), views.to.size(0), views.to.size(1), 1, frames.planes())
        .calibrated(frames.calibration)
        .from(views);
  }

  private static Optional<double[]> ofFile(Run run, Raster frames, ScanHeader header) {
    return header.has(Fact.DRIFT)
        ? ListedDrift.transforms(run, frames, header)
        : header.transforms();
  }

  private static void checkTiltAxis(Run run, ScanHeader header, ScanSettings scan) {
    double off =
        Math.abs(
            Math.IEEEremainder(
                header.tiltAxis().orElse(Double.NaN) - (scan.horizontalAxis ? 90 : 0), 180));
    if (off > UPRIGHT && !scan.roll.isPresent()) {
      run.warn(WarningCode.TILT_AXIS, Numbers.rounded(off, 3));
    }
  }

  private static double[] read(File file, int views) {
    List<String> lines = TableReader.lines(KEY.key, file);
    Checks.require(
        lines.size() == views,
        "The align file %s has %s lines, but the scan has %s views; give the .xf of this stack.",
        file,
        lines.size(),
        views);
    return Vectors.join(
        views,
        view -> {
          String line = lines.get(view);
          // A comma parts the numbers only if they have points.
          String[] words = line.split(line.contains(".") ? "[\\s,;]+" : "[\\s;]+", -1);
          double[] numbers =
              Vectors.of(words.length, k -> IniFile.parse(words[k]).orElse(Double.NaN));
          Checks.require(
              numbers.length == ViewTransform.NUMBERS
                  && Arrays.stream(numbers).allMatch(number -> Math.abs(number) < 1e9)
                  && Math.abs(ViewTransform.determinant(numbers)) > 1e-6,
              "The align file %s has \"%s\" for view %s; write A11 A12 A21 A22 DX DY, as in 1 0 0 1"
                  + " 2.5 -3.",
              file,
              line,
              view + 1);
          return numbers;
        });
  }

  /** One of another size is refused later, where the counts are corrected. */
  private double[] mean(Optional<RandomAccessibleInterval<? extends RealType<?>>> exposures) {
    Raster stack = exposures.map(image -> Raster.of("", image)).orElse(null);
    if (stack == null || stack.width() != frames.width() || stack.height() != frames.height()) {
      return new double[0];
    }
    double[] mean = new double[stack.width() * stack.height()];
    for (int plane = 0; plane < stack.planes(); plane++) {
      Vectors.add(mean, 1.0 / stack.planes(), stack.plane(plane), mean);
    }
    return mean;
  }

  /** The transmission is moved, and then turned back into counts under the flat that is there. */
  @Override
  public double[] rows(int plane, int[] rows) {
    ViewTransform transform = transforms.get(plane);
    int[] needs = transform.needs(rows);
    double[] source = frames.rows(plane, needs);
    boolean counts = exposure.content() == Content.COUNTS;
    for (int i = 0, width = frames.width(); counts && i < source.length; i++) {
      int pixel = needs[i / width] * width + i % width;
      source[i] =
          DetectorCorrection.isSaturated(source[i], exposure)
              ? Double.NaN
              : (source[i] - dark(pixel)) / gain(pixel);
    }
    double[] values = transform.rows(rows, needs, source);
    for (int i = 0, width = to.size(0); counts && i < values.length; i++) {
      int pixel = rows[i / width] * width + i % width;
      values[i] = values[i] * gain(pixel) + dark(pixel);
    }
    return values;
  }

  private double dark(int pixel) {
    return dark.length == 0 ? 0 : dark[pixel];
  }

  private double gain(int pixel) {
    return flat.length == 0
        ? 1
        : flat[pixel] > dark(pixel) ? flat[pixel] - dark(pixel) : Double.NaN;
  }
}
