package plateau.testing;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import plateau.array.Vectors;
import plateau.command.Job;
import plateau.io.Pixels;
import plateau.io.Raster;
import plateau.io.text.MacroOptions;
import plateau.monitor.Monitor;
import plateau.run.Outcome;

/** Scans of discs and balls, from exact chords, each with one fault that users have reported. */
public final class FaultyScans {
  public static final List<Chords.Disc> DISCS =
      List.of(
          new Chords.Disc(-1, 1, 25, 0.012),
          new Chords.Disc(10, 9, 7, 0.02),
          new Chords.Disc(-14, 4, 5, 0.03),
          new Chords.Disc(3, -15, 5, -0.012),
          new Chords.Disc(14, -9, 3, 0.03));
  public static final double[] HALF_TURN = Chords.angles(36, 0, 5);
  private static final double FAR = 1e12;

  /**
   * A scan and its keys.
   *
   * @param flat null unless the samples are counts
   * @param off the keys that turn the correction off; empty if the fault is only named
   * @param mend the keys that mend a fault that is only named
   */
  public record Scan(ImagePlus input, ImagePlus flat, String keys, String off, String mend) {
    /** Runs ct with some more keys. */
    public Solved run(String more) {
      Job job = Job.named("ct");
      job.put(job.option("input").orElseThrow(), input);
      if (flat != null) {
        job.put(job.option("flat").orElseThrow(), flat);
      }
      MacroOptions.parse(keys + " " + more, name -> name).forEach(job::set);
      Outcome outcome = job.run(Monitor.NONE);
      return new Solved(
          outcome.images.get("output"), JsonParser.parseString(outcome.json()).getAsJsonObject());
    }
  }

  /** A result and its report. */
  public record Solved(ImagePlus image, JsonObject report) {
    public List<String> codes() {
      return report.getAsJsonArray("codes").asList().stream()
          .map(JsonElement::getAsString)
          .toList();
    }

    public String warning() {
      return report.getAsJsonArray("warnings").get(0).getAsString();
    }

    /** The number that the first warning gives for a key. */
    public double advice(String key) {
      return Double.parseDouble(warning().replaceFirst(".*?\\b" + key + "=(-?[\\d.]*\\d).*", "$1"));
    }

    public double[] numbers(String field) {
      return report.getAsJsonArray(field).asList().stream()
          .mapToDouble(JsonElement::getAsDouble)
          .toArray();
    }

    public double[] pixels() {
      Raster planes = Pixels.of(image);
      return Vectors.join(planes.planes(), planes::plane);
    }
  }

  private FaultyScans() {}

  public static double[] sinogram(double[] degrees, double center) {
    return Chords.of(DISCS, degrees, 64, center, FAR);
  }

  /** With noise of 0.005, which is the same in every scan of that size. */
  public static Scan of(double[] integrals, String keys, String off, String mend) {
    return new Scan(Pictures.of(64, Oracle.noisy(1, integrals, 0.005)), null, keys, off, mend);
  }

  public static Scan sound() {
    return of(sinogram(HALF_TURN, 31.5), "", "", "");
  }

  public static Scan axis(double center) {
    return of(sinogram(HALF_TURN, center), "", "", "center=auto");
  }

  public static Scan nearEdge(double center) {
    List<Chords.Disc> large =
        DISCS.stream()
            .map(d -> new Chords.Disc(1.7 * d.x(), 1.7 * d.y(), 1.7 * d.radius(), d.value()))
            .toList();
    return of(
        Chords.of(large, Chords.angles(60, 0, 6), 64, center, FAR),
        "angles=0:6:354",
        "",
        "center=auto size=110");
  }

  /** The last view lies at that angle. */
  public static Scan span(int views, double last) {
    return of(sinogram(Chords.angles(views, 0, last / (views - 1)), 31.5), "", "angles=even", "");
  }

  public static Scan sense() {
    return of(
        Chords.of(DISCS, Chords.angles(36, 0, -10), 64, 31.5, 150),
        "angles=0:10:350 beam=fan sod=150 sdd=150 pitch=1",
        "",
        "reverse=yes");
  }

  public static Scan moving(double[] shifts) {
    return of(
        Vectors.join(36, view -> sinogram(new double[] {HALF_TURN[view]}, 31.5 + shifts[view])),
        "",
        "",
        "align=auto");
  }

  /** Poisson counts of these integrals in a beam that the function gives for each view. */
  public static Scan counts(
      long seed, double[] integrals, int bins, IntToDoubleFunction beam, double flat, String off) {
    Random random = new Random(seed);
    double[] counts =
        IntStream.range(0, integrals.length)
            .mapToDouble(
                i -> poisson(random, beam.applyAsDouble(i / bins) * Math.exp(-integrals[i])))
            .toArray();
    double[] flats =
        IntStream.range(0, 10 * bins).mapToDouble(i -> poisson(random, flat)).toArray();
    return new Scan(Pictures.of(bins, counts), Pictures.of(bins, flats), "", off, "");
  }

  private static double poisson(Random random, double mean) {
    if (mean > 50) {
      return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
    }
    int count = 0;
    for (double product = random.nextDouble();
        product > Math.exp(-mean);
        product *= random.nextDouble()) {
      count++;
    }
    return count;
  }

  public static Scan beam(IntToDoubleFunction share) {
    return counts(
        1, sinogram(HALF_TURN, 31.5), 64, view -> 2e4 * share.applyAsDouble(view), 2e4, "air=none");
  }

