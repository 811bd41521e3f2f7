package plateau.testing;

import ij.ImagePlus;
import ij.ImageStack;
import ij.util.Tools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import plateau.array.Sorting;
import plateau.array.Vectors;
import plateau.command.Job;
import plateau.io.table.Table;
import plateau.io.text.MacroOptions;
import plateau.measure.morphology.Filters;
import plateau.measure.morphology.Lattice;
import plateau.monitor.Monitor;
import plateau.run.Outcome;

/** Scenes with a known truth for counting, and the scores of their labels. */
public final class Scenes {
  private Scenes() {}

  /** A disc or a ball, in pixels from the middle of the first. */
  public record Ball(double x, double y, double z, double radius, double value) {
    double distance(double px, double py, double pz) {
      return Math.sqrt((x - px) * (x - px) + (y - py) * (y - py) + (z - pz) * (z - pz));
    }

    public double volume() {
      return 4 * Math.PI * radius * radius * radius / 3;
    }
  }

  /** Balls in a square image or stack. */
  public record Field(int side, int depth, List<Ball> balls) {
    /** Those of radii in a range, with values of 20 to 45. Under a gap of 1, some overlap. */
    public static Field of(
        long seed, int side, int depth, int count, double least, double most, double gap) {
      Random random = new Random(seed);
      List<Ball> balls = new ArrayList<>();
      while (balls.size() < count) {
        double r = random.nextDouble(least, most);
        double z = depth == 1 ? 0 : random.nextDouble(r, depth - r);
        Ball ball =
            new Ball(
                random.nextDouble(r, side - r),
                random.nextDouble(r, side - r),
                z,
                r,
                random.nextDouble(20, 45));
        if (balls.stream().allMatch(b -> b.distance(ball.x, ball.y, z) > gap * (r + b.radius))) {
          balls.add(ball);
        }
      }
      return new Field(side, depth, balls);
    }

    public double[] labels() {
      double[] labels = new double[side * side * depth];
      for (int p = 0; p < labels.length; p++) {
        int row = p / side;
        int slice = row / side;
        for (int k = 0; k < balls.size(); k++) {
          Ball ball = balls.get(k);
          labels[p] = ball.distance(p % side, row % side, slice) < ball.radius ? k + 1 : labels[p];
        }
      }
      return labels;
    }

    public double[] values() {
      return Vectors.map(labels(), k -> k == 0 ? 0 : balls.get((int) k - 1).value);
    }

    /** Tilted about the y axis from -60 to 60 degrees in steps of 4, from exact chords. */
    public ImagePlus tiltSeries(double noise) {
      double[] series = new double[31 * side * side];
      for (int p = 0; p < series.length; p++) {
        int view = p / side / side;
        double angle = Math.toRadians(4 * view - 60);
        for (Ball b : balls) {
          double at =
              (b.x - (side - 1) / 2.0) * Math.cos(angle)
                  + (b.z - (depth - 1) / 2.0) * Math.sin(angle);
          double across = p % side - (side - 1) / 2.0 - at;
          double along = p / side % side - b.y;
          series[p] +=
              2
                  * b.value
                  * Math.sqrt(Math.max(0, b.radius * b.radius - across * across - along * along));
        }
      }
      return stack(side, Oracle.noisy(Double.doubleToLongBits(balls.get(0).x), series, noise));
    }

    /** The error of each ball's volume as a share, by the table's row that lies nearest. */
    public double[] volumeErrors(Table table) {
      double[][] c =
          Stream.of("x", "y", "z", "volume")
              .map(name -> column(table, name))
              .toArray(double[][]::new);
      return balls.stream()
          .mapToDouble(
              ball -> {
                double[] away =
                    Vectors.of(
                        c[0].length,
                        k -> ball.distance(c[0][k] - 0.5, c[1][k] - 0.5, c[2][k] - 0.5));
                return c[3][Sorting.rising(away)[0]] / ball.volume() - 1;
              })
          .toArray();
    }
  }

  /** Seven balls of 1 in a slab, of which the first has only 0.45. */
  public static Field sevenBalls(long seed, int side, double least, double most) {
    List<Ball> placed = Field.of(seed, side - 8, side / 2, 7, least, most, 1.25).balls;
    return new Field(
        side,
        side / 2,
        placed.stream()
            .map(b -> new Ball(b.x + 4, b.y + 4, b.z, b.radius, b.equals(placed.get(0)) ? 0.45 : 1))
            .toList());
  }

  /** A round sample of 0.44 of the image's side in radius, with round pores of log-normal size. */
  public record Core(int side, List<Chords.Disc> discs) {
    /** Such a disc lets a quarter of the beam through. */
    private static final double OPACITY = 1.5;

