package plateau.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import javax.imageio.ImageIO;
import plateau.array.Vectors;
import plateau.imagej.Montage;
import plateau.io.Pixels;
import plateau.testing.FaultyScans;
import plateau.testing.FaultyScans.Scan;
import plateau.testing.FaultyScans.Solved;
import plateau.testing.Oracle;

/** The figures and the pictures of docs/faults.md. */
final class Faults {
  private Faults() {}

  /**
   * A hundred sound scans by the default method, and the share of their time that the diagnosis
   * takes.
   */
  static void alarms() {
    Map<String, Integer> warned = new TreeMap<>();
    double[] shares = new double[100];
    double[] totals = new double[2];
    for (int seed = 0; seed < shares.length; seed++) {
      Scan scan = FaultyScans.seeded(seed);
      int own = seed;
      // Finding nothing by FBP is the diagnosis and little else.
      double quick = scan.run("method=fbp").report().get("seconds").getAsDouble();
      Solved run = scan.run("");
      double whole = run.report().get("seconds").getAsDouble();
      shares[seed] = quick / (whole - quick);
      totals[0] += quick;
      totals[1] += whole - quick;
      run.codes().forEach(code -> Timing.row("Seed %d: %s", own, code));
      run.codes().forEach(code -> warned.merge(code, 1, Integer::sum));
    }
    Timing.row("Warnings: %s", warned);
    Timing.row(
        "More time: %.0f %% in all, median %.0f %%, nine in ten below %.0f %%",
        100 * totals[0] / totals[1],
        100 * Vectors.absQuantile(shares, 0.5),
        100 * Vectors.absQuantile(shares, 0.9));
  }

  static void pictures() throws IOException {
    draw("axis", FaultyScans.axis(34));
    draw("edge", FaultyScans.nearEdge(8.3));
    draw("roll", FaultyScans.leaning(4, 31.5));
    draw("repeat", FaultyScans.span(16, 180));
    draw("span", FaultyScans.span(36, 350));
    draw("sense", FaultyScans.sense());
    draw("shifts", FaultyScans.moving(Oracle.noisy(3, new double[36], 1)));
    draw("flats", FaultyScans.beam(view -> 1.25));
    draw("fading", FaultyScans.beam(view -> 1 - 0.007 * view));
    draw("vacuum", FaultyScans.mapped(p -> p - 6.2, "air=none", ""));
    draw("metal", FaultyScans.metal());
    draw("logarithm", FaultyScans.mapped(p -> Math.exp(-p), "", "content=transmission"));
    draw("sign", FaultyScans.mapped(p -> -p, "", ""), FaultyScans.sound());
    draw("hardening", FaultyScans.mapped(p -> FaultyScans.hardened(p, 0.6), "", "hardening=auto"));
  }

  private static void draw(String name, Scan scan) throws IOException {
    draw(name, scan, scan);
  }

  private static void draw(String name, Scan scan, Scan mended) throws IOException {
    Montage pair = new Montage(128);
    double[] scale = {0, 0.045};
    pair.add(Pixels.of(scan.run(scan.off()).image()), scale, "")
        .add(Pixels.of(mended.run(scan.mend()).image()), scale, "");
    Files.createDirectories(Path.of("docs", "faults"));
    ImageIO.write(
        pair.picture(name).getBufferedImage(), "png", new File("docs/faults/" + name + ".png"));
  }
}