  public static Scan metal() {
    double[] insert = Chords.of(List.of(new Chords.Disc(-2, -1, 4, 2)), HALF_TURN, 64, 31.5, FAR);
    return counts(
        1, Oracle.plus(sinogram(HALF_TURN, 31.5), 1, insert), 64, view -> 5e3, 5e3, "clean=none");
  }

  /** Each noisy integral goes through the function. */
  public static Scan mapped(DoubleUnaryOperator function, String off, String mend) {
    return new Scan(
        Pictures.of(64, Vectors.map(Oracle.noisy(1, sinogram(HALF_TURN, 31.5), 0.005), function)),
        null,
        "",
        off,
        mend);
  }

  /** The inverse of p + a p^2. */
  public static double hardened(double p, double a) {
    return 2 * p / (1 + Math.sqrt(1 + 4 * a * p));
  }

  /**
   * Balls in a rod, as 30 projections of 64 x 48, about an axis whose end on row 0 lies at lower
   * bins for a positive lean.
   */
  public static Scan leaning(double degrees, double center) {
    double[][] balls = {
      {0, 0, Double.NaN, 24, 0.01},
      {-11, 8, -17, 8, 0.03},
      {12, -6, 1, 7, 0.02},
      {3, 13, 18, 6, 0.03}
    };
    double lean = Math.toRadians(degrees);
    double[] views = new double[64 * 48 * 30];
    for (int ray = 0; ray < 4 * views.length; ray++) {
      int i = ray / 4;
      double t = Math.toRadians(6 * (i / 64 / 48));
      double column = i % 64 - center + ray % 2 / 2.0 - 0.25;
      double row = i / 64 % 48 - 23.5 + ray / 2 % 2 / 2.0 - 0.25;
      double u = column * Math.cos(lean) - row * Math.sin(lean);
      double v = column * Math.sin(lean) + row * Math.cos(lean);
      for (double[] ball : balls) {
        double miss =
            Math.hypot(
                u - ball[0] * Math.cos(t) - ball[1] * Math.sin(t),
                Double.isNaN(ball[2]) ? 0 : v - ball[2]);
        views[i] += ball[4] / 2 * Math.sqrt(Math.max(0, ball[3] * ball[3] - miss * miss));
      }
    }
    return new Scan(
        Pixels.toImageJ(
            Raster.of("balls", Pictures.view(Oracle.noisy(1, views, 0.005), 64, 48, 30)), false),
        null,
        "layout=projections slices=6",
        "roll=0",
        "");
  }

  /** A disc with holes and grains, or loose grains, in one of six kinds of scan. */
  public static Scan seeded(int seed) {
    Random random = new Random(1000 + seed * 7919L);
    int bins = new int[] {48, 64, 96, 128}[random.nextInt(4)];
    int views = new int[] {10, 20, 30, 45, 60}[random.nextInt(5)];
    int kind = seed % 6;
    double span = kind == 3 ? 90 + 10 * random.nextInt(6) : kind > 3 ? 360 : 180;
    double[] degrees = Chords.angles(views, kind == 3 ? -span / 2 : 0, span / views);
    double[] integrals =
        Chords.of(
            discs(random, bins), degrees, bins, (bins - 1) / 2.0, kind == 4 ? 2.5 * bins : FAR);
    if (kind == 2) {
      double beam = 500 * Math.pow(10, random.nextInt(3));
      return counts(seed, integrals, bins, view -> beam, beam, "");
    }
    String keys =
        (kind < 3 ? "" : "angles=" + degrees[0] + ":" + span / views + ":" + degrees[views - 1])
            + (kind == 4 ? " beam=fan pitch=1 sod=" + 2.5 * bins + " sdd=" + 2.5 * bins : "");
    return new Scan(
        Pictures.of(
            bins,
            Oracle.noisy(
                seed, integrals, new double[] {0, 0.002, 0.005, 0.01, 0.03}[random.nextInt(5)])),
        null,
        keys,
        "",
        "");
  }

  private static List<Chords.Disc> discs(Random random, int bins) {
    double radius = bins * random.nextDouble(0.25, 0.4);
    double value = random.nextDouble(0.2, 0.75) / radius;
    double room = 0.7 * (0.44 * bins - radius);
    double x = random.nextDouble(-room, room);
    double y = random.nextDouble(-room, room);
    boolean loose = random.nextInt(5) == 0;
    List<Chords.Disc> discs = new ArrayList<>();
    for (int tries = random.nextInt(4, 20); tries > 0; tries--) {
      double size = radius * random.nextDouble(0.06, 0.28);
      double turn = random.nextDouble(2 * Math.PI);
      double out = (radius - size - 1) * Math.sqrt(random.nextDouble());
      Chords.Disc disc =
          new Chords.Disc(
              x + out * Math.cos(turn),
              y + out * Math.sin(turn),
              size,
              value * new double[] {-1, -0.5, 0.5, 1, 2, 3}[random.nextInt(loose ? 3 : 0, 6)]);
      if (discs.stream()
          .allMatch(
              other ->
                  Math.hypot(other.x() - disc.x(), other.y() - disc.y()) > size + other.radius())) {
        discs.add(disc);
      }
    }
    if (!loose) {
      discs.add(new Chords.Disc(x, y, radius, value));
    }
    return discs;
  }
}
