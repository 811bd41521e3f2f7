package plateau.settings;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import plateau.Internal;
import plateau.array.Checks;
import plateau.array.ImgPlusAxes;

/**
 * How a scanner's samples become line integrals. Immutable: each {@code with} method returns a
 * changed copy, and images are read only during a solve.
 */
public final class Exposure implements Cloneable {
  private Content content = Content.INTEGRALS;
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> flat;
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> dark;
  private OptionalDouble white = OptionalDouble.empty();
  private int[] air = {};
  private boolean findsAir = true;
  private OptionalDouble saturation = OptionalDouble.empty();
  private Cleaning cleaning = Cleaning.AUTO;
  private Weights weights = Weights.EVEN;
  private OptionalDouble hardening = OptionalDouble.of(0);

  private Exposure() {}

  public static Exposure of(Content content) {
    return new Exposure().with(copy -> copy.content = content);
  }

  private Exposure with(Consumer<Exposure> change) {
    try {
      Exposure copy = (Exposure) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /**
   * Gives the open beam, laid out as the scan is with exposures in place of views. The content
   * becomes counts.
   */
  public Exposure withFlat(RandomAccessibleInterval<? extends RealType<?>> image) {
    return with(
        copy -> {
          copy.flat = ImgPlusAxes.asStack(image);
          copy.content = Content.COUNTS;
        });
  }

  /**
   * Gives the count of the open beam, the same for every pixel, where there is no flat. The content
   * becomes counts.
   */
  public Exposure withWhite(double count) {
    Checks.require(
        count > 0 && Double.isFinite(count),
        "white is %s; give the count of the open beam, above 0.",
        count);
    return with(
        copy -> {
          copy.white = OptionalDouble.of(count);
          copy.content = Content.COUNTS;
        });
  }

  /** Gives the counts with the beam off, laid out as the flat is. */
  public Exposure withDark(RandomAccessibleInterval<? extends RealType<?>> image) {
    return with(copy -> copy.dark = ImgPlusAxes.asStack(image));
  }

  /**
   * Names bins, from 0, that see only air. Each view is shifted so that they read zero. With none,
   * no view is shifted; without this call, views are levelled if air clearly does not read zero.
   */
  public Exposure withAir(int... bins) {
    return with(
        copy -> {
          copy.air = bins.clone();
          copy.findsAir = false;
        });
  }

  /**
   * Leaves out counts from this one up. Otherwise only counts of exactly 65535 are taken as
   * saturated.
   */
  public Exposure withSaturation(double count) {
    return with(copy -> copy.saturation = OptionalDouble.of(count));
  }

  public Exposure withCleaning(Cleaning value) {
    return with(copy -> copy.cleaning = value);
  }

  public Exposure withWeights(Weights value) {
    return with(copy -> copy.weights = value);
  }

  /** Corrects beam hardening: each integral p becomes {@code p + coefficient * p * p}. */
  public Exposure withHardening(double coefficient) {
    Checks.require(
        Double.isFinite(coefficient), "hardening is " + coefficient + "; give a finite number.");
    return with(copy -> copy.hardening = OptionalDouble.of(coefficient));
  }

  /** Fits that coefficient together with the values of the materials. */
  public Exposure withFittedHardening() {
    return with(copy -> copy.hardening = OptionalDouble.empty());
  }

  public Content content() {
    return content;
  }

  public Optional<RandomAccessibleInterval<? extends RealType<?>>> flat() {
    return Optional.ofNullable(flat);
  }

  public Optional<RandomAccessibleInterval<? extends RealType<?>>> dark() {
    return Optional.ofNullable(dark);
  }

  public OptionalDouble white() {
    return white;
  }

  public int[] air() {
    return air.clone();
  }

  public OptionalDouble saturation() {
    return saturation;
  }

  public Cleaning cleaning() {
    return cleaning;
  }

  public Weights weights() {
    return weights;
  }

  /** Empty if it is to be fitted. */
  public OptionalDouble hardening() {
    return hardening;
  }

  @Internal
  public boolean findsAir() {
    return findsAir;
  }
}
