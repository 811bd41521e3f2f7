package plateau.sample.job;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.ct.ForwardProjection;
import plateau.ct.ScanLayout;
import plateau.ct.ScanSettings;
import plateau.imagej.Outlines;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.text.Angles;
import plateau.option.Option;
import plateau.option.OptionList;
import plateau.run.CommonKeys;
import plateau.run.Pipeline;
import plateau.run.Run;
import plateau.sample.Bleaching;
import plateau.sample.Specimens;

/** The command samples: generates data to try the plugin on. Its numbers only stage the scenes. */
public final class SamplesPipeline implements Pipeline {
  /**
   * The property of a sample that holds the command that suits it, a space, and the keys that its
   * dialog starts from.
   */
  public static final String HINT = "Plateau hint";

  private static final double BEAM = 20_000;
  private static final double DARK = 100;

  @Override
  public OptionList options() {
    return OptionList.of(Sample.KEY).and(CommonKeys.writing(".tif"));
  }

  @Override
  public void run(Run run) {
    Sample chosen = run.values().get(Sample.KEY);
    if (chosen == Sample.COUNTS) {
      counts(run);
    } else if (chosen == Sample.CONE) {
      cone(run);
    } else if (chosen == Sample.TILT) {
      tilt(run);
    } else if (chosen == Sample.BLEACHING) {
      bleaching(run);
    } else if (chosen == Sample.NUCLEI) {
      nuclei(run);
    } else {
      String name = Option.word(chosen);
      run.show("truth", Pixels.toImageJ(Raster.of(name + "-truth", chosen.truth()), false));
      boolean scan = chosen.views() > 0;
      Raster data = Raster.of(name + (scan ? "-sinogram" : "-noisy"), chosen.data());
      hand(run, data, false, scan ? "ct " : "restore ", image -> {});
    }
  }

  private static void hand(
      Run run, Raster data, boolean counted, String hint, Consumer<ImagePlus> finish) {
    run.image(
        CommonKeys.OUTPUT,
        data,
        (pixels, virtual) -> {
          ImagePlus plain = counted ? Pixels.counts(pixels) : Pixels.toImageJ(pixels, false);
          ImagePlus image = Pixels.composite(plain, null);
          image.setProperty(HINT, hint);
          finish.accept(image);
          return image;
        });
  }

  private static Raster stack(
      String title, double[] values, int width, int height, String unit, double... voxel) {
    Calibration calibration = new Calibration();
    calibration.setUnit(unit);
    calibration.pixelWidth = voxel[0];
    calibration.pixelHeight = voxel[0];
    calibration.pixelDepth = voxel[voxel.length - 1];
    return Raster.of(
            title, Images.wrap(values, new Grid(width, height, values.length / width / height)))
        .calibrated(calibration);
  }

  private static double[] projections(
      double[] volume, Grid grid, double[] degrees, OptionalDouble center) {
    ScanSettings scan = Sample.scan(degrees, grid.size(0));
    scan.layout = ScanLayout.PROJECTIONS;
    scan.center = center;
    return Images.copy(ForwardProjection.of(Images.wrap(volume, grid), scan).image);
  }

  /** The axis is off the middle, and the beam is uneven. */
  private static void counts(Run run) {
    Grid grid = new Grid(128, 128, 16);
    double[] integrals =
        projections(
            Specimens.core(grid), grid, ScanSettings.evenAngles(40), OptionalDouble.of(66.25));
    int plane = 128 * 16;
    IntToDoubleFunction beam = i -> BEAM * (1 - 0.3 * Math.pow(i % 128 / 64.0 - 1, 2));
    BiFunction<String, double[], Raster> exposures =
        (title, means) ->
            stack(title, Specimens.counted(means, DARK, means.length), 128, 16, "mm", 0.01);
    run.show("dark", Pixels.counts(exposures.apply("core-darks", Vectors.filled(4 * plane, 4))));
    run.show("flat", Pixels.counts(exposures.apply("core-flats", Vectors.of(20 * plane, beam))));
    double[] means =
        Vectors.of(
            integrals.length,
            i -> 4 + beam.applyAsDouble(i) * StrictMath.exp(-0.02 * integrals[i]));
    String hint =
        "ct layout=projections flat=core-flats dark=core-darks center=auto materials=3"
            + " show=fractions";
    hand(run, exposures.apply("core", means), true, hint, image -> {});
  }

