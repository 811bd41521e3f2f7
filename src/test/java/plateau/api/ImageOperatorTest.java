package plateau.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.api.SmallProblem.image;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.array.Images;
import plateau.monitor.Monitor;
import plateau.operator.Assembly;
import plateau.settings.Frame;
import plateau.settings.Settings;
import plateau.testing.Oracle;

class ImageOperatorTest {
  private static final long[] SIZE = {5, 4, 3};
  private static final double[][] MATRIX = {{1, 2, 0}, {0, -1, 3}};

  /** Running sums. */
  private static final Operator SUMS =
      new Operator() {
        @Override
        public void apply(double[] x, double[] y) {
          Arrays.setAll(y, i -> Arrays.stream(x, 0, i + 1).sum());
        }

        @Override
        public void applyAdjoint(double[] y, double[] x) {
          Arrays.setAll(x, j -> Arrays.stream(y, j, y.length).sum());
        }
      };

  private static Img<DoubleType> random(long seed, long... size) {
    return ArrayImgs.doubles(Oracle.uniform(seed, (int) Intervals.numElements(size), -1, 1), size);
  }

  static Stream<CtGeometry> geometries() {
    CtGeometry few = CtGeometry.parallel().withViews(7);
    return Stream.of(
        few,
        few.withLayout(Layout.COLUMNS).withPitch(0.3),
        few.withLayout(Layout.PROJECTIONS).withTilt(Tilt.HORIZONTAL),
        CtGeometry.fan(40, 60, 0.5).withAngles(0, 70, 200));
  }

  static Stream<ImageOperator> operators() {
    ImageOperator across = ImageOperator.differences(SIZE, 1);
    ImageOperator blur =
        ImageOperator.blur(ArrayImgs.doubles(new double[] {1, 2, 3, 4, 5, 9}, 3, 2), SIZE);
    return Stream.concat(
        Stream.of(
            ImageOperator.identity(SIZE),
            across,
            ImageOperator.differences(across.range(), 2).compose(across).compose(blur).adjoint(),
            ImageOperator.gradient(SIZE),
            ImageOperator.frame(Frame.HAAR, SIZE),
            ImageOperator.frame(Frame.LINEAR, 5, 4),
            blur,
            ImageOperator.matrix(MATRIX),
            ImageOperator.of(SUMS, new long[] {3, 2}, new long[] {6})),
        geometries().map(geometry -> ImageOperator.radon(geometry, SIZE)));
  }

  @ParameterizedTest
  @MethodSource("operators")
  void theAdjointIsExactAndTheAssembledMatrixAgrees(ImageOperator a) {
    Img<DoubleType> x = random(1, a.domain());
    Img<DoubleType> y = random(2, a.range());
    double[] forward = Images.copy(a.apply(x));
    assertEquals(
        Oracle.dot(forward, Images.copy(y)),
        Oracle.dot(Images.copy(x), Images.copy(a.adjoint().apply(y))),
        1e-11);
    assertArrayEquals(a.range(), a.apply(x).dimensionsAsLongArray());
    assertArrayEquals(a.domain(), a.adjoint().range());
    assertArrayEquals(
        forward, Assembly.of(a.map, 1e6, Monitor.NONE).orElseThrow().apply(Images.copy(x)), 1e-11);
  }

  @Test
  void differencesFollowTheirDefinitionOnAShiftedViewOfBytes() {
    byte[] bytes = new byte[60];
    new Random(1).nextBytes(bytes);
    var view = Views.translate(ArrayImgs.unsignedBytes(bytes, SIZE), -7, 3, 100);
    for (int axis = 0; axis < 3; axis++) {
      var cursor = ImageOperator.differences(SIZE, axis).apply(view).localizingCursor();
      var gradient = Views.hyperSlice(ImageOperator.gradient(SIZE).apply(view), 3, axis);
      while (cursor.hasNext()) {
        double found = cursor.next().get();
        var at = Views.zeroMin(view).randomAccess();
        int before = at.setPositionAndGet(cursor).get();
        at.fwd(axis);
        assertEquals(at.get().get() - before, found);
        assertEquals(found, gradient.getAt(cursor).get());
      }
    }
  }

