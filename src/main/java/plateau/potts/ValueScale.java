package plateau.potts;

import java.util.OptionalDouble;
import plateau.array.Vectors;
import plateau.settings.Method;
import plateau.settings.Settings;

/**
 * Converts between the user's values and a solve whose unknowns are those times a factor, such as
 * the length of a pixel.
 */
public final class ValueScale {
  private final double factor;

  /** What turns the solve's lambda into the user's. */
  public final double lambdaFactor;

  private final Settings inner;

  public ValueScale(Settings settings, double factor) {
    this.factor = factor;
    lambdaFactor = settings.method() == Method.TV ? factor : 1;
    Settings scaled =
        settings
            .withBounds(factor * settings.min(), factor * settings.max())
            .withLevels(Vectors.map(settings.levels(), level -> factor * level));
    OptionalDouble lambda = settings.lambda();
    inner = lambda.isPresent() ? scaled.withLambda(lambda.getAsDouble() / lambdaFactor) : scaled;
  }

  /** The settings for the solve. */
  public Settings settings() {
    return inner;
  }

  public double value(double unknown) {
    return unknown / factor;
  }
}