  /** The core is longer than the detector is high, and the axis is off the middle. */
  private static void cone(Run run) {
    Grid grid = new Grid(64, 64, 60);
    String angles = "0:15:345";
    ScanSettings scan = Sample.scan(Angles.read(angles), grid.size(0));
    scan.layout = ScanLayout.PROJECTIONS;
    scan.center = OptionalDouble.of(32.75);
    scan.cone = true;
    scan.pitch = 0.4;
    scan.setFan(20, 80);
    RandomAccessibleInterval<DoubleType> whole =
        ForwardProjection.of(Images.wrap(Specimens.core(grid), grid), scan).image;
    double[] integrals =
        Images.copy(Views.zeroMin(Views.interval(whole, Intervals.expand(whole, -6, 1))));
    double[] means = Vectors.map(integrals, integral -> BEAM * StrictMath.exp(-0.4 * integral));
    String hint =
        "ct layout=projections angles="
            + angles
            + " white=20000 beam=cone sod=20 sdd=80 pitch=0.4 center=auto materials=3"
            + " show=fractions";
    hand(
        run,
        stack("cone", Specimens.counted(means, 0, 1), 64, 48, "mm", 0.4),
        true,
        hint,
        image -> {});
  }

  private static void tilt(Run run) {
    Grid grid = new Grid(96, 48, 32);
    double[] signal =
        projections(
            Specimens.particles(grid), grid, Angles.read("-60:4:60"), OptionalDouble.empty());
    Random random = new Random(1);
    double[] noisy = Vectors.map(signal, value -> 0.5 * value + 0.15 * random.nextGaussian());
    Raster series = stack("particles", noisy, 96, 32, "nm", 0.5);
    String hint =
        "ct layout=projections angles=-60:4:60 size=96x48 reslice=yes objects=bright"
            + " show=labels,table";
    hand(run, series, false, hint, image -> {});
  }

  private static void bleaching(Run run) {
    int frames = 400;
    Bleaching movie = new Bleaching(64, frames);
    Calibration calibration = new Calibration();
    calibration.frameInterval = 0.1;
    int[] sizes = {movie.side, movie.side, 1, 1, frames};
    Raster images =
        new Raster("bleaching", sizes, calibration, Raster.byPlanes(movie.side, movie::frame));
    String hint = "steps direction=down show=pages,table,totals,histograms";
    hand(run, images, true, hint, image -> Outlines.mark(image, movie.xs, movie.ys));
  }

  /** The second channel is dim, and bright where the first is not. */
  private static void nuclei(Run run) {
    Grid grid = new Grid(192, 192, 16);
    double[] truth = Specimens.nuclei(grid);
    int plane = grid.stride(2);
    double[] means = new double[2 * truth.length];
    for (int i = 0; i < means.length; i++) {
      double value = truth[i / plane / 2 * plane + i % plane];
      means[i] = i / plane % 2 == 0 ? 40 + 25 * value : 20 + (value > 0 ? 12 * (1.2 - value) : 0);
    }
    Raster stack =
        stack("nuclei", Specimens.counted(means, DARK, 1), 192, 192, "um", 0.1, 0.4)
            .shaped(2, 16, 1);
    String hint = "restore objects=bright show=labels,table,outlines";
    hand(run, stack, true, hint, image -> image.setPosition(1, 8, 1));
  }

  @Override
  public boolean hasFigures() {
    return false;
  }
}
