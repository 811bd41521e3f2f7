package plateau.ct.job;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.array.LengthUnits;
import plateau.ct.ScanLayout;
import plateau.io.ScanHeader;
import plateau.io.ScanHeader.Fact;
import plateau.io.table.Numbers;
import plateau.option.Option;
import plateau.option.OptionValues;
import plateau.settings.Content;

/** What a scanner's file gives the keys that describe a scan, in words for a dialog. */
final class FileKeys {
  private FileKeys() {}

  /** See {@link plateau.run.Pipeline#ofFile}. */
  static Map<String, String> of(OptionValues values) {
    Map<String, String> keys = new LinkedHashMap<>();
    ScanHeader header =
        values.path(DetectorKeys.INPUT).isPresent()
            ? values.describe(DetectorKeys.INPUT).header()
            : ScanHeader.EMPTY;
    if (!header.has(Fact.PROJECTIONS)) {
      return keys;
    }
    Stream.of(
            GeometryKeys.UNIT,
            GeometryKeys.REVERSE,
            GeometryKeys.TILT,
            GeometryKeys.ORIGIN,
            DetectorKeys.EXCLUDE,
            DetectorKeys.AIR)
        .forEach(key -> keys.put(key.key, ""));
    keys.put(GeometryKeys.LAYOUT.key, Option.word(ScanLayout.PROJECTIONS));
    keys.put(GeometryKeys.ANGLES.key, angles(header));
    keys.put(GeometryKeys.CENTER.key, text(header.center()));
    keys.put(GeometryKeys.MIDROW.key, text(header.midrow()));
    keys.put(GeometryKeys.ROLL.key, text(header.roll()));
    keys.put(
        GeometryKeys.BEAM.key,
        header.has(Fact.DISTANCES) ? Option.word(GeometryKeys.Beam.CONE) : "");
    keys.put(GeometryKeys.SOD.key, text(header.sourceToAxis()));
    keys.put(GeometryKeys.SDD.key, text(header.sourceToDetector()));
    keys.put(GeometryKeys.PITCH.key, pitch(header));
    keys.put(
        AlignedViews.KEY.key,
        header.has(Fact.TRANSFORMS) || header.has(Fact.DRIFT) ? "shifts" : "");
    keys.put(DetectorKeys.CONTENT.key, header.has(Fact.COUNTS) ? Option.word(Content.COUNTS) : "");
    keys.put(DetectorKeys.WHITE.key, text(header.white()));
    keys.put(
        DetectorKeys.FLAT.key, header.flats().map(flats -> flats.planes() + " flats").orElse(""));
    keys.put(
        DetectorKeys.DARK.key, header.darks().map(darks -> darks.planes() + " darks").orElse(""));
    return keys;
  }

  private static String text(OptionalDouble number) {
    return number.isPresent() ? Numbers.rounded(number.getAsDouble(), 7) : "";
  }

  private static String angles(ScanHeader header) {
    try {
      return header.angles().map(GeometryKeys::summary).orElse("");
    } catch (IllegalArgumentException unsound) {
      return "unsound";
    }
  }

  private static String pitch(ScanHeader header) {
    return header
        .pitchUnit()
        .filter(LengthUnits::isMetric)
        .map(unit -> LengthUnits.ratio(unit, "mm"))
        .map(
            mm ->
                Stream.of(header.pitchX(), header.pitchY())
                    .map(side -> Numbers.rounded(mm * side.orElse(1), 7))
                    .distinct()
                    .collect(Collectors.joining("x")))
        .orElse("");
  }
}
