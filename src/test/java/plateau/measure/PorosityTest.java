package plateau.measure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Vectors;
import plateau.io.table.Table;
import plateau.run.Outcome;
import plateau.testing.Oracle;
import plateau.testing.Pictures;
import plateau.testing.Scenes;
import plateau.testing.Scenes.Ball;
import plateau.testing.Scenes.Core;
import plateau.testing.Scenes.Field;
import plateau.testing.Scenes.Rock;

/** Samples of known porosity. */
class PorosityTest {
  private static double pores(Outcome outcome, String column) {
    return Scenes.column(outcome.tables.get("fractions"), column)[0];
  }

  private static void holds(double truth, Outcome outcome) {
    assertTrue(
        pores(outcome, "sample_low") <= truth && truth <= pores(outcome, "sample_high"),
        () -> truth + " for " + outcome.headline());
  }

  /** An L of 2700 pixels, with a closed pore of 100 and a slot of 60 that opens to the air. */
  private static double bracket(int x, int y) {
    boolean sample = Math.min(x, y) >= 10 && Math.max(x, y) < 70 && Math.min(x, y) < 40;
    boolean pore = x / 10 == 2 && y / 10 == 2;
    return sample && !pore && !(x / 3 == 17 && y < 30) ? 1 : 0;
  }

  @Test
  void theEnvelopeFollowsANotchAndBridgesASlot() {
    ImagePlus image = Pictures.of(80, Vectors.of(6400, p -> bracket(p % 80, p / 80)));
    image.getCalibration().setUnit("mm");
    image.getCalibration().pixelWidth = 0.5;
    image.getCalibration().pixelHeight = 0.5;
    Outcome closed = Scenes.run("restore", image, "show=fractions,envelope closing=4");
    // The ball sags into the slot, and leaves a few pixels in the notch's corner.
    assertEquals(100 / 2700.0, pores(closed, "closed"), 0.0005);
    assertEquals(60 / 2700.0, pores(closed, "open"), 0.002);
    double[] kinds = Pictures.values(closed.images.get("envelope"));
    assertArrayEquals(
        new double[] {0, 1, 2, 3},
        IntStream.of(50 * 81, 15 * 81, 20 * 80 + 52, 25 * 81).mapToDouble(p -> kinds[p]).toArray());
    assertEquals(0, pores(Scenes.run("restore", image, "show=fractions closing=1"), "open"), 0.002);
  }

  @Test
  void poresThatReachTheSurfaceCount() {
    Rock rock = Rock.of(21, 160, 2.5, 0.34);
    Outcome outcome =
        Scenes.run(
            "restore", Pictures.of(160, Oracle.noisy(1, rock.values(), 15)), "show=fractions");
    assertEquals(rock.porosity(), pores(outcome, "sample_fraction"), 0.02);
    holds(rock.porosity(), outcome);
    assertTrue(outcome.headline().contains("2 phases"), outcome.headline());
  }

  @Test
  void aRockThatIsClassedWithItsPoresIsWarnedOf() {
    List<Ball> balls =
        List.of(
            new Ball(32, 32, 0, 28, 20), new Ball(20, 30, 0, 7, 0), new Ball(42, 34, 0, 10, 150));
    ImagePlus image = Pictures.of(64, Oracle.noisy(1, new Field(64, 1, balls).values(), 2));
    assertTrue(Scenes.run("restore", image, "show=fractions").json().contains("mixed_phase"));
    Outcome three = Scenes.run("restore", image, "show=fractions phases=3");
    assertEquals(List.of(), three.warnings());
    holds(1 / 16.0, three);
  }

  @Test
  void aCavityOfABallIsClosed() {
    double[] values =
        new Field(32, 32, List.of(new Ball(16, 16, 16, 12, 1), new Ball(15, 17, 16, 6, 0)))
            .values();
    Outcome outcome = Scenes.run("restore", Scenes.stack(32, values), "show=fractions");
    assertEquals(1 / 8.0, pores(outcome, "closed"), 0.005);
    assertEquals(0, pores(outcome, "open"), 0.005);
  }

  @ParameterizedTest
  @ValueSource(strings = {"best", "sirt"})
  void theRangeHoldsTheTruthAtALowDoseAndAHighOne(String method) {
    Core core = Core.of(22, 48, 8, 2.2);
    Outcome low = Scenes.run("ct", core.sinogram(30, 250), "show=fractions method=" + method);
    Outcome high = Scenes.run("ct", core.sinogram(30, 100_000), "show=fractions method=" + method);
    holds(core.porosity(), low);
    holds(core.porosity(), high);
    assertEquals(core.porosity(), pores(high, "sample_fraction"), 0.02);

    assertTrue(pores(low, "smallest_visible") > pores(high, "smallest_visible"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fbp", "tv"})
  void aResultThatIsNotFlatHasPhasesAndATable(String method) {
    Core core = Core.of(24, 32, 2, 3);
    Outcome outcome =
        Scenes.run("ct", core.sinogram(30, 100_000), "show=fractions,table method=" + method);
    holds(core.porosity(), outcome);
    assertArrayEquals(
        new double[] {1, 2, 1, 1}, Scenes.column(outcome.tables.get("table"), "phase"));
  }

  @Test
  void roundPoresAreRoundAndTheAirIsNone() {
    Core core = Core.of(23, 64, 6, 4);
    Table table =
        Scenes.run("ct", core.sinogram(30, 10_000), "objects=dark show=table").tables.get("table");
    double[] truth =
        core.discs().stream().skip(1).mapToDouble(d -> 2 * d.radius()).sorted().toArray();
    assertArrayEquals(
        truth, Arrays.stream(Scenes.column(table, "diameter")).sorted().toArray(), 0.7);
    assertTrue(Arrays.stream(Scenes.column(table, "circularity")).average().orElseThrow() > 0.96);
  }

  @Test
  void binningKeepsSizesAndValuesInTheDetectorsPixels() {
    ImagePlus scan = Core.of(1, 48, 0, 1).sinogram(30, 1e8);
    Table table =
        Scenes.run("ct", scan, "binning=2 method=sirt show=fractions").tables.get("fractions");
    assertEquals(1, Scenes.column(table, "area")[1] / (Math.PI * Math.pow(0.44 * 48, 2)), 0.06);
    assertEquals(1, Scenes.column(table, "value")[1] / (1.5 / 48), 0.05);
  }

  @Test
  void everyIsTheSameAsExcludingTheOtherViews() {
    ImagePlus scan = Core.of(1, 24, 1, 2).sinogram(8, 1e4);
    assertArrayEquals(
        Pictures.values(
            Scenes.run("ct", scan, "method=fbp exclude=2-3,5-6,8").images.get("output")),
        Pictures.values(Scenes.run("ct", scan, "method=fbp every=3").images.get("output")));
  }
}
