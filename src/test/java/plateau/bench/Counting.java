package plateau.bench;

import ij.ImagePlus;
import java.util.List;
import plateau.array.Vectors;
import plateau.io.table.Table;
import plateau.run.Outcome;
import plateau.testing.Oracle;
import plateau.testing.Pictures;
import plateau.testing.Scenes;
import plateau.testing.Scenes.Core;
import plateau.testing.Scenes.Field;
import plateau.testing.Scenes.Rock;

/** The figures of docs/objects.md and docs/porosity.md that come from generated scenes. */
final class Counting {
  private static final int SEEDS = Integer.getInteger("seeds", 10);

  private Counting() {}

  /** The classic recipe is Otsu's threshold on SIRT. */
  static void particles() {
    Timing.heading("Seven balls", "Rows", "Worst volume, %", "The dim one, %");
    for (String keys :
        List.of(
            "objects=bright",
            "method=sirt objects=bright",
            "method=fbp objects=bright",
            "method=sirt join=yes zero=darkest")) {
      for (int seed = 1; seed <= Math.min(3, SEEDS); seed++) {
        Field field = Scenes.sevenBalls(seed, 56, 4, 7);
        String all = "layout=projections angles=-60:4:60 size=56x28 reslice=yes show=table " + keys;
        Table table = Scenes.run("ct", field.tiltSeries(0.4), all).tables.get("table");
        double[] errors = field.volumeErrors(table);
        Timing.row(
            "| %s | %d | %.0f | %+.0f |",
            keys,
            Scenes.column(table, "label").length,
            100 * Vectors.maxAbs(errors),
            100 * errors[0]);
      }
    }
  }

  static void porosity() {
    Timing.heading(
        "Sample", "Keys", "Truth, %", "Mean error", "Width of the range", "Held", "Warned");
    for (double noise : new double[] {15, 50}) {
      Tally tally = new Tally();
      for (int seed = 0; seed < SEEDS; seed++) {
        Rock rock = Rock.of(seed, 192, 2.9, 0.34);
        ImagePlus image = Pictures.of(192, Oracle.noisy(seed + 99, rock.values(), noise));
        tally.add(Scenes.run("restore", image, "show=fractions"), rock.porosity());
      }
      tally.print("Rock, noise " + noise, "");
    }
    for (int[] scan : new int[][] {{60, 100_000}, {60, 1000}, {60, 200}, {20, 10_000}}) {
      scans(scan[0], scan[1], "");
      scans(scan[0], scan[1], "method=sirt");
    }
    scans(60, 1000, "factor=0.25");
  }

  private static void scans(int views, int photons, String keys) {
    Tally tally = new Tally();
    for (int seed = 0; seed < SEEDS; seed++) {
      Core core = Core.of(seed, 96, 40, 2.2);
      tally.add(
          Scenes.run("ct", core.sinogram(views, photons), "show=fractions " + keys),
          core.porosity());
    }
    tally.print(views + " views, " + photons + " photons", keys);
  }

  /** Means over the seeds, in points. */
  private static final class Tally {
    private double truth;
    private double error;
    private double width;
    private int held;
    private int warned;

    void add(Outcome outcome, double right) {
      Table table = outcome.tables.get("fractions");
      double low = Scenes.column(table, "sample_low")[0];
      double high = Scenes.column(table, "sample_high")[0];
      truth += 100 * right / SEEDS;
      error += 100 * (Scenes.column(table, "sample_fraction")[0] - right) / SEEDS;
      width += 100 * (high - low) / SEEDS;
      held += low <= right && right <= high ? 1 : 0;
      warned += outcome.json().contains("unsure_fractions") ? 1 : 0;
    }

    void print(String sample, String keys) {
      Timing.row(
          "| %s | %s | %.1f | %+.1f | %.1f | %d | %d |",
          sample, keys, truth, error, width, held, warned);
    }
  }
}
