package plateau.command;

import java.util.List;
import java.util.OptionalDouble;
import plateau.api.CtGeometry;
import plateau.io.Ranges;
import plateau.settings.Cleaning;
import plateau.settings.Content;
import plateau.settings.Exposure;

/** The keys that turn a scanner's files into line integrals. */
final class DetectorKeys {
  static final Option INPUT =
      Option.of(
          Option.Kind.IMAGE,
          "input",
          "Scan",
          "A sinogram, a stack of sinograms or projections, a folder of numbered TIFFs, or an MRC"
              + " file.");
  static final Option FLAT =
      Option.of(
              Option.Kind.IMAGE,
              "flat",
              "Flat (open beam)",
              "One or more exposures of the open beam, laid out as the scan is. It implies"
                  + " content=counts.")
          .everyday();
  static final Option DARK =
      Option.of(Option.Kind.IMAGE, "dark", "Dark", "One or more exposures with the beam off.")
          .everyday();
  static final Option CONTENT =
      Option.choice(
          "content",
          "The samples are",
          Content.INTEGRALS,
          "Line integrals or a linear signal such as HAADF; the transmitted share of the beam; or"
              + " counts.");
  static final Option EXCLUDE =
      Option.text(
          "exclude",
          "Views to leave out",
          "none",
          "Views to leave out, counted from 1, such as 1-3,70; or none.");
  static final Option SLICES =
      Option.text(
          "slices",
          "Detector rows",
          "all",
          "Detector rows to reconstruct, counted from 1, such as 1-3,70; or all.");
  static final Option BINNING =
      Option.text(
          "binning",
          "Binning",
          "1",
          "Takes so many bins, and rows, as one, for a quick look. Other keys still count the"
              + " original ones.");
  static final Option AIR =
      Option.text(
          "air",
          "Bins that see only air",
          "none",
          "Bins, counted from 1, that are set to zero in each view, against a drifting beam; or"
              + " none.");
  static final Option SATURATION =
      Option.text(
          "saturation",
          "Saturated from",
          "auto",
          "Counts from this one up are left out. auto leaves out those of exactly 65535.");
  static final Option CLEAN =
      Option.choice(
          "clean",
          "Remove",
          Cleaning.AUTO,
          "Which detector faults to remove. auto removes both kinds from counts and transmission,"
              + " and none from integrals.");

  static final List<Option> ADVANCED =
      Option.allOn(Option.Page.DETECTOR, CONTENT, EXCLUDE, SLICES, BINNING, AIR, SATURATION, CLEAN);

  private DetectorKeys() {}

  private static int[] list(Values values, Option option) {
    return values.is(option, option.preset())
        ? new int[0]
        : Ranges.read(option.key(), values.text(option));
  }

  static CtGeometry select(CtGeometry geometry, Values values) {
    return geometry
        .withExcludedViews(list(values, EXCLUDE))
        .withRows(list(values, SLICES))
        .withBinning(values.count(BINNING));
  }

  static Exposure read(Run run) {
    Values values = run.values();
    Exposure exposure =
        Exposure.of(values.choice(CONTENT, Content.class))
            .withAir(list(values, AIR))
            .withCleaning(values.choice(CLEAN, Cleaning.class));
    OptionalDouble limit = values.numberOr("auto", SATURATION);
    exposure = limit.isPresent() ? exposure.withSaturation(limit.getAsDouble()) : exposure;
    exposure = values.isGiven(FLAT) ? exposure.withFlat(values.image(FLAT).grey("flat")) : exposure;
    run.used(CONTENT, Option.word(exposure.content()));
    return values.isGiven(DARK) ? exposure.withDark(values.image(DARK).grey("dark")) : exposure;
  }
}
