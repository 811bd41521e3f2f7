package plateau.settings;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import plateau.array.Checks;

/**
 * What to minimise, and how. Settings are immutable: each {@code with} method returns a changed
 * copy, or throws {@link IllegalArgumentException} for a value that cannot work.
 */
public final class Settings implements Cloneable {
  private OptionalDouble lambda = OptionalDouble.empty();
  private double factor = 1;
  private LossType loss = LossType.L2;
  private double min = Double.NEGATIVE_INFINITY;
  private double max = Double.POSITIVE_INFINITY;
  private Method method = Method.BEST;
  private Boundary boundary = Boundary.ROUND;
  private double[] levels = {};
  private OptionalInt materials = OptionalInt.empty();
  private boolean choosesMaterials;
  private boolean diagnostics;
  private boolean residual;
  private boolean history;
  private Shells shells = Shells.AUTO;
  private int smallestRegion = 1;
  private int iterations = 200;
  private double background = 0;
  private Prior prior = Prior.GRADIENT;
  private Frame frame = Frame.LINEAR;
  private Effort effort = Effort.NORMAL;
  private Edges edges = Edges.SHARP;
  private Channels channels = Channels.SHARED;
  private int threads = Runtime.getRuntime().availableProcessors();

  private Settings() {}

  /** Automatic lambda, the l2 loss, no bounds, all cores. */
  public static Settings defaults() {
    return new Settings();
  }

  /** The defaults with each trace fitted on its own. */
  public static Settings forTraces() {
    return defaults().withChannels(Channels.SEPARATE);
  }

  /** The defaults with no negative values, as suits attenuation. */
  public static Settings forCt() {
    return defaults().withBounds(0, Double.POSITIVE_INFINITY);
  }

