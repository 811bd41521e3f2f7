package plateau.run;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.array.Vectors;
import plateau.monitor.Status;
import plateau.monitor.Warning;
import plateau.option.Option;
import plateau.result.DetectorFaults;
import plateau.result.FitSummary;
import plateau.result.ScanSummary;
import plateau.result.Summary;

/** A piece's summary as a run folder keeps it for later reports. docs/large.md has the format. */
public final class PieceNotes {
  /** The numbers of each part: lambda, energy, jumps, regions and stationarity. */
  private static final int FIGURES = 5;

  private PieceNotes() {}

  static Summary read(Properties note) {
    Summary summary = new Summary();
    double[] figures = numbers(note, "parts");
    for (int k = 0; k < figures.length / FIGURES; k++) {
      double[] f = Vectors.channel(figures, k, FIGURES);
      summary.parts.add(
          Double.isNaN(f[0])
              ? Optional.empty()
              : Optional.of(new FitSummary(f[0], f[1], f[2], (int) f[3], f[4])));
    }
    summary.warnings.addAll(warnings(note, "warnings"));
    summary.materials = numbers(note, "materials");
    summary.enough = (int) Arrays.copyOf(numbers(note, "enough"), 1)[0];
    summary.status = Status.valueOf(note.getProperty("status", "").toUpperCase(Locale.ROOT));
    double[] n = Arrays.copyOf(numbers(note, "faults"), 4);
    summary.faults = new DetectorFaults((long) n[0], (long) n[1], (long) n[2], (long) n[3]);
    double[] found = numbers(note, "scan");
    if (found.length > 0) {
      ScanSummary scan = new ScanSummary(found[0], found[1]);
      scan.noise = found[2];
      scan.holdout = found[3];
      scan.structure = found.length > 4 ? found[4] : Double.NaN;
      scan.views = numbers(note, "views");
      summary.scan = scan;
    }
    return summary;
  }

  static Properties write(Summary summary) {
    Properties note = new Properties();
    ScanSummary scan = summary.scan;
    Stream<double[]> parts = summary.parts.stream().map(PieceNotes::figures);
    note.setProperty("parts", text(parts.flatMapToDouble(Arrays::stream).toArray()));
    note.setProperty("warnings", sentences(summary.warnings));
    if (summary.materials.length > 0) {
      note.setProperty("materials", text(summary.materials));
    }
    note.setProperty("enough", text(summary.enough));
    note.setProperty("status", Option.word(summary.status));
    note.setProperty(
        "scan",
        scan == null
            ? ""
            : text(scan.center, scan.hardening, scan.noise, scan.holdout, scan.structure));
    note.setProperty("views", scan == null ? "" : text(scan.views));
    DetectorFaults faults = summary.faults;
    long[] kinds = {faults.badSamples, faults.deadBins, faults.zingers, faults.stripedBins};
    String counts = text(Arrays.stream(kinds).asDoubleStream().toArray());
    note.setProperty("faults", scan == null ? "" : counts);
    return note;
  }

  private static double[] figures(Optional<FitSummary> part) {
    return part.map(f -> new double[] {f.lambda, f.energy, f.jumps, f.regions, f.stationarity})
        .orElse(Vectors.filled(FIGURES, Double.NaN));
  }

  public static String text(double... numbers) {
    return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  public static double[] numbers(Properties text, String key) {
    return Arrays.stream(text.getProperty(key, "").split(" ", -1))
        .filter(word -> !word.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  public static String sentences(Collection<Warning> warnings) {
    return warnings.stream().map(Warning::toString).collect(Collectors.joining("\n"));
  }

  public static List<Warning> warnings(Properties text, String key) {
    return Arrays.stream(text.getProperty(key, "").split("\n", -1))
        .filter(line -> !line.isEmpty())
        .map(Warning::parse)
        .collect(Collectors.toList());
  }
}