  @Test
  void smallCasesWorkedByHand() {
    ImageOperator first = ImageOperator.differences(new long[] {5}, 0);
    assertArrayEquals(
        new double[] {2, 2, -16},
        Images.copy(
            ImageOperator.differences(first.range(), 0)
                .compose(first)
                .apply(image(0, 1, 4, 9, -2))));
    assertArrayEquals(
        new double[] {5, 7}, Images.copy(ImageOperator.matrix(MATRIX).apply(image(1, 2, 3))));
    assertArrayEquals(
        new double[] {1, 3, 6},
        Images.copy(ImageOperator.of(SUMS, new long[] {3}, new long[] {3}).apply(image(1, 2, 3))));
    // A point becomes the psf, and at the edge its mirror image adds to it.
    assertArrayEquals(
        new double[] {7, 5, 1, 2, 5},
        Images.copy(ImageOperator.blur(image(1, 2, 5), 5).apply(image(8, 0, 0, 8, 0))),
        1e-12);
    assertArrayEquals(
        new double[] {0, 1, 2, 0},
        Images.copy(ImageOperator.frame(Frame.HAAR, 3).apply(image(1, 3, 7))),
        1e-12);
    double[] bell =
        Images.copy(
            ImageOperator.blur(Imaging.sharp().withVoxel(2, 2, 2).withGaussian(2, 0, 0), 9)
                .apply(image(0, 0, 0, 0, 1, 0, 0, 0, 0)));
    assertEquals(Math.exp(-0.5), bell[5] / bell[4], 1e-12);
  }

  @ParameterizedTest
  @MethodSource("geometries")
  void radonIsWhatProjectGives(CtGeometry geometry) {
    for (long[] size : List.of(SIZE, new long[] {6, 5})) {
      var expected = Plateau.project(random(3, size), geometry, Settings.defaults()).image();
      ImageOperator radon = ImageOperator.radon(geometry, size);
      assertArrayEquals(expected.dimensionsAsLongArray(), radon.range());
      assertArrayEquals(Images.copy(expected), Images.copy(radon.apply(random(3, size))), 1e-13);
    }
  }

  @Test
  void plateauSolvesWithIt() {
    double[] truth =
        IntStream.range(0, 144).mapToDouble(p -> p % 12 > 4 && p / 12 > 6 ? 3 : 1).toArray();
    ImageOperator radon = ImageOperator.radon(CtGeometry.parallel().withViews(12), 12, 12);
    for (ImageOperator a :
        List.of(radon, radon.compose(ImageOperator.blur(image(1, 4, 1), 12, 12)))) {
      Result result =
          Plateau.solve(
              a,
              a.domain(),
              a.apply(ArrayImgs.doubles(truth, 12, 12)),
              Settings.defaults().withLambda(0.1),
              Monitor.NONE);
      assertArrayEquals(truth, Images.copy(result.image()), 1e-5);
    }
  }

  @Test
  void wrongSizesAreRefusedByName() {
    ImageOperator a = ImageOperator.identity(4, 3);
    Map.<String, Executable>of(
            "3 x 4, but the operator's domain is 4 x 3", () -> a.apply(random(1, 3, 4)),
            "gives 3 x 3, but the second takes 4 x 3",
                () -> a.compose(ImageOperator.differences(a.domain(), 0)),
            "not 3 x 4 to 4 x 3",
                () ->
                    Plateau.solve(
                        a, new long[] {3, 4}, random(1, 4, 3), Settings.defaults(), Monitor.NONE),
            "not 12 values to 2", () -> a.apply(new double[12], new double[2]),
            "along axis 2", () -> ImageOperator.differences(a.domain(), 2),
            "lengths above 0", () -> ImageOperator.gradient(4, 0),
            "Row 1", () -> ImageOperator.matrix(new double[][] {{1, 2}, {1}}),
            "at most three", () -> ImageOperator.radon(CtGeometry.parallel(), 2, 2, 2, 2))
        .forEach(
            (cause, call) -> {
              String message = assertThrows(IllegalArgumentException.class, call).getMessage();
              assertTrue(message.contains(cause), message);
            });
  }
}
