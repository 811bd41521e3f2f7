package plateau.potts.pyramid;

/** A measurement that is solved on the image's own grid alone. */
public final class SingleGrid implements Pyramid {
  private final Resolution level;
  private final boolean air;

  public SingleGrid(Resolution level, boolean air) {
    this.level = level;
    this.air = air;
  }

  @Override
  public int steps() {
    return 1;
  }

  @Override
  public Resolution at(int step) {
    return level;
  }

  @Override
  public double noise() {
    return level.noise;
  }

  @Override
  public boolean hasAir() {
    return air;
  }

  @Override
  public boolean mayHarden() {
    return false;
  }
}
