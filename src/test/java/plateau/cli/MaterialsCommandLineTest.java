package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import ij.ImagePlus;
import ij.plugin.filter.GaussianBlur;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Vectors;
import plateau.testing.Chords;
import plateau.testing.FaultyScans;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** Few materials, from exact chords of discs. */
class MaterialsCommandLineTest extends CommandLineCase {
  private static final int SIDE = 64;
  private static final double VALUE = 0.03;
  private static final List<Chords.Disc> POROUS =
      List.of(
          new Chords.Disc(1, -1, 28, VALUE),
          new Chords.Disc(12, 9, 7, -VALUE),
          new Chords.Disc(-13, 6, 6, -VALUE),
          new Chords.Disc(2, -15, 5, -VALUE),
          new Chords.Disc(-2, 17, 4, -VALUE));
  private static final List<Chords.Disc> THREE =
      List.of(POROUS.get(0), POROUS.get(1), new Chords.Disc(-10, -6, 11, VALUE));

  private static double[] picture(List<Chords.Disc> discs) {
    return picture(discs, SIDE);
  }

  private static double[] picture(List<Chords.Disc> discs, int side) {
    double middle = (side - 1) / 2.0;
    return Vectors.of(
        side * side,
        p ->
            discs.stream()
                .filter(
                    d ->
                        Math.hypot(
                                p % side - middle - d.x(), middle - Math.floorDiv(p, side) - d.y())
                            < d.radius())
                .mapToDouble(Chords.Disc::value)
                .sum());
  }

  private static double[] scan(List<Chords.Disc> discs, int views, double step, double source) {
    return Chords.of(discs, Chords.angles(views, 0, step), SIDE, 31.5, source);
  }

  private void saveScan(double[] integrals) {
    save("in.tif", Pictures.of(SIDE, Oracle.noisy(1, integrals, 0.004)));
  }

  private double[] solve(String line) {
    succeeds(line + " --input @in.tif --output @out.tif --report @r.json");
    return slices("out.tif");
  }

  private double[] materials() throws IOException {
    return json("r.json").getAsJsonArray("materials").asList().stream()
        .mapToDouble(JsonElement::getAsDouble)
        .toArray();
  }

  private String codes() throws IOException {
    return json("r.json").get("codes").toString();
  }

  private static long wrong(double[] found, double[] truth) {
    return IntStream.range(0, found.length)
        .filter(p -> Math.abs(found[p] - truth[p % truth.length]) > VALUE / 2)
        .count();
  }

  /** The borders are 310 pixels long. */
  @Test
  void sixViewsGiveTheShapeTheValueAndTheHardening() throws IOException {
    saveScan(Vectors.map(scan(POROUS, 6, 30, 1e12), p -> FaultyScans.hardened(p, 0.15)));
    double[] found = solve("ct --materials 2 --threads 1");
    assertTrue(wrong(found, picture(POROUS)) < 40, "" + wrong(found, picture(POROUS)));
    assertArrayEquals(new double[] {0, VALUE}, materials(), 0.04 * VALUE);
    assertEquals(
        0.15, json("r.json").getAsJsonObject("settings").get("hardening").getAsDouble(), 0.04);
    assertEquals(2, Arrays.stream(found).distinct().count());
    assertEquals("[]", codes());
    assertArrayEquals(found, solve("ct --materials 2 --threads 3"));
  }

  /** A twentieth of the open beam is scattered into every bin, which bends the dark rays most. */
  @Test
  void scatteredLightLeavesTheShapeOfAShortArc() throws IOException {
    saveScan(
        Vectors.map(scan(POROUS, 41, 2, 1e12), p -> -Math.log(0.95 * Math.exp(-2 * p) + 0.05)));
    double[] found = solve("ct --materials 2 --angles 0:2:80");
    double value = materials()[1];
    long wrong = wrong(Vectors.map(found, v -> v / value * VALUE), picture(POROUS));
    // Under a quadratic curve, 168 are wrong.
    assertTrue(wrong < 120, "" + wrong);
  }

  @Test
  void freeValuesFromAShortArcAreWarnedOf() throws IOException {
    saveScan(scan(POROUS, 11, 6, 1e12));
    solve("ct --angles 0:6:60 --method sirt");
    assertTrue(codes().contains("short_arc"));
    saveScan(scan(POROUS, 11, 12, 1e12));
    solve("ct --angles 0:12:120 --method sirt");
    assertFalse(codes().contains("short_arc"));
  }

