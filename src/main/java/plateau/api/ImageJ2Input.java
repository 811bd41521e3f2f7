package plateau.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import plateau.array.ImgPlusAxes;
import plateau.array.ImgPlusAxes.Axis;
import plateau.array.LengthUnits;
import plateau.ct.ScanLayout;
import plateau.ct.ScanSettings;
import plateau.restore.ImagingModel;
import plateau.result.SolveResult;

/**
 * Fills in, from the axes of an ImgPlus or a Dataset, what the caller has not stated, and makes the
 * result one of the same kind. Any other image changes nothing.
 */
final class ImageJ2Input {
  private final @Nullable ImgPlusAxes own;

  ImageJ2Input(RandomAccessibleInterval<?> image) {
    own = ImgPlusAxes.of(image).orElse(null);
  }

  ImagingModel complete(ImagingModel stated) {
    if (own == null) {
      return stated;
    }
    ImagingModel model = stated.copy();
    String letters = own.letters();
    model.axes = stated.axes == null ? letters : stated.axes;
    if (!stated.statesVoxel && model.axes.length() == letters.length()) {
      model.voxel = voxel(own, model.axes);
    }
    RandomAccessibleInterval<? extends RealType<?>> mask = stated.mask;
    if (mask != null) {
      ImgPlusAxes.of(mask)
          .ifPresent(axes -> model.mask = ImgPlusAxes.arrange(mask, axes.letters(), letters));
    }
    return model;
  }

  /**
   * The sides along the axes that the letters call x, y and z, in the unit of the first. One that
   * is no length is as long as the first, and an uncalibrated one is 1, as in ImageJ.
   */
  private static double[] voxel(ImgPlusAxes own, String letters) {
    Axis first = own.axes().get(Math.max(0, letters.indexOf('x')));
    return "xyz"
        .chars()
        .map(letters::indexOf)
        .mapToObj(
            d -> d >= 0 && "xyz".indexOf(own.axes().get(d).letter) >= 0 ? own.axes().get(d) : first)
        .mapToDouble(
            axis ->
                Double.isNaN(axis.scale)
                    ? 1
                    : Math.abs(axis.scale) * LengthUnits.ratio(axis.unit, first.unit))
        .toArray();
  }

  /**
   * Steps run along Time, or else along the first axis but Channel, and only channels may share
   * them. Empty if the image has neither axis.
   */
  Optional<String> traceLetters() {
    if (own == null || (own.time() < 0 && own.letters().indexOf('c') < 0)) {
      return Optional.empty();
    }
    StringBuilder letters = new StringBuilder(own.letters().replaceAll("[^c]", "t"));
    letters.setCharAt(own.time() >= 0 ? own.time() : Math.max(0, letters.indexOf("t")), 'x');
    return Optional.of(letters.toString());
  }

  /** The result has the input's shape. */
  Result alike(SolveResult solved) {
    ImgPlusAxes axes = own;
    return axes == null
        ? new Result(solved)
        : new Result(solved, () -> axes.wrap(solved.image, name(axes, "plateau")));
  }

  /** The axis whose pixels are one bin wide, if the caller gave no pitch and it has a length. */
  private Optional<Axis> bins(ScanSettings stated, boolean isScan) {
    boolean upright =
        isScan
            && (stated.layout == ScanLayout.COLUMNS
                || (stated.layout == ScanLayout.PROJECTIONS && stated.horizontalAxis));
    return own == null || stated.statesPitch
        ? Optional.empty()
        : own.axes().stream()
            .filter(
                axis -> axis.letter == (upright ? 'y' : 'x') && LengthUnits.isPhysical(axis.unit))
            .findFirst();
  }

  /** Runs a reconstruction, or else a projection, with the pitch filled in. */
  Result scan(ScanSettings stated, boolean isScan, Function<ScanSettings, SolveResult> job) {
    Optional<Axis> bins = bins(stated, isScan);
    ScanSettings scan = stated.copy();
    bins.ifPresent(axis -> scan.pitch = Math.abs(axis.scale));
    if (isScan && scan.layout == ScanLayout.PROJECTIONS && scan.aspect == 1) {
      bins.ifPresent(axis -> scan.aspect = aspect(axis));
    }
    SolveResult solved = job.apply(scan);
    ImgPlusAxes axes = own;
    if (axes == null) {
      return new Result(solved);
    }
    // A projection's views have no length.
    int views =
        isScan
            ? -1
            : scan.layout == ScanLayout.ROWS ? 1 : scan.layout == ScanLayout.COLUMNS ? 0 : 2;
    List<Axis> made =
        IntStream.range(0, solved.image.numDimensions())
            .mapToObj(
                d ->
                    d == views
                        ? new Axis("xyz".charAt(d), "", 1, 0)
                        : new Axis(
                            "xyz".charAt(d),
                            bins.map(axis -> axis.unit).orElse(""),
                            isScan ? scan.voxel() * (d == 2 ? scan.aspect : 1) : scan.pitch,
                            0))
            .collect(Collectors.toList());
    return new Result(
        solved, () -> axes.wrap(solved.image, name(axes, isScan ? "plateau" : "sinogram"), made));
  }

  private static String name(ImgPlusAxes axes, String suffix) {
    return axes.name().replaceFirst("(?i)\\.[a-z]{3,4}$", "") + "-" + suffix;
  }

  /** A projection's pixel along the rotation axis, over that along the bins. */
  private double aspect(Axis bins) {
    Stream<Axis> all = Objects.requireNonNull(own).axes().stream();
    char other = bins.letter == 'x' ? 'y' : 'x';
    return all.filter(axis -> axis.letter == other && axis.unit.equals(bins.unit))
        .mapToDouble(axis -> Math.abs(axis.scale / bins.scale))
        .findFirst()
        .orElse(1);
  }
}
