package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imagej.ImgPlus;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.ImgPlusAxes;
import plateau.testing.ImgPluses;

/** The images of ImageJ2 as rasters, and back. */
class DatasetsTest {
  private static final List<String> AXES =
      List.of("X um 0.5 -1.0", "Y um 0.25", "Channel", "Z nm 2000.0 6000.0", "Time min 3.0");

  private static RandomAccessibleInterval<DoubleType> counting(long... sizes) {
    Grid grid = new Grid(sizes);
    return Images.wrap(IntStream.range(0, grid.samples()).asDoubleStream().toArray(), grid);
  }

  @Test
  @SuppressWarnings("unchecked")
  void axesInAnyOrderAreReadAndComeBack() {
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      RandomAccessibleInterval<DoubleType> plain = counting(random.longs(5, 1, 4).toArray());
      RandomAccessibleInterval<DoubleType> mixed = plain;
      List<String> axes = new ArrayList<>(AXES);
      for (int d = 0; d < 5; d++) {
        int other = random.nextInt(5);
        mixed = Views.permute(mixed, d, other);
        Collections.swap(axes, d, other);
      }
      ImgPlus<DoubleType> input = ImgPluses.of(mixed, axes.toArray(String[]::new));
      Raster raster = Datasets.raster("input", input);
      assertArrayEquals(plain.dimensionsAsLongArray(), raster.view().dimensionsAsLongArray());
      assertArrayEquals(Images.copy(plain), ImageFileCase.values(raster));
      assertArrayEquals(
          new double[] {0.5, 0.25, 2}, PhysicalUnits.voxel(raster.calibration), 1e-12);
      assertEquals(
          List.of(2.0, -3.0, 180.0),
          List.of(
              raster.calibration.xOrigin,
              raster.calibration.zOrigin,
              PhysicalUnits.seconds(raster.calibration)));
      ImgPlus<DoubleType> back =
          (ImgPlus<DoubleType>)
              Datasets.like(input, Pixels.toImageJ(raster, round % 2 == 0)).orElseThrow();
      assertEquals(axes, ImgPluses.axes(back));
      assertArrayEquals(Images.copy(input), Images.copy(back, Images.grid(input)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "X Y Unknown Unknown, xyzt",
    "Unknown Unknown Z Unknown, xyzt",
    "X Y Lifetime Unknown, xytz",
    "Channel X Y X, cxyz"
  })
  void otherAxesTakeWhatIsFree(String labels, String letters) {
    assertEquals(
        letters,
        ImgPlusAxes.of(ImgPluses.of(counting(2, 2, 2, 2), labels.split(" ")))
            .orElseThrow()
            .letters());
  }

  @Test
  void aCropKeepsItsPlace() {
    ImgPlus<DoubleType> crop =
        ImgPluses.of(
            Views.interval(counting(4, 2), new long[] {2, 1}, new long[] {3, 1}),
            "X mm 0.5",
            "Y mm 0.5");
    Raster raster = Datasets.raster("input", crop);
    assertArrayEquals(new double[] {6, 7}, raster.plane(0));
    assertEquals(
        List.of("X mm 0.5 1.0", "Y mm 0.5 0.5"),
        ImgPluses.axes(Datasets.like(crop, Pixels.toImageJ(raster, false)).orElseThrow()));
  }

  @Test
  void whatHasNoPlaceIsRefused() {
    for (RandomAccessibleInterval<?> image :
        List.of(
            ArrayImgs.argbs(2, 2),
            counting(2, 2, 2, 2),
            ImgPluses.of(counting(2, 2, 2, 2), "X", "Y", "Time", "Lifetime"))) {
      assertTrue(
          assertThrows(IllegalArgumentException.class, () -> Datasets.raster("input", image))
              .getMessage()
              .contains("; "));
    }
  }
}