  @Test
  void aLargeSliceWithFreeValuesStartsAShortArcFromOneMaterial() throws IOException {
    int side = 3 * SIDE + 16;
    double middle = (side - 1) / 2.0;
    List<Chords.Disc> large =
        POROUS.stream()
            .map(d -> new Chords.Disc(3 * d.x(), 3 * d.y(), 3 * d.radius(), d.value()))
            .toList();
    double[] scan = Chords.of(large, Chords.angles(26, 0, 2.4), side, middle, 1e12);
    save("in.tif", Pictures.of(side, Oracle.noisy(1, scan, 0.02)));
    long wrong = wrong(solve("ct --angles 0:2.4:60"), picture(large, side));
    // From a start by total variation, 545 are wrong.
    assertTrue(wrong < 400, "" + wrong);
  }

  @Test
  void anOpenCountThatFindsTheHardeningDoesNotWarnOfIt() throws IOException {
    saveScan(Vectors.map(scan(POROUS, 20, 9, 1e12), p -> FaultyScans.hardened(p, 0.4)));
    solve("ct --method sirt");
    assertTrue(codes().contains("hardening"), codes());
    solve("ct --materials auto");
    assertEquals(2, materials().length);
    assertEquals("[]", codes());
  }

  @Test
  void softEdgesGiveSharesThatAddUpToTheArea() throws IOException {
    saveScan(scan(POROUS, 12, 15, 1e12));
    double[] found = solve("ct --materials 2 --edges soft");
    double area = Math.PI * (28 * 28 - 7 * 7 - 6 * 6 - 5 * 5 - 4 * 4);
    assertEquals(area, Arrays.stream(found).sum() / materials()[1], 0.01 * area);
    assertTrue(Arrays.stream(found).filter(v -> v > 0.2 * VALUE && v < 0.8 * VALUE).count() > 100);
  }

  @Test
  void aRoundOutlineHelpsAShortArcInAFan() throws IOException {
    saveScan(scan(POROUS, 26, 2, 200));
    String keys = "ct --materials 2 --angles 0:2:50 --beam fan --sod 200 --sdd 200 --pitch 1";
    long wrong = wrong(solve(keys + " --outline round"), picture(POROUS));
    assertTrue(wrong < 70, "" + wrong);
    assertFalse(codes().contains("not_round"));
  }

  @Test
  void anOutlineThatIsNotRoundIsNamed() throws IOException {
    List<Chords.Disc> pair =
        List.of(new Chords.Disc(-14, 0, 12, VALUE), new Chords.Disc(14, 0, 12, VALUE));
    saveScan(scan(pair, 8, 22.5, 1e12));
    assertTrue(wrong(solve("ct --materials 2 --outline round"), picture(pair)) < 25);
    assertTrue(codes().contains("not_round"));
  }

