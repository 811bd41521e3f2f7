package plateau.ct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Vectors;
import plateau.testing.Chords;
import plateau.testing.FaultyScans;
import plateau.testing.FaultyScans.Scan;
import plateau.testing.FaultyScans.Solved;
import plateau.testing.Oracle;

/**
 * Each fault is corrected if it was left open, and else named first with the key that mends it. FBP
 * shows the data as they were corrected, in little time.
 */
class DiagnosisTest {
  private static final String FBP = "method=fbp ";

  private static void assertAlike(Solved sound, Solved corrected, double decibels) {
    double psnr = Oracle.psnr(corrected.pixels(), sound.pixels());
    assertTrue(psnr > decibels, "" + psnr);
  }

  @Test
  void soundScansGetNoCorrectionAndNoWarning() {
    for (int seed = 0; seed < 18; seed++) {
      Solved run = FaultyScans.seeded(seed).run(FBP);
      assertEquals(List.of(), run.codes(), "seed " + seed);
      assertFalse(run.report().has("levels") || run.report().has("angles"));
    }
  }

  @Test
  void wideIsSilentOnASampleThatFits() {
    assertEquals(List.of(), FaultyScans.sound().run(FBP + "wide=yes").codes());
  }

  @ParameterizedTest
  @ValueSource(doubles = {26, 32.3})
  void aWrongAxisIsNamedButNotOverruled(double center) {
    Solved run = FaultyScans.axis(center).run(FBP);
    assertEquals(List.of("wrong_axis"), run.codes());
    assertEquals(center, run.advice("center"), 0.1);
    assertEquals(31.5, run.report().get("center").getAsDouble());
  }

  @Test
  void anAxisNearTheEdgeIsFoundOnAFullTurn() {
    Solved run = FaultyScans.nearEdge(55.4).run(FBP + "center=auto");
    assertEquals(55.4, run.report().get("center").getAsDouble(), 0.15);
    assertEquals(List.of("slice_too_small"), run.codes());
    assertEquals(112, run.advice("size"), 1);
  }

  @Test
  void aLeanIsCorrectedUnlessItIsStated() {
    Scan scan = FaultyScans.leaning(2.5, 33);
    Solved run = scan.run(FBP + "center=33");
    assertEquals(List.of("roll_corrected"), run.codes());
    assertEquals(2.5, run.advice("roll"), 0.15);
    assertAlike(FaultyScans.leaning(0, 33).run(FBP + "center=33"), run, 32);
    Solved stated = scan.run(FBP + "center=33 roll=0");
    assertEquals(List.of("wrong_roll"), stated.codes());
    assertEquals(0, stated.report().getAsJsonObject("settings").get("roll").getAsDouble());
  }

  @ParameterizedTest
  @CsvSource({"31, 180, 0", "91, 180, 0", "37, 360, 0", "36, 350, 0", "31, 120, 8", "7, 280, 8"})
  @Tag("slow")
  void theSpanOfAnglesThatAreLeftOutIsFound(int views, double last, double error) {
    Scan scan = FaultyScans.span(views, last);
    Solved run = scan.run(FBP);
    assertEquals(List.of("angles_corrected"), run.codes());
    assertEquals(last, run.numbers("angles")[views - 1], error + 1e-9);
    Solved frozen = scan.run(FBP + run.warning().replaceFirst(".*(angles=\\S+) freezes.*", "$1"));
    assertEquals(List.of(), frozen.codes());
    assertAlike(frozen, run, 100);
  }

  @Test
  void anglesThatAreStatedStay() {
    Solved run = FaultyScans.span(31, 180).run(FBP + "angles=even");
    assertEquals(List.of("wrong_angles"), run.codes());
    assertTrue(run.warning().contains("angles=0:6:180"), run.warning());
    assertFalse(run.report().has("angles"));
    assertTrue(run.report().get("macro").getAsString().contains("angles=even"));
    assertFalse(
        FaultyScans.sound()
            .run(FBP)
            .report()
            .get("macro")
            .getAsString()
            .matches(".*(angles|air)=.*"));
  }

  @Test
  void theWrongSenseOfAFanIsNamed() {
    Solved run = FaultyScans.sense().run(FBP);
    assertEquals(List.of("wrong_sense"), run.codes());
    assertTrue(run.warning().endsWith("reverse=yes."));
  }

  @Test
  void shiftsAreSuggestedAndThenFitted() {
    double[] shifts =
        Oracle.noisy(
            3,
            IntStream.range(0, 36).mapToDouble(view -> 0.5 + Math.pow(view / 35.0, 3)).toArray(),
            0.7);
    Scan scan = FaultyScans.moving(shifts);
    assertEquals("sample_moves", scan.run(FBP).codes().get(0));
    Solved run = scan.run(FBP + "align=auto");
    assertEquals(List.of(), run.codes());
    // What is left is a shift of the whole slice: a sinusoid, which this recurrence cancels.
    double[] left = Oracle.plus(run.numbers("shifts"), -1, shifts);
    for (int view = 9; view < 27; view++) {
      assertEquals(0, left[view - 9] - Math.sqrt(2) * left[view] + left[view + 9], 0.25);
    }
  }

