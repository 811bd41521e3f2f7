package plateau.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import plateau.array.Vectors;
import plateau.testing.Chords;
import plateau.testing.FaultyScans;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** Few materials from a short arc, in the geometry of the Helsinki Tomography Challenge 2022. */
final class Materials {
  private static final int SIDE = 512;
  private static final int BINS = 560;
  private static final int VIEWS = 141;
  private static final int SOURCE = 2769;

  private Materials() {}

  /** A disc with a ring of holes. */
  static List<Chords.Disc> discs(int side) {
    List<Chords.Disc> discs =
        new ArrayList<>(List.of(new Chords.Disc(0, 0, 0.46 * side, 2.5 / side)));
    for (int k = 0; k < 8; k++) {
      double far = (0.24 + 0.05 * (k % 2)) * side;
      discs.add(
          new Chords.Disc(
              far * Math.cos(0.78 * k),
              far * Math.sin(0.78 * k),
              (0.03 + 0.007 * k) * side,
              -2.5 / side));
    }
    return discs;
  }

  static void race(Peer astra) throws IOException {
    double[] exact = Chords.of(discs(SIDE), Chords.angles(VIEWS, 0, 0.5), BINS, 279.5, SOURCE);
    double[] scan = Oracle.noisy(1, Vectors.map(exact, p -> FaultyScans.hardened(p, 0.15)), 0.006);
    double theirs = astra.run("arc " + SIDE + " " + VIEWS + " " + BINS + " " + SOURCE, scan);
    double[] sirt = astra.output();
    String line =
        Timing.text(
            "ct --input %s --angles 0:0.5:70 --beam fan --sod %d --sdd %<d --pitch 1 --size 512"
                + " --materials 2",
            Timing.save("bench-arc.tif", BINS, scan), SOURCE);
    FaultyScans.Scan input =
        new FaultyScans.Scan(
            Pictures.of(BINS, scan),
            null,
            Timing.text("angles=0:0.5:70 beam=fan sod=%d sdd=%<d pitch=1 size=512", SOURCE),
            "",
            "");
    double[] ours = input.run("materials=2").pixels();
    double[] seconds =
        Timing.medians(
            3, () -> Timing.seconds(() -> input.run("materials=2")), () -> Timing.cold(line));
    Timing.heading(
        "512 x 512 from 70 degrees",
        "ASTRA's SIRT-200, s",
        "Warm, s",
        "Cold, s",
        "Wrong pixels, %",
        "SIRT's");
    Timing.row(
        "| `materials=2` | %.0f | %.1f | %.1f | %.2f | %.1f |",
        theirs, seconds[0], seconds[1], wrong(ours), wrong(sirt));
  }

  /** At the best of a few thresholds. */
  private static double wrong(double[] image) {
    List<Chords.Disc> discs = discs(SIDE);
    double[] truth =
        Vectors.of(
            image.length,
            p ->
                discs.stream()
                        .filter(
                            d ->
                                Math.hypot(
                                        p % SIDE - 255.5 - d.x(),
                                        255.5 - Math.floorDiv(p, SIDE) - d.y())
                                    < d.radius())
                        .count()
                    % 2);
    return DoubleStream.of(0.3, 0.4, 0.5, 0.6)
            .map(
                share ->
                    IntStream.range(0, image.length)
                        .filter(p -> image[p] > share * 2.5 / SIDE != truth[p] > 0)
                        .count())
            .min()
            .orElseThrow()
        * 100
        / image.length;
  }
}
