package plateau.potts;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import plateau.array.Checks;
import plateau.operator.blur.Convolution;
import plateau.settings.Edges;
import plateau.settings.LossType;
import plateau.settings.Method;
import plateau.settings.Prior;
import plateau.settings.Settings;

/** Refuses, by name, the settings and data that cannot work together. */
public final class SettingsCheck {
  private SettingsCheck() {}

  /** For every job. */
  public static void settings(Settings settings) {
    Checks.require(
        !settings.loss().family().isForCounts() || settings.max() >= 0,
        "loss=kl needs values of 0 or more; raise max.");
    Checks.require(
        settings.loss().family().isForCounts() || settings.background() == 0,
        "background is for loss=kl; with another loss, subtract it from the data.");
    Checks.require(
        settings.edges() == Edges.SHARP
            || (settings.method() == Method.BEST && settings.prior() == Prior.GRADIENT),
        "edges=soft needs the regions of method=best with prior=gradient; leave one of them out.");
    Checks.require(
        settings.levels().length == 0 || PottsMethod.isRegionSearch(settings),
        "levels needs method=best and prior=gradient; leave the others out.");
    Checks.require(
        !settings.hasMaterials() || PottsMethod.isRegionSearch(settings),
        "materials needs method=best and prior=gradient; leave the others out.");
    Checks.require(
        settings.levels().length == 0
            || (!settings.choosesMaterials()
                && settings.materials().orElse(settings.levels().length)
                    == settings.levels().length),
        "materials is not the number of levels; leave one of them out.");
    Checks.require(
        settings.smallestRegion() == 1 || settings.hasRegions(),
        "smallest needs flat regions; use method=best or paper, with prior=gradient.");
  }

  public static void guide(int guide, int channels, Settings settings) {
    Checks.require(
        channels == 1 || !settings.hasMaterials(),
        "materials is for one channel at a time; set channels=separate, or leave it out.");
    Checks.require(
        guide < channels,
        "guide is channel %s, but only %s are solved together; check it, and leave channels at"
            + " shared.",
        guide + 1,
        channels);
    Checks.require(
        guide < 0 || (settings.hasRegions() && settings.edges() == Edges.SHARP),
        "guide needs flat regions; use method=best or paper, with prior=gradient and edges=sharp.");
  }

  /** For every job but CT. */
  public static void withoutViews(Settings settings, @Nullable Convolution blur) {
    settings(settings);
    Checks.require(
        settings.levels().length == 0 || settings.materials().isPresent(),
        "levels is for CT; leave it out.");
    Checks.require(
        settings.method() != Method.FBP && settings.method() != Method.SIRT,
        "method=fbp and method=sirt are for CT; use best, paper or tv.");
    Checks.require(
        !settings.loss().family().isForCounts() || blur == null || !blur.kernel.hasNegativeTaps(),
        "loss=kl needs a blur with no negative values; set them to 0.");
  }

  /** NaN passes, as a missing sample. */
  public static void samples(double[] samples, LossType loss, IntFunction<String> position) {
    double least = loss.family().isForCounts() ? 0 : -1e150;
    for (int i = 0; i < samples.length; i++) {
      if (samples[i] < least || samples[i] > 1e150) {
        String remedy =
            Math.abs(samples[i]) > 1e150
                ? "replace it with NaN, which counts as missing."
                : "loss=kl needs counts of 0 or more, so give them with the background left in.";
        throw Checks.refusal(
            "The sample at %s, counted from 0, is %s; %s", position.apply(i), samples[i], remedy);
      }
    }
  }
}
