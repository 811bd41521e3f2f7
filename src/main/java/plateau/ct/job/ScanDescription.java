package plateau.ct.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import plateau.array.LengthUnits;
import plateau.ct.ScanLayout;
import plateau.ct.ScanSettings;
import plateau.io.Raster;
import plateau.io.ScanFile;
import plateau.io.ScanHeader;
import plateau.io.ScanHeader.Fact;
import plateau.io.table.Numbers;
import plateau.io.table.Table;
import plateau.io.text.Json;
import plateau.monitor.WarningCode;
import plateau.option.Option;
import plateau.run.CommonKeys;
import plateau.run.Run;
import plateau.settings.Exposure;

/** A scan's values, each with where it came from, as a table and as a part of the report. */
final class ScanDescription {
  private static final String DEFAULT = "the default";

  private final Run run;
  private final Raster frames;
  private final ScanHeader header;
  private final ScanSettings scan;
  private final Exposure exposure;
  private final Json values = new Json();
  private final Json places = new Json();

  /** Name, value and place. */
  private final List<String[]> lines = new ArrayList<>();

  ScanDescription(Run run, ScanFile input, ScanSettings scan, Exposure exposure) {
    this.run = run;
    this.scan = scan;
    this.exposure = exposure;
    frames = input.frames;
    header = input.header();
  }

  void deliver() {
    int[] sizes = sizes(frames.width(), frames.height(), frames.planes());
    add("layout", Option.word(scan.layout), place(GeometryKeys.LAYOUT, Fact.PROJECTIONS));
    add("columns", sizes[0], "", "the frames");
    add("rows", sizes[2], "", "the frames");
    add("views", sizes[1], "", "the frames");
    addAngles(sizes[1]);
    addGeometry(sizes[0]);
    addExposure();
    header.place(Fact.TRANSFORMS).ifPresent(place -> add("align", "a shift for each view", place));
    header.place(Fact.DRIFT).ifPresent(place -> add("align", "shifts, if the views agree", place));
    run.report().section("scan", values);
    run.report().section("places", places);
    Table table = new Table(Run.title(frames.title(), "scan"), lines.size());
    table.addText("name", k -> lines.get(k)[0]).addText("value", k -> lines.get(k)[1]);
    table.addText("from", k -> lines.get(k)[2]);
    run.save(CommonKeys.OUTPUT, table::write);
    run.outcome.table = table;
    run.outcome.tables.put(CommonKeys.OUTPUT.key, table);
    lines.forEach(
        line ->
            run.outcome.lines.add(
                String.format(Locale.ROOT, "%-8s %-28s from %s", line[0], line[1], line[2])));
  }

  /** The bins, views and detector rows in an image of that width, height and depth. */
  private int[] sizes(int width, int height, int planes) {
    return scan.layout == ScanLayout.ROWS
        ? new int[] {width, height, planes}
        : scan.layout == ScanLayout.COLUMNS
            ? new int[] {height, width, planes}
            : new int[] {width, planes, height};
  }

  private void addAngles(int views) {
    double[] degrees = scan.degrees == null ? ScanSettings.evenAngles(views) : scan.degrees;
    String place = place(GeometryKeys.ANGLES, Fact.ANGLES);
    values.put("angles", degrees);
    note("angles", GeometryKeys.summary(degrees), place);
    if (degrees.length != views) {
      run.warn(
          WarningCode.UNREADABLE_SCAN,
          "The scan has " + views + " views but " + degrees.length + " angles; check layout.");
    }
  }

  private void addGeometry(int bins) {
    GeometryKeys.Beam beam = GeometryKeys.beam(run.values(), header);
    add("beam", Option.word(beam), place(GeometryKeys.BEAM, Fact.DISTANCES));
    addDistance(GeometryKeys.SOD, beam, header.sourceToAxis());
    addDistance(GeometryKeys.SDD, beam, header.sourceToDetector());
    Optional<String> unit = GeometryKeys.lengthUnit(run.values(), header);
    double millimetres =
        unit.filter(LengthUnits::isMetric)
            .map(own -> LengthUnits.ratio(own, "mm"))
            .orElse(Double.NaN);
    String place = place(GeometryKeys.PITCH, Fact.PITCH);
    add("pitch", scan.pitch * millimetres, " mm", place);
    add("voxel", scan.voxel() * millimetres, " mm", "pitch at the axis");
    if (scan.aspect != 1) {
      add("aspect", scan.aspect, "", place);
    }
    add(
        "center",
        scan.findsCenter ? Double.NaN : scan.center.orElse(scan.convention.axisBin(bins)),
        "",
        place(GeometryKeys.CENTER, Fact.CENTER)
            + (scan.opensAxis ? "; the data may correct it" : ""));
    scan.midrow.ifPresent(row -> add("midrow", row, "", place(GeometryKeys.MIDROW, Fact.MIDROW)));
    header.roll().ifPresent(roll -> add("roll", roll, " degrees", place(Fact.ROLL)));
  }

  private void addDistance(
      Option<OptionalDouble> key, GeometryKeys.Beam beam, OptionalDouble ofFile) {
    boolean used = beam != GeometryKeys.Beam.PARALLEL;
    double length = used ? run.values().get(key).orElse(ofFile.orElse(Double.NaN)) : Double.NaN;
    add(key.key, length, " mm", used ? place(key, Fact.DISTANCES) : "the beam");
  }

  private void addExposure() {
    add("white", exposure.white().orElse(Double.NaN), "", place(DetectorKeys.WHITE, Fact.WHITE));
    add("flats", exposures(exposure.flat()), "", place(DetectorKeys.FLAT, Fact.FLATS));
    add("darks", exposures(exposure.dark()), "", place(DetectorKeys.DARK, Fact.DARKS));
  }

  private int exposures(Optional<? extends Interval> image) {
    return image
        .map(Intervals::dimensionsAsIntArray)
        .map(all -> sizes(all[0], all[1], all.length > 2 ? all[2] : 1)[1])
        .orElse(0);
  }

  private String place(Option<?> key, Fact fact) {
    return run.values().isStated(key) ? "the key " + key.key : place(fact);
  }

  private String place(Fact fact) {
    return header.place(fact).orElse(DEFAULT);
  }

  private void add(String name, String word, String place) {
    values.put(name, word);
    note(name, word, place);
  }

  private void add(String name, double number, String unit, String place) {
    values.put(name, number);
    note(name, Double.isNaN(number) ? "none" : Numbers.rounded(number, 7) + unit, place);
  }

  private void note(String name, String text, String place) {
    places.put(name, place);
    lines.add(new String[] {name, text, place});
  }
}
