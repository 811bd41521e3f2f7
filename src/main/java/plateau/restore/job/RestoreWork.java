package plateau.restore.job;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Optional;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Memory;
import plateau.array.MissingSamples;
import plateau.array.Vectors;
import plateau.imagej.Selection;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.measure.RegionTable;
import plateau.measure.SolvedImage;
import plateau.measure.Visibility;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.operator.Differences;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.OptionValues;
import plateau.potts.MemoryEstimate;
import plateau.restore.BlockContext;
import plateau.restore.ImageRestoration;
import plateau.restore.ImagingModel;
import plateau.result.SolveResult;
import plateau.result.Summary;
import plateau.run.Layer;
import plateau.run.Piece;
import plateau.run.ResultKeys;
import plateau.run.Run;
import plateau.run.SolverKeys;
import plateau.run.Work;
import plateau.settings.Channels;
import plateau.settings.LossType;
import plateau.settings.Settings;
import plateau.settings.Shells;

/** An image to restore, as its time points or slices. Only a mask's bounding box is solved. */
public final class RestoreWork implements Work {
  /** How many slices around the current one a preview of a volume takes. */
  private static final int SLAB = 9;

  /** The room around a mask besides the blur's size, so that its rim has all its neighbours. */
  private static final int MARGIN = 2;

  final Raster image;
  final Settings settings;
  final boolean volume;
  final int guide;
  final int[] blur;

  private final Run run;
  final ImagingModel model;
  private final Optional<Raster> mask;
  private final Rectangle box;

  RestoreWork(Run run) {
    this.run = run;
    OptionValues values = run.values();
    Settings given = SolverKeys.readForImages(run).withChannels(values.get(SolverKeys.CHANNELS));
    ScanFile input = values.scan(RestorePipeline.INPUT);
    image = input.frames;
    volume = values.get(ImagingKeys.STACK) == ImagingKeys.Stack.VOLUME && image.slices() > 1;
    if (volume && input.header().has(ScanHeader.Fact.UNKNOWN_DEPTH)) {
      run.warn(WarningCode.UNKNOWN_DEPTH);
    }
    run.note(Finding.ONE_CHANNEL, image.channels() == 1);
    run.note(Finding.ONE_SLICE, image.slices() == 1);
    run.note(Finding.ONE_ROW, !volume && Math.min(image.width(), image.height()) == 1);
    model = ImagingKeys.read(run, image);
    guide = model.guide();
    blur = model.blurSize(image.width(), image.height(), depth());
    // Without a blur, the residual that the ranges of fractions need is a difference.
    boolean residual = given.residual() || (isBlurred() && ResultKeys.wantsFractions(run));
    settings =
        ResultKeys.withSmallest(
            given.withResidual(residual), values, RegionTable.size(image, volume));
    mask = Masks.read(run, image);
    box = mask.map(Masks::bounds).map(this::widened).orElse(whole());
  }

  private Rectangle whole() {
    return new Rectangle(image.width(), image.height());
  }

  private Rectangle widened(Rectangle inner) {
    Rectangle wider = new Rectangle(inner);
    wider.grow(MARGIN + blur[0], MARGIN + blur[1]);
    return wider.intersection(whole());
  }

  private int depth() {
    return volume ? image.slices() : 1;
  }

  @Override
  public Raster like(Layer layer) {
    int channels =
        layer == Layer.LABELS && settings.channels() != Channels.SEPARATE ? 1 : image.channels();
    return image
        .shaped(channels, image.slices(), image.frames())
        .titled(Run.title(image.title(), "plateau"));
  }

  @Override
  public Optional<Raster> drawn(Option<?> option) {
    return mask.filter(
        inside ->
            option.is(Masks.KEY)
                && !run.values().path(option).isPresent()
                && !Masks.drawn(run.values()).isEmpty());
  }

  @Override
  public int pieces() {
    return image.slices() / depth() * image.frames();
  }

  @Override
  public double need() {
    return need(interval(0)) + (box.equals(whole()) ? 0 : 16.0 * image.width() * image.height());
  }

  double need(Interval part) {
    double[] size = Arrays.stream(Tiling.SPACE).mapToDouble(part::dimension).toArray();
    return MemoryEstimate.ofImage(size, image.channels(), blur, settings);
  }

  private Interval interval(Rectangle area, int top, int slices, int frame) {
    return Intervals.createMinSize(
        area.x, area.y, 0, top, frame, area.width, area.height, image.channels(), slices, 1);
  }

  Interval interval(int piece) {
    return interval(
        box, piece * depth() % image.slices(), depth(), piece * depth() / image.slices());
  }

  private static RandomAccessibleInterval<DoubleType> within(Raster mask, Interval part) {
    return Views.interval(Views.extendBorder(mask.view()), part);
  }

  /**
   * A result of these data, for measuring. Objects are outlined on the data, whose seams and faint
   * edges a flat fit loses, unless outliers or a blur had to be taken out.
   */
  SolvedImage solved(Raster result, Raster data) {
    SolvedImage solved = new SolvedImage(result);
    solved.volume = volume;
    solved.stacked = volume;
    solved.separate = settings.channels() == Channels.SEPARATE;
    solved.channel = Math.max(0, guide);
    boolean robust = settings.loss() == LossType.L1 || settings.loss() == LossType.HUBER;
    solved.data = isBlurred() || robust || !settings.hasRegions() ? result : data;
    return solved;
  }

