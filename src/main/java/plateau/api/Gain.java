package plateau.api;

import plateau.array.Vectors;
import plateau.potts.PottsSolution;
import plateau.settings.Method;
import plateau.settings.Settings;

/** A solve whose unknowns are the user's values times a factor, such as the length of a pixel. */
final class Gain {
  private final double factor;
  private final double lambdaFactor;
  private final Settings inner;

  Gain(Settings settings, double factor) {
    this.factor = factor;
    lambdaFactor = settings.method() == Method.TV ? factor : 1;
    Settings scaled =
        settings
            .withBounds(factor * settings.min(), factor * settings.max())
            .withLevels(Vectors.map(settings.levels(), level -> factor * level));
    inner =
        settings.lambda().isPresent()
            ? scaled.withLambda(settings.lambda().getAsDouble() / lambdaFactor)
            : scaled;
  }

  /** The settings for the solve. */
  Settings settings() {
    return inner;
  }

  double value(double unknown) {
    return unknown / factor;
  }

  void account(PottsSolution answer, Result.Builder result) {
    result.add(answer, lambdaFactor);
  }
}