  @Test
  void doubtMarksTheWrongPixelsOfTooShortAnArc() throws IOException {
    saveScan(scan(POROUS, 8, 2, 1e12));
    double[] found = solve("ct --materials 2 --angles 0:2:14 --doubt @doubt.tif");
    double[] truth = picture(POROUS);
    double[] doubt = slices("doubt.tif");
    Map<Boolean, Double> means =
        IntStream.range(0, found.length)
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    p -> found[p] > 0 != truth[p] > 1e-9,
                    Collectors.averagingDouble(p -> doubt[p])));
    assertTrue(means.get(true) > 2 * means.get(false), means::toString);
    assertTrue(codes().contains("materials_in_doubt"), codes());
  }

  @Test
  void autoCountsTheMaterials() throws IOException {
    saveScan(scan(THREE, 12, 15, 1e12));
    long wrong = wrong(solve("ct --materials auto --fractions @f.csv"), picture(THREE));
    assertEquals(3, column("f.csv", "phase").length);
    assertTrue(wrong < 50, "" + wrong);
    assertArrayEquals(new double[] {0, VALUE, 2 * VALUE}, materials(), 0.04 * VALUE);
    solve("ct --materials 2");
    assertTrue(codes().contains("not_few_materials"), codes());
    saveScan(scan(POROUS, 12, 15, 1e12));
    solve("ct --materials auto");
    assertEquals(2, materials().length);
  }

  @Test
  void aSampleWithAGradientIsNoFewMaterials() throws IOException {
    saveScan(
        scan(
            IntStream.range(0, 14).mapToObj(k -> new Chords.Disc(k, 0, 29 - 2 * k, 0.004)).toList(),
            24,
            7.5,
            1e12));
    solve("ct --materials 2");
    assertTrue(codes().contains("not_few_materials"), codes());
    solve("ct --materials auto");
    assertFalse(json("r.json").has("materials") || json("r.json").has("enough_materials"));
  }

  @Test
  void freeValuesSayWhenFewMaterialsWouldDo() throws IOException {
    saveScan(scan(POROUS, 20, 9, 1e12));
    solve("ct");
    assertEquals(2, figure("enough_materials"));
    assertTrue(
        err.contains("materials=2 would explain") || out.contains("materials=2 would explain"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"no", "yes"})
  void aVolumeHasOneValueDespiteGapsAndASupport(String couple) throws IOException {
    double[] counts =
        Vectors.map(
            Oracle.noisy(2, Vectors.join(3, k -> scan(POROUS, 12, 15, 1e12)), 0.01),
            p -> 1e4 * Math.exp(-p));
    save(
        "in.tif",
        image(
            SIDE,
            12,
            1,
            3,
            1,
            (x, y, c, z, t) ->
                (x + 5 * y) % 23 == 0 ? Double.NaN : counts[(z * 12 + y) * SIDE + x]));
    double[] found =
        solve(
            "ct --materials 2 --white 10000 --weights counts --circle yes" + " --couple " + couple);
    assertEquals(2, Arrays.stream(found).distinct().count());
    assertEquals(VALUE, materials()[1], 0.03 * VALUE);
    assertTrue(wrong(found, picture(POROUS)) < 3 * 40, "" + wrong(found, picture(POROUS)));
  }

  @Test
  void aConeIsSolvedInSlabs() throws IOException {
    save(
        "ball.tif",
        image(
            16,
            16,
            1,
            16,
            1,
            (x, y, c, z, t) ->
                Math.hypot(Math.hypot(x - 7.5, y - 7.5), z - 7.5) < 7
                        && Math.hypot(Math.hypot(x - 9, y - 7), z - 6) > 3
                    ? VALUE
                    : 0));
    String cone = " --angles 0:40:320 --beam cone --sod 60 --sdd 60 --pitch 1";
    succeeds("project --input @ball.tif --bins 16 --output @in.tif" + cone);
    long wrong = wrong(solve("ct --materials 2 --block 8" + cone), slices("ball.tif"));
    assertTrue(wrong < 40, "" + wrong);
    assertEquals(VALUE, materials()[1], 0.03 * VALUE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.5})
  void restoreSegmentsAnImageWithOrWithoutABlur(double sigma) throws IOException {
    double[] truth = Vectors.map(picture(THREE), value -> value + 1);
    ImagePlus image = Pictures.of(SIDE, truth);
    if (sigma > 0) {
      new GaussianBlur().blurGaussian(image.getProcessor(), sigma, sigma, 1e-4);
    }
    save("in.tif", Pictures.of(SIDE, Oracle.noisy(3, Pictures.values(image), VALUE / 5)));
    long wrong =
        wrong(solve("restore --materials auto" + (sigma > 0 ? " --sigma " + sigma : "")), truth);
    assertTrue(wrong < (sigma > 0 ? 70 : 10), "" + wrong);
    assertArrayEquals(new double[] {1, 1 + VALUE, 1 + 2 * VALUE}, materials(), 0.05 * VALUE);
  }

  @Test
  void loneSmallPoresOutliveTheSmoothPrior() {
    List<Chords.Disc> discs =
        List.of(
            POROUS.get(0),
            THREE.get(2),
            new Chords.Disc(15.5, 5.5, 1.6, -VALUE),
            new Chords.Disc(0.5, 18.5, 1.6, -VALUE));
    saveScan(scan(discs, 36, 5, 1e12));
    double[] found = solve("ct --materials 3");
    assertEquals(0, found[26 * SIDE + 47]);
    assertEquals(0, found[13 * SIDE + 32]);
  }

  @Test
  void aScanOfAirIsAir() {
    save("in.tif", Pictures.of(SIDE, new double[6 * SIDE]));
    assertArrayEquals(new double[SIDE * SIDE], solve("ct --materials 2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --materials 1 | give 2 to 16
          --materials 2 --method tv | materials needs method=best
          --outline round | needs materials
          --materials 3 --levels 0,1 | not the number of levels
          --materials 2 --min 0.1 | counts air as 0
          """)
  void whatCannotBeMeantIsRefused(String keys, String cause) {
    saveScan(scan(POROUS, 6, 30, 1e12));
    isRefused("ct --input @in.tif --output @out.tif " + keys, cause);
  }
}
