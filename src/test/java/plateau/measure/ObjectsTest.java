package plateau.measure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import plateau.array.Vectors;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.table.Table;
import plateau.measure.ObjectSearch.Polarity;
import plateau.monitor.Monitor;
import plateau.monitor.WarningCode;
import plateau.run.Outcome;
import plateau.testing.Pictures;
import plateau.testing.Scenes;
import plateau.testing.Scenes.Ball;
import plateau.testing.Scenes.Field;

/** Objects of known places and sizes. */
class ObjectsTest {
  private static final int SIDE = 128;
  private static final Field FIELD = Field.of(4, SIDE, 1, 20, 6, 9, 0.95);
  private static final double[] TRUTH = FIELD.labels();
  private static final double[] VALUES = FIELD.values();

  private List<WarningCode> warned = List.of();

  /** The labels of an image of these mean counts. */
  private double[] find(Polarity polarity, int side, double[] means) {
    SolvedImage solved = new SolvedImage(Pixels.of(Scenes.stack(side, Scenes.counted(1, means))));
    solved.stacked = true;
    ObjectSearch search = new ObjectSearch(polarity, Grouping.NONE, 0, Monitor.NONE);
    Raster labels = search.in(solved).labels();
    warned = search.warnings().stream().map(warning -> warning.code).toList();
    return Vectors.join(labels.planes(), labels::plane);
  }

  private void allAreFound(Polarity polarity, IntToDoubleFunction mean, WarningCode... warnings) {
    assertEquals(1, Scenes.f1(TRUTH, find(polarity, SIDE, Vectors.of(TRUTH.length, mean))));
    assertEquals(List.of(warnings), warned);
  }

  private static double light(int p) {
    return 0.4
        + 0.6 * Math.exp(-Math.pow(Math.hypot(p % SIDE - 50, Math.floorDiv(p, SIDE) - 64) / 70, 2));
  }

  @Test
  void unevenLightHidesNone() {
    allAreFound(Polarity.BRIGHT, p -> light(p) * (200 + 4 * VALUES[p]));
    allAreFound(Polarity.DARK, p -> light(p) * (400 - 5 * VALUES[p]));
  }

  @ParameterizedTest
  @EnumSource(names = {"BRIGHT", "DARK"})
  void theWrongPolarityIsWarnedOf(Polarity polarity) {
    find(polarity, SIDE, Vectors.map(VALUES, v -> 200 + (polarity == Polarity.DARK ? 3 : -3) * v));
    assertFalse(warned.isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"bright,1", "dark,1", "bright,2", "dark,12"})
  void aBlankImageHasNone(String polarity, int side) {
    ImagePlus blank = Pictures.of(side, new double[side * side]);
    Table table =
        Scenes.run("restore", blank, "show=table,sizes objects=" + polarity).tables.get("table");
    assertEquals(0, Scenes.column(table, "label").length);
  }

  @Test
  void coarseTextureSplitsNone() {
    IntToDoubleFunction spots =
        p -> Math.sin(0.6 * (p % SIDE)) * Math.sin(0.5 * Math.floorDiv(p, SIDE));
    allAreFound(
        Polarity.BRIGHT,
        p -> 5 + 4 * VALUES[p] * Math.exp(spots.applyAsDouble(p)),
        WarningCode.UNEVEN_OBJECTS);
  }

  @Test
  void hotPixelsAreNoObjects() {
    allAreFound(Polarity.BRIGHT, p -> p % 397 == 0 ? 2000 : 5 + VALUES[p]);
  }

  @Test
  void aDenseSpeckOfThreePixelsIsNoObjectThoughOneOfNineIs() {
    double[] truth =
        new Field(SIDE, 1, List.of(new Ball(40, 40, 0, 12, 1), new Ball(90, 50, 0, 12, 1)))
            .labels();
    for (int k = 0; k < 9; k++) {
      truth[(100 + k / 3) * SIDE + 90 + k % 3] = 3;
    }
    double[] means = Vectors.map(truth, k -> k == 0 ? 5 : 100);
    for (int offset : new int[] {0, 1, SIDE}) {
      means[100 * SIDE + 30 + offset] = 400;
    }
    assertEquals(1, Scenes.f1(truth, find(Polarity.BRIGHT, SIDE, means)));
  }

