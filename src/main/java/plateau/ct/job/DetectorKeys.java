package plateau.ct.job;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import plateau.ct.ScanSettings;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.io.ScanHeader.Fact;
import plateau.option.Finding;
import plateau.option.Option;
import plateau.option.OptionList;
import plateau.option.OptionValues;
import plateau.run.Run;
import plateau.settings.Cleaning;
import plateau.settings.Content;
import plateau.settings.Exposure;

/** The keys that turn a scanner's files into line integrals. */
public final class DetectorKeys {
  static final Option<String> INPUT =
      Option.of(Option.Kind.IMAGE, "input", "Scan")
          .help(
              "A sinogram, a stack of sinograms or projections, a folder of numbered TIFFs, an MRC"
                  + " file, or a scanner's file or folder, which gives the keys that are left"
                  + " out.");
  static final Option<String> FLAT =
      Option.of(Option.Kind.IMAGE, "flat", "Flat (open beam)")
          .help(
              "One or more exposures of the open beam, laid out as the scan is. It implies"
                  + " content=counts.")
          .everyday();
  static final Option<String> DARK =
      Option.of(Option.Kind.IMAGE, "dark", "Dark")
          .help("One or more exposures with the beam off.")
          .everyday();
  static final Option<OptionalDouble> WHITE =
      Option.numberOr("white", "White level (counts)", "none")
          .help("The count of the open beam, where there is no flat. It implies content=counts.")
          .idleIf(values -> values.isGiven(FLAT), "the flat gives the open beam");
  static final Option<Content> CONTENT =
      Option.choice("content", "The samples are", Content.INTEGRALS)
          .help(
              "Line integrals or a linear signal such as HAADF; the transmitted share of the beam;"
                  + " or counts.")
          .that(Option.Trait.OPEN)
          .idleFor(Finding.FLAT);
  static final Option<int[]> EXCLUDE =
      Option.ranges("exclude", "Views to leave out", "none")
          .help("Views to leave out, counted from 1, such as 1-3,70; or none.");
  static final Option<Integer> EVERY =
      Option.count("every", "Keep every n-th view", "1")
          .help(
              "Keeps the first view and every n-th after it, to see how few would do. angles and"
                  + " exclude still count them all.");
  static final Option<int[]> SLICES =
      Option.ranges("slices", "Detector rows", "all")
          .help("Detector rows to reconstruct, counted from 1, such as 1-3,70; or all.");
  static final Option<Integer> BINNING =
      Option.count("binning", "Binning", "1")
          .help(
              "Takes so many bins, and rows, as one, for a quick look. Other keys still count the"
                  + " original ones.");
  static final Option<int[]> AIR =
      Option.ranges("air", "Bins that see only air", "none")
          .help(
              "Bins, counted from 1, that are set to zero in each view, against a drifting beam; or"
                  + " none. Left out, views are levelled if air clearly does not read zero.")
          .that(Option.Trait.OPEN);
  static final Option<OptionalDouble> SATURATION =
      Option.numberOr("saturation", "Saturated from", "auto")
          .help("Counts from this one up are left out. auto leaves out those of exactly 65535.")
          .idleFor(Finding.NO_COUNTS);
  static final Option<Cleaning> CLEAN =
      Option.choice("clean", "Remove", Cleaning.AUTO)
          .help(
              "Which detector faults to remove. auto removes both kinds from counts and"
                  + " transmission, and none from integrals.");

  static final OptionList EVERYDAY =
      OptionList.of(INPUT, GeometryKeys.LAYOUT, FLAT, DARK, GeometryKeys.ANGLES);
  static final OptionList ADVANCED =
      OptionList.of(
              OptionValues.DATASET,
              CONTENT,
              WHITE,
              EXCLUDE,
              EVERY,
              SLICES,
              BINNING,
              AIR,
              SATURATION,
              CLEAN)
          .on(Option.Page.DETECTOR);

  private DetectorKeys() {}

  /** The geometry, with the views and rows that are chosen. */
  static ScanSettings scan(Run run, ScanHeader header) {
    OptionValues values = run.values();
    ScanSettings scan = GeometryKeys.read(run, header, true);
    scan.excluded = values.get(EXCLUDE);
    scan.every = values.get(EVERY);
    scan.rows = values.get(SLICES);
    scan.roll = values.get(GeometryKeys.ROLL);
    scan.binning = values.get(BINNING);
    return scan.validated();
  }

  static Exposure exposure(Run run, ScanHeader header) {
    OptionValues values = run.values();
    Exposure exposure = openBeam(run, header).withCleaning(values.get(CLEAN));
    exposure = values.isStated(AIR) ? exposure.withAir(values.get(AIR)) : exposure;
    OptionalDouble limit = values.get(SATURATION);
    run.note(Finding.FLAT, exposure.content() != values.get(CONTENT));
    run.note(Finding.NO_COUNTS, exposure.content() != Content.COUNTS);
    run.used(CONTENT, Option.word(exposure.content()));
    return limit.isPresent() ? exposure.withSaturation(limit.getAsDouble()) : exposure;
  }

  /**
   * A key for the open beam, or for a content that has none, beats all that the file says of it.
   */
  private static Exposure openBeam(Run run, ScanHeader header) {
    OptionValues values = run.values();
    boolean counts = !values.isStated(CONTENT) || values.get(CONTENT) == Content.COUNTS;
    ScanHeader own = counts ? header : ScanHeader.EMPTY;
    Optional<Raster> flat =
        run.choose(
            FLAT,
            () -> exposures(values.scan(FLAT), ScanHeader::flats),
            own.flats().filter(any -> !values.isStated(WHITE)));
    Optional<Double> white =
        run.choose(
            WHITE,
            () -> values.get(WHITE).getAsDouble(),
            GeometryKeys.boxed(own.white()).filter(any -> !flat.isPresent()));
    Optional<Raster> dark =
        run.choose(DARK, () -> exposures(values.scan(DARK), ScanHeader::darks), own.darks());
    Exposure exposure = Exposure.of(own.has(Fact.COUNTS) ? Content.COUNTS : values.get(CONTENT));
    if (flat.isPresent()) {
      exposure = exposure.withFlat(flat.get().grey("flat"));
    } else if (white.isPresent()) {
      exposure = exposure.withWhite(white.get());
      run.used(WHITE, white.get());
    }
    return dark.isPresent() ? exposure.withDark(dark.get().grey("dark")) : exposure;
  }

  /** Another scan's file lends its own flats or darks, and not its views. */
  private static Raster exposures(ScanFile file, Function<ScanHeader, Optional<Raster>> kind) {
    return kind.apply(file.header()).orElse(file.frames);
  }
}