  Visibility visibility(SolvedImage solved, @Nullable Raster residual) {
    Raster.Source difference =
        (plane, rows) -> Vectors.sum(image.rows(plane, rows), -1, solved.image.rows(plane, rows));
    return Visibility.ofImage(
        solved,
        residual == null ? image.from(difference) : residual,
        model.spread(image.width(), image.height(), depth()));
  }

  /** What shells=auto has come to in a result. */
  Shells shells(Summary summary) {
    return settings.shells() != Shells.AUTO
        ? settings.shells()
        : summary.warns(WarningCode.TEXTURED) ? Shells.REMOVE : Shells.KEEP;
  }

  boolean isBlurred() {
    return blur[0] * blur[1] * blur[2] > 1;
  }

  Differences differences(Interval part) {
    return differences(Tiling.grid(part));
  }

  /** A channel of a part, with NaN outside the mask. */
  double[] samples(Interval part, int channel) {
    return masked(Tiling.channel(part, channel), Double.NaN);
  }

  /** How many samples are missing inside the mask. */
  int missing(Interval part) {
    return MissingSamples.count(masked(part, 0));
  }

  private double[] masked(Interval part, double outside) {
    double[] samples = image.read(part);
    mask.map(inside -> Images.copy(within(inside, part)))
        .ifPresent(
            inside -> Arrays.setAll(samples, p -> Math.abs(inside[p]) > 0 ? samples[p] : outside));
    return samples;
  }

  Differences differences(Grid grid) {
    return model.differences(grid, settings);
  }

  SolveResult restore(Interval part, Settings with, Monitor monitor) {
    return restore(part, with, null, monitor);
  }

  SolveResult restore(Interval part, Settings with, @Nullable BlockContext block, Monitor monitor) {
    ImagingModel own = model.copy();
    own.block = block;
    own.mask = mask.map(inside -> within(inside, part)).orElse(null);
    return ImageRestoration.solve(image.view(part), own, with, monitor);
  }

  @Override
  public Piece solve(int piece, Monitor monitor) {
    SolveResult result = restore(interval(piece), settings, monitor);
    if (!result.summary.fit().isPresent()) {
      result.summary.warnings.clear();
      result.summary.warnings.add(WarningCode.EMPTY_PART.with("Image", piece + 1));
    }
    return Piece.of(result, (layer, part) -> Raster.of("", placed(layer, part)));
  }

  /** A piece's layer within the whole width and height. */
  private RandomAccessibleInterval<? extends RealType<?>> placed(
      Layer layer, RandomAccessibleInterval<? extends RealType<?>> part) {
    if (box.equals(whole())) {
      return part;
    }
    RandomAccessibleInterval<DoubleType> values =
        Converters.convert(part, (in, out) -> out.set(in.getRealDouble()), new DoubleType());
    Interval planes = Tiling.between(part, 0, -box.x, image.width() - 1L - box.x);
    return Views.interval(
        Views.extendValue(values, layer == Layer.LABELS ? 0 : Double.NaN),
        Tiling.between(planes, Tiling.Y, -box.y, image.height() - 1L - box.y));
  }

  private int slice() {
    return run.values().window().map(window -> window.getZ() - 1).orElse(image.slices() / 2);
  }

  /** The selection, or else the middle up to that side, on the slices around the current one. */
  Interval around(int side) {
    Optional<ImagePlus> window = run.values().window();
    Selection drawn = window.map(Selection::on).orElse(Selection.NONE).areas();
    Rectangle area =
        new Rectangle(
            drawn.isEmpty()
                ? box
                : widened(Masks.bounds(drawn.mask(image.width(), image.height()))));
    int most = drawn.isEmpty() ? side : Integer.MAX_VALUE;
    area.grow(
        -Math.max(0, area.width - Math.max(most, blur[0])) / 2,
        -Math.max(0, area.height - Math.max(most, blur[1])) / 2);
    int slices = Math.min(depth(), Math.max(SLAB, blur[2]));
    int top =
        volume ? Math.max(0, Math.min(image.slices() - slices, slice() - slices / 2)) : slice();
    Interval part = interval(area, top, slices, window.map(shown -> shown.getT() - 1).orElse(0));
    Memory.require(need(part), "The solve", "select a smaller part");
    return part;
  }

  /** The current slice, in each channel, of what has been made of such a part. */
  Raster shown(Interval part, RandomAccessibleInterval<? extends RealType<?>> made) {
    Raster slab = Raster.of(like(Layer.IMAGE).title(), made);
    int first =
        slab.index(
            0, (int) Vectors.clamp((double) (slice() - part.min(3)), 0, slab.slices() - 1), 0);
    return slab.shaped(slab.channels(), 1, 1)
        .from((channel, rows) -> slab.rows(first + channel, rows))
        .calibrated(image.calibration);
  }
}
