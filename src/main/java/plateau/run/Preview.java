package plateau.run;

import ij.ImagePlus;
import java.util.Locale;
import plateau.imagej.Montage;
import plateau.result.FitSummary;
import plateau.result.SolveResult;

/** A picture of what a run would give. */
public final class Preview {
  public final ImagePlus picture;
  public final String caption;

  public Preview(ImagePlus picture, String caption) {
    this.picture = picture;
    this.caption = caption;
  }

  public static String describe(SolveResult result) {
    FitSummary fit = result.summary.fit().orElse(null);
    return fit == null
        ? ""
        : String.format(Locale.ROOT, "%d regions, lambda %.4g", fit.regions, fit.lambda);
  }

  /** Writes a result's first warnings below its pictures. */
  public static void warn(Montage pictures, SolveResult result) {
    result.summary.allWarnings().stream()
        .limit(2)
        .forEach(warning -> pictures.note("Warning: " + warning));
  }
}
