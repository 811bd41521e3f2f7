package plateau.measure;

/** One signal to fit, and where it came from. */
public final class Trace {
  public final String name;
  public final double[] samples;

  /** The index of its spot on a movie, or -1. */
  public final int spot;

  /** Whether 0 is its background, as far as is known. */
  final boolean levelled;

  public Trace(String name, double[] samples, int spot, boolean levelled) {
    this.name = name;
    this.samples = samples;
    this.spot = spot;
    this.levelled = levelled;
  }

  public Trace(String name, double[] samples) {
    this(name, samples, -1, true);
  }

  public Trace named(String other) {
    return new Trace(other, samples, spot, levelled);
  }
}
