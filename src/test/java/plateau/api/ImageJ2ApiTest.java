package plateau.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.imagej.Dataset;
import net.imagej.DefaultDataset;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.scijava.Context;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.monitor.Monitor;
import plateau.settings.Method;
import plateau.settings.Settings;
import plateau.testing.ImgPluses;

/** The images of ImageJ2 in the API. The oracle is the bare image with everything stated. */
class ImageJ2ApiTest {
  private static final Settings SETTINGS = Settings.defaults().withLambda(0.02).withThreads(1);

  private static RandomAccessibleInterval<DoubleType> noise(long... sizes) {
    Grid grid = new Grid(sizes);
    return Images.wrap(new Random(1).doubles(grid.samples()).toArray(), grid);
  }

  private static double[] restored(
      RandomAccessibleInterval<? extends RealType<?>> image, Imaging imaging) {
    return Images.copy(Plateau.restore(image, imaging, SETTINGS, Monitor.NONE).image());
  }

  @ParameterizedTest
  @CsvSource({"X Y Time, xyt", "X Y Channel, xyc", "Channel X Y, cxy", "X Lifetime Y, xty"})
  void restoreReadsTheAxesUnlessTheyAreStated(String labels, String letters) {
    RandomAccessibleInterval<DoubleType> bare = noise(5, 4, 3);
    var named = ImgPluses.of(bare, labels.split(" "));
    double[] volume = restored(bare, Imaging.sharp());
    assertArrayEquals(
        restored(bare, Imaging.sharp().withAxes(letters)), restored(named, Imaging.sharp()));
    assertFalse(Arrays.equals(volume, restored(named, Imaging.sharp())));
    assertArrayEquals(volume, restored(named, Imaging.sharp().withAxes("xyz")));
  }

  @Test
  void restoreReadsTheVoxelUnlessItIsStatedAndArrangesMaskAndPsf() {
    RandomAccessibleInterval<DoubleType> bare = noise(5, 4, 3);
    var named = ImgPluses.of(bare, "X um 0.5", "Y um 0.5", "Z mm 0.002");
    assertArrayEquals(
        restored(bare, Imaging.sharp().withVoxel(1, 1, 4)), restored(named, Imaging.sharp()), 1e-9);
    assertArrayEquals(
        restored(bare, Imaging.sharp()), restored(named, Imaging.sharp().withVoxel(1, 1, 1)));
    RandomAccessibleInterval<DoubleType> mask = noise(5, 4);
    mask.getAt(1, 2).set(0);
    RandomAccessibleInterval<DoubleType> psf = noise(3, 1);
    Imaging cubic = Imaging.sharp().withVoxel(1, 1, 1);
    assertArrayEquals(
        restored(bare, cubic.withMask(Views.addDimension(mask, 0, 0)).withPsf(psf)),
        restored(
            named,
            cubic
                .withMask(ImgPluses.of(Views.permute(mask, 0, 1), "Y", "X"))
                .withPsf(ImgPluses.of(Views.permute(psf, 0, 1), "Y", "X"))));
  }

  @Test
  void theResultComesBackAsTheInputsKind() {
    try (Context context = new Context(true)) {
      var named = ImgPluses.of(noise(2, 4, 3), "Channel", "X um 0.5 7.0", "Time s 2.0");
      Result result =
          Plateau.restore(
              new DefaultDataset(context, named), Imaging.sharp(), SETTINGS, Monitor.NONE);
      Dataset back = (Dataset) result.imageLikeInput();
      assertEquals(ImgPluses.axes(named), ImgPluses.axes(back.getImgPlus()));
      assertArrayEquals(Images.copy(result.image()), Images.copy(back));
    }
    Result bare = Plateau.restore(noise(3, 3), Imaging.sharp(), SETTINGS, Monitor.NONE);
    assertSame(bare.image(), bare.imageLikeInput());
  }

  @Test
  void stepsRunAlongTimeAndEachPixelHasItsOwn() {
    RandomAccessibleInterval<DoubleType> movie = noise(2, 3, 12);
    Result all =
        Plateau.fitSteps(
            ImgPluses.of(movie, "X", "Y", "Time s 0.1"), Tracing.sharp(), SETTINGS, Monitor.NONE);
    UnaryOperator<RandomAccessibleInterval<DoubleType>> pixel =
        image -> Views.hyperSlice(Views.hyperSlice(image, 0, 1), 0, 2);
    assertArrayEquals(
        Images.copy(
            Plateau.fitSteps(pixel.apply(movie), Tracing.sharp(), SETTINGS, Monitor.NONE).image()),
        Images.copy(pixel.apply(all.image())));
    assertEquals(List.of("X", "Y", "Time s 0.1"), ImgPluses.axes(all.imageLikeInput()));
  }

  @ParameterizedTest
  @EnumSource(Layout.class)
  void thePitchGoesThroughProjectionAndReconstruction(Layout layout) {
    RandomAccessibleInterval<DoubleType> bare = noise(6, 6, 2);
    CtGeometry geometry = CtGeometry.parallel().withViews(5).withLayout(layout);
    Settings fbp = Settings.defaults().withMethod(Method.FBP);
    Result scan =
        Plateau.project(
            ImgPluses.of(Views.permute(bare, 0, 2), "Z mm 0.25", "Y mm 0.25", "X mm 0.25"),
            geometry,
            fbp);
    assertArrayEquals(
        Images.copy(Plateau.project(bare, geometry.withPitch(0.25), fbp).image()),
        Images.copy(scan.image()));
    Result slices = Plateau.reconstruct(scan.imageLikeInput(), geometry, fbp, Monitor.NONE);
    assertArrayEquals(
        Images.copy(
            Plateau.reconstruct(scan.image(), geometry.withPitch(0.25), fbp, Monitor.NONE).image()),
        Images.copy(slices.image()));
    assertEquals(
        List.of("X mm 0.25", "Y mm 0.25", "Z mm 0.25"), ImgPluses.axes(slices.imageLikeInput()));
    assertArrayEquals(
        Images.copy(Plateau.reconstruct(scan.image(), geometry, fbp, Monitor.NONE).image()),
        Images.copy(
            Plateau.reconstruct(scan.imageLikeInput(), geometry.withPitch(1), fbp, Monitor.NONE)
                .image()));
    assertThrows(
        IllegalArgumentException.class,
        () ->
            Plateau.project(ImgPluses.of(noise(3, 3, 2, 2), "X", "Y", "Z", "Time"), geometry, fbp));
  }
}