  @Test
  void aFewBrightOnesDoNotHideTheOthers() {
    Field apart = Field.of(5, SIDE, 1, 14, 6, 9, 1.3);
    double[] truth = apart.labels();
    double[] means = Vectors.map(truth, k -> k == 0 ? 5 : k < 3 ? 600 : 35);
    assertEquals(1, Scenes.f1(truth, find(Polarity.BRIGHT, SIDE, means)));
  }

  @Test
  void theSampleAroundGrainsOrPoresIsNoObject() {
    Field within =
        new Field(
            SIDE,
            1,
            Field.of(6, 70, 1, 12, 3, 5, 1.4).balls().stream()
                .map(b -> new Ball(b.x() + 29, b.y() + 29, 0, b.radius(), 1))
                .toList());
    double[] sample = new Field(SIDE, 1, List.of(new Ball(64, 64, 0, 56, 200))).values();
    for (Polarity polarity : List.of(Polarity.DARK, Polarity.BRIGHT)) {
      double[] means = Vectors.sum(sample, polarity == Polarity.DARK ? -200 : 150, within.values());
      assertEquals(
          1, Scenes.f1(within.labels(), find(polarity, SIDE, Vectors.map(means, v -> v + 50))));
    }
    assertEquals(List.of(WarningCode.OBJECTS_WITHIN), warned);
  }

  @Test
  void noiseAndShadingAloneGiveNoneAndAWarning() {
    double[] labels = find(Polarity.BRIGHT, SIDE, Vectors.of(TRUTH.length, p -> 200 * light(p)));
    assertEquals(0, Vectors.maxAbs(labels));
    assertEquals(List.of(WarningCode.FAINT_OBJECTS), warned);
  }

  @ParameterizedTest
  @CsvSource({"96,1,25,2,3,1.4", "192,1,5,22,30,0.95", "44,24,10,5,7,0.95"})
  void theSizesComeFromTheObjects(int side, int depth, int count, int least, int most, double gap) {
    Field field = Field.of(7, side, depth, count, least, most, gap);
    double[] means = Vectors.map(field.values(), v -> 5 + 2 * v);
    assertEquals(1, Scenes.f1(field.labels(), find(Polarity.BRIGHT, side, means)));
  }

  @Test
  void aDimParticleOfATiltSeriesHasItsRowAndVolume() {
    Field field = Scenes.sevenBalls(11, 36, 3.5, 4.5);
    String keys =
        "layout=projections angles=-60:4:60 size=36x18 method=sirt iterations=100 reslice=yes"
            + " objects=bright show=table";
    Table table = Scenes.run("ct", field.tiltSeries(0.2), keys).tables.get("table");
    assertArrayEquals(Vectors.filled(7, 1), Scenes.column(table, "sphericity"), 0.1);
    assertArrayEquals(new double[7], field.volumeErrors(table), 0.1);
  }

  @Test
  void thresholdsAndSmallestChooseAmongTheObjects() {
    List<Ball> balls =
        List.of(new Ball(10, 10, 0, 6, 30), new Ball(28, 12, 0, 7, 10), new Ball(20, 30, 0, 3, 30));
    ImagePlus image = Pictures.of(40, new Field(40, 1, balls).values());
    Map<String, double[]> diameters =
        Map.of(
            "",
            new double[] {12, 14, 6},
            "thresholds=20",
            new double[] {12, 6},
            "smallest=50",
            new double[] {12, 14});
    diameters.forEach(
        (keys, expected) -> {
          Outcome outcome = Scenes.run("restore", image, "objects=bright show=table,sizes " + keys);
          double[] found = Scenes.column(outcome.tables.get("table"), "diameter");
          assertArrayEquals(
              Arrays.stream(expected).sorted().toArray(),
              Arrays.stream(found).sorted().toArray(),
              0.5,
              keys);
          assertTrue(outcome.images.get("sizes").getStatistics().stdDev > 10);
        });
  }
}