  private Settings with(Consumer<Settings> change) {
    try {
      Settings copy = (Settings) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Fixes the cost of one jump, in the units of the loss. */
  public Settings withLambda(double value) {
    Checks.require(
        value >= 0 && Double.isFinite(value), "lambda is " + value + "; give 0 or more, or auto.");
    return with(s -> s.lambda = OptionalDouble.of(value));
  }

  /** Multiplies the automatic lambda: above 1 for fewer regions, below 1 for more. */
  public Settings withFactor(double value) {
    Checks.require(
        value > 0 && value <= 1e100,
        "factor is " + value + "; give a positive number, such as 0.5 or 2.");
    return with(s -> s.factor = value);
  }

  public Settings withLoss(LossType value) {
    return with(s -> s.loss = value);
  }

  /** Bounds the values; an infinite bound means none. */
  public Settings withBounds(double lower, double upper) {
    Checks.require(
        lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY,
        "min is " + lower + " and max is " + upper + "; give a min that is at most max.");
    return with(
        s -> {
          s.min = lower;
          s.max = upper;
        });
  }

  public Settings withMethod(Method value) {
    return with(s -> s.method = value);
  }

  public Settings withBoundary(Boundary value) {
    return with(s -> s.boundary = value);
  }

  /** Sets the counts that each sample receives besides the signal, for {@link LossType#KL}. */
  public Settings withBackground(double value) {
    Checks.require(
        value >= 0 && Double.isFinite(value), "background is " + value + "; give 0 or more.");
    return with(s -> s.background = value);
  }

  public Settings withPrior(Prior value) {
    return with(s -> s.prior = value);
  }

  public Settings withFrame(Frame value) {
    return with(s -> s.frame = value);
  }

  public Settings withEffort(Effort value) {
    return with(s -> s.effort = value);
  }

  public Settings withEdges(Edges value) {
    return with(s -> s.edges = value);
  }

  public Settings withChannels(Channels value) {
    return with(s -> s.channels = value);
  }

  /** Asks for the residual and, from the default method, a map of how doubtful each pixel is. */
  public Settings withDiagnostics(boolean wanted) {
    return with(s -> s.diagnostics = wanted);
  }

  /**
   * Names the only values that a CT slice may take; they replace the bounds. None leaves them free.
   */
  public Settings withLevels(double... values) {
    double[] sorted = Arrays.stream(values).sorted().distinct().toArray();
    Checks.require(
        values.length == 0
            || (sorted.length >= 2 && Arrays.stream(sorted).allMatch(Double::isFinite)),
        "levels must be two or more different numbers, such as 0,0.02.");
    return with(s -> s.levels = sorted);
  }

  /**
   * Says how many values there are, air included. They are found from the data, unless {@link
   * #withLevels} names them, and the result takes only them.
   */
  public Settings withMaterials(int count) {
    Checks.require(
        count >= 2 && count <= 16,
        "materials is " + count + "; give 2 to 16, with air counted as one, or any.");
    return withAnyMaterials().with(s -> s.materials = OptionalInt.of(count));
  }

  /** Takes the fewest materials that explain the data as well as free values do, if any do. */
  public Settings withAutomaticMaterials() {
    return withAnyMaterials().with(s -> s.choosesMaterials = true);
  }

  /** Leaves the values free, which is the default. */
  public Settings withAnyMaterials() {
    return with(
        s -> {
          s.materials = OptionalInt.empty();
          s.choosesMaterials = false;
        });
  }

  /** Asks for the residual alone, which costs far less than the doubt. */
  public Settings withResidual(boolean wanted) {
    return with(s -> s.residual = wanted);
  }

  /** Asks for the energy and the stationarity at each stage of the solve. */
  public Settings withHistory(boolean wanted) {
    return with(s -> s.history = wanted);
  }

  /** Gives each region of an image that has fewer pixels than this to its most alike neighbour. */
  public Settings withSmallestRegion(int pixels) {
    return with(s -> s.smallestRegion = Checks.atLeastOne("smallest", pixels));
  }

  public Settings withShells(Shells value) {
    return with(s -> s.shells = value);
  }

  /** Sets the iterations of {@link Method#SIRT}. */
  public Settings withIterations(int value) {
    return with(s -> s.iterations = Checks.atLeastOne("iterations", value));
  }

  /** Limits the threads, of which no more than 256 are started. The result is the same for any. */
  public Settings withThreads(int value) {
    return with(s -> s.threads = Math.min(256, Checks.atLeastOne("threads", value)));
  }

  /** Empty if it is chosen from the data. */
  public OptionalDouble lambda() {
    return lambda;
  }

  public double factor() {
    return factor;
  }

  public LossType loss() {
    return loss;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  public Method method() {
    return method;
  }

  public Boundary boundary() {
    return boundary;
  }

  public int iterations() {
    return iterations;
  }

  public int threads() {
    return threads;
  }

  public double background() {
    return background;
  }

  public Prior prior() {
    return prior;
  }

  public Frame frame() {
    return frame;
  }

  public Effort effort() {
    return effort;
  }

  public Edges edges() {
    return edges;
  }

  public Channels channels() {
    return channels;
  }

  public boolean diagnostics() {
    return diagnostics;
  }

  public boolean residual() {
    return residual || diagnostics;
  }

  public Shells shells() {
    return shells;
  }

  public boolean history() {
    return history;
  }

  public int smallestRegion() {
    return smallestRegion;
  }

  /** Whether the method and the prior give flat regions, which can be labelled. */
  public boolean hasRegions() {
    return prior == Prior.GRADIENT && (method == Method.BEST || method == Method.PAPER);
  }

  /** In rising order. */
  public double[] levels() {
    return levels.clone();
  }

  /** Empty if no count was given. */
  public OptionalInt materials() {
    return materials;
  }

  /** Whether the count of materials is automatic. */
  public boolean choosesMaterials() {
    return choosesMaterials;
  }

  /** Whether the values are few, be they given or found, or may turn out to be. */
  public boolean hasMaterials() {
    return materials.isPresent() || choosesMaterials || levels.length > 0;
  }
}