    public static Core of(long seed, int side, int pores, double median) {
      Random random = new Random(seed);
      double outer = 0.44 * side;
      List<Chords.Disc> discs = new ArrayList<>();
      while (discs.size() < pores) {
        double r = Vectors.clamp(median * Math.exp(0.5 * random.nextGaussian()), 0.8, 3 * median);
        double x = random.nextDouble(-outer, outer);
        double y = random.nextDouble(-outer, outer);
        if (Math.hypot(x, y) + r < outer - 3
            && discs.stream()
                .allMatch(d -> Math.hypot(d.x() - x, d.y() - y) > d.radius() + r + 2)) {
          discs.add(new Chords.Disc(x, y, r, -OPACITY / side));
        }
      }
      discs.add(0, new Chords.Disc(0, 0, outer, OPACITY / side));
      return new Core(side, discs);
    }

    public double porosity() {
      return discs.stream()
          .skip(1)
          .mapToDouble(d -> Math.pow(d.radius() / discs.get(0).radius(), 2))
          .sum();
    }

    /** The line integrals of a half turn, with the noise of so many photons in the open beam. */
    public ImagePlus sinogram(int views, double photons) {
      double[] exact =
          Chords.of(discs, Chords.angles(views, 0, 180.0 / views), side, (side - 1) / 2.0, 1e9);
      double[] counts =
          counted(
              Double.doubleToLongBits(porosity()), Vectors.map(exact, p -> photons * Math.exp(-p)));
      return Pictures.of(
          side, Vectors.map(counts, count -> Math.log(photons / Math.max(1, count))));
    }
  }

  /** A round rock of 100 in air, whose winding pores reach its surface, and its porosity. */
  public record Rock(double[] values, double porosity) {
    public static Rock of(long seed, int side, double grain, double share) {
      float[] white = Tools.toFloat(Oracle.noisy(seed, new double[side * side], 1));
      double[] heights =
          Tools.toDouble(
              Filters.gaussian(new Lattice(side, side, 1, new double[] {1, 1}), white, grain));
      double limit = heights[Sorting.rising(heights)[(int) (share * heights.length)]];
      double middle = (side - 1) / 2.0;
      int[] inside =
          Vectors.indices(
              heights.length,
              p -> Math.hypot(p % side - middle, Math.floorDiv(p, side) - middle) < 0.43 * side);
      double[] values = new double[heights.length];
      Arrays.stream(inside).forEach(p -> values[p] = heights[p] > limit ? 100 : 0);
      return new Rock(values, 1 - Arrays.stream(values).sum() / 100 / inside.length);
    }
  }

  /** With photon noise, in its Gaussian limit. */
  public static double[] counted(long seed, double[] means) {
    Random random = new Random(seed);
    return Vectors.map(means, mean -> mean + Math.sqrt(mean) * random.nextGaussian());
  }

  /** Of square slices. */
  public static ImagePlus stack(int side, double[] values) {
    ImageStack stack = new ImageStack(side, side);
    for (int z = 0; z < values.length / side / side; z++) {
      stack.addSlice(Pictures.of(side, Vectors.channel(values, z, side * side)).getProcessor());
    }
    return new ImagePlus("scene", stack);
  }

  public static Outcome run(String command, ImagePlus input, String keys) {
    Job job = Job.named(command);
    job.put(job.option("input").orElseThrow(), input);
    MacroOptions.parse(keys, name -> name).forEach(job::set);
    return job.run(Monitor.NONE);
  }

  public static double[] column(Table table, String name) {
    return table.column(table.names().indexOf(name));
  }

  /** A label is a hit if it overlaps a true object by over half of their union. */
  public static double f1(double[] truth, double[] labels) {
    Map<Double, Integer> trueSizes = new HashMap<>();
    Map<Double, Integer> sizes = new HashMap<>();
    Map<List<Double>, Integer> overlaps = new HashMap<>();
    for (int p = 0; p < truth.length; p++) {
      trueSizes.merge(truth[p], 1, Integer::sum);
      sizes.merge(labels[p], 1, Integer::sum);
      if (truth[p] > 0 && labels[p] > 0) {
        overlaps.merge(List.of(truth[p], labels[p]), 1, Integer::sum);
      }
    }
    long hits =
        overlaps.entrySet().stream()
            .filter(
                e ->
                    3 * e.getValue()
                        > trueSizes.get(e.getKey().get(0)) + sizes.get(e.getKey().get(1)))
            .count();
    return 2.0 * hits / (trueSizes.size() + sizes.size() - 2);
  }
}
