package plateau.command;

import ij.ImagePlus;
import java.util.Locale;
import java.util.OptionalDouble;
import plateau.api.Result;

/** A picture of what a run would give. */
public final class Preview {
  public final ImagePlus picture;
  public final String caption;

  /** The lambda that was found, if the whole run should keep to it. */
  public final OptionalDouble lambda;

  Preview(ImagePlus picture, String caption, OptionalDouble lambda) {
    this.picture = picture;
    this.caption = caption;
    this.lambda = lambda;
  }

  static String describe(Result result, String things, int less) {
    return result
        .fit()
        .map(
            fit ->
                String.format(
                    Locale.ROOT, "%d %s, lambda %.4g", fit.regions() - less, things, fit.lambda()))
        .orElse("");
  }
}