  @ParameterizedTest
  @CsvSource({"1.25, 0", "0.8, 0", "1, 0.007"})
  void aBeamUnlikeTheFlatsIsLevelled(double first, double fall) {
    Scan scan = FaultyScans.beam(view -> first - fall * view);
    Solved run = scan.run(FBP);
    assertEquals(List.of("levelled"), run.codes());
    assertArrayEquals(
        IntStream.range(0, 36).mapToDouble(view -> -Math.log(first - fall * view)).toArray(),
        run.numbers("levels"),
        0.008);
    Solved off = scan.run(FBP + "air=none");
    assertEquals("air_level", off.codes().get(0));
    assertFalse(off.report().has("levels"));
  }

  @Test
  void aFlickerIsLevelledThoughItHardlyChangesAQuickImage() {
    assertEquals(
        List.of("levelled"), FaultyScans.beam(view -> 1 + 0.05 * Math.sin(view)).run(FBP).codes());
  }

  @Test
  void theVacuumOfASignedSeriesIsFound() {
    Solved run = FaultyScans.mapped(p -> 5000 * p - 31000, "", "").run(FBP);
    assertEquals(List.of("levelled"), run.codes());
    assertAlike(FaultyScans.mapped(p -> 5000 * p, "", "").run(FBP), run, 55);
  }

  @Test
  void aMissingLogarithmOrSignIsNamed() {
    assertTrue(
        FaultyScans.mapped(p -> Math.exp(-p), "", "")
            .run(FBP)
            .warning()
            .contains("content=transmission"));
    assertTrue(
        FaultyScans.mapped(p -> 900 * Math.exp(-p), "", "")
            .run(FBP)
            .warning()
            .contains("content=counts"));
    Scan negated = FaultyScans.mapped(p -> -p, "", "");
    assertEquals(List.of("wrong_sign"), negated.run(FBP).codes());
    assertEquals(List.of(), negated.run(FBP + "min=none").codes());
  }

  @Test
  void starvedRaysAreLeftOut() {
    Solved run = FaultyScans.metal().run("");
    assertEquals("starved_rays", run.codes().get(0));
    // The grain at (10, 9), beside the metal.
    assertEquals(0.032, run.pixels()[22 * 64 + 41], 0.002);
    assertEquals("starved_rays_kept", FaultyScans.metal().run(FBP + "clean=none").codes().get(0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.3})
  void hardeningIsFittedOrNamed(double a) {
    List<Chords.Disc> discs =
        List.of(
            new Chords.Disc(0, 0, 24, 0.03),
            new Chords.Disc(-9, 6, 6, 0.015),
            new Chords.Disc(10, -5, 5, 0.015));
    Scan scan =
        FaultyScans.of(
            Vectors.map(
                Chords.of(discs, Chords.angles(30, 0, 6), 64, 31.5, 1e12),
                p -> FaultyScans.hardened(p, a)),
            "",
            "",
            "");
    assertEquals(
        a,
        scan.run(FBP + "hardening=auto")
            .report()
            .getAsJsonObject("settings")
            .get("hardening")
            .getAsDouble(),
        a / 10);
    assertEquals(a == 0 ? List.of() : List.of("hardening"), scan.run(FBP).codes());
  }

  @Test
  @Tag("slow")
  void twoFaultsAreBothFound() {
    Solved run =
        FaultyScans.of(
                Vectors.map(FaultyScans.sinogram(Chords.angles(40, 0, 9), 29.2), p -> p - 0.2),
                "center=auto",
                "",
                "")
            .run(FBP);
    assertEquals(Set.of("levelled", "angles_corrected"), Set.copyOf(run.codes()));
    assertEquals(29.2, run.report().get("center").getAsDouble(), 0.1);
  }

  @Test
  void viewsInTheWrongOrderAreNotTrusted() {
    double[] degrees = IntStream.range(0, 36).mapToDouble(view -> 5 * (view * 11 % 36)).toArray();
    Solved run =
        FaultyScans.of(FaultyScans.sinogram(degrees, 31.5), "angles=0:5:175", "", "").run("");
    assertTrue(run.codes().contains("misfit"), run.codes()::toString);
  }

  @Test
  void theNoiseDoesNotFollowTheFitAndAMisfitWarns() {
    Solved usual = FaultyScans.sound().run("");
    Solved coarse = FaultyScans.sound().run("factor=3000");
    assertEquals(List.of(), usual.codes());
    assertEquals(List.of("misfit"), coarse.codes());
    assertTrue(coarse.warning().endsWith("lower factor."), coarse.warning());
    assertEquals(usual.report().get("noise"), coarse.report().get("noise"));
    assertEquals(0.005, usual.report().get("noise").getAsDouble(), 0.002);
  }
}
