package plateau.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import plateau.Release;
import plateau.array.Dispersion;
import plateau.function.LossFamily;
import plateau.io.table.Numbers;
import plateau.io.text.Json;
import plateau.monitor.Status;
import plateau.monitor.Warning;
import plateau.option.Option;
import plateau.result.FitSummary;
import plateau.result.ScanSummary;
import plateau.result.Summary;
import plateau.settings.Method;
import plateau.settings.Settings;

/** Collects a run's settings as they were used, and its figures. */
public final class Report {
  private final Map<String, Consumer<Json>> settings = new LinkedHashMap<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private Summary summary = new Summary();
  private boolean solved;
  private final Map<String, double[]> corrections = new LinkedHashMap<>();
  private final Map<String, String> sources = new LinkedHashMap<>();
  private final Map<String, Json> sections = new LinkedHashMap<>();
  private String macro = "";
  private String formula = "";
  private String things = "regions";
  private String converged = "converged to a local optimum";
  private int[] share = {};
  private double[] origin = {};

  private final List<String> measured = new ArrayList<>();
  private Optional<Json> porosity = Optional.empty();
  private int recalled;

  void used(Option<?> option, String text) {
    OptionalDouble number =
        option.kind == Option.Kind.TEXT ? Numbers.parse(text) : OptionalDouble.empty();
    if (number.isPresent() || text.isEmpty()) {
      used(option.key, number.orElse(Double.NaN));
    } else {
      used(option.key, text);
    }
  }

  void used(String key, String text) {
    settings.put(key, json -> json.put(key, text));
  }

  void used(String key, double number) {
    settings.put(key, json -> json.put(key, number));
  }

  /** Notes a correction of each view, unless there are no numbers. */
  public void perView(String name, double[] numbers) {
    if (numbers.length > 0) {
      corrections.put(name, numbers);
    }
  }

  /** Adds an object of a command's own. */
  public void section(String name, Json object) {
    sections.put(name, object);
  }

  /** Adds to the headline what has been counted on the result. */
  void measured(String words) {
    measured.add(words);
  }

  void porosity(Json figures) {
    porosity = Optional.of(figures);
  }

  /** Notes where a value came from: key, file or default. */
  public void source(Option<?> option, String origin) {
    sources.put(option.key, origin);
  }

  synchronized void warn(Warning warning) {
    warnings.add(warning);
  }

  /** Notes the size of a blur along each axis, if there is one. */
  public void blur(int... size) {
    origin = Arrays.stream(size).map(taps -> taps / 2).asDoubleStream().toArray();
  }

  /** Notes how many pieces other runs had done. */
  void recalled(int count) {
    recalled = count;
  }

  void macro(String line) {
    macro = line;
  }

  /** Says what is minimised, and what its regions are called. */
  void energy(Settings solver, String regions) {
    LossFamily loss = solver.loss().family();
    String prior = solver.method() == Method.TV ? "total variation" : "jumps";
    String unit = loss.degree() == 2 ? "unit squared" : "unit";
    formula = "energy = " + loss.formula + " + lambda * " + prior + ", in the data's " + unit;
    things = regions;
    converged = solver.method() == Method.TV ? "converged" : converged;
  }

  public void figures(Summary figures) {
    summary = figures;
    solved = true;
    figures.allWarnings().forEach(this::warn);
    scan().ifPresent(scan -> used("center", scan.center));
  }

  public Summary summary() {
    return summary;
  }

  public Optional<ScanSummary> scan() {
    return Optional.ofNullable(summary.scan);
  }

  int pieces() {
    return share.length > 0 ? share[1] : 0;
  }

  /** Says that the run was a shard of so many of the pieces. */
  void unfinished(int done, int all) {
    share = new int[] {done, all};
  }

  /** Of those that differ only in numbers, as one for each slice does, the first stands for all. */
  private Collection<List<Warning>> kinds() {
    Map<String, List<Warning>> kinds = new LinkedHashMap<>();
    for (Warning warning : Warning.causesFirst(warnings)) {
      String kind = warning.toString().replaceAll("\\d+", "");
      kinds.computeIfAbsent(kind, first -> new ArrayList<>()).add(warning);
    }
    return kinds.values();
  }

  List<String> warnings() {
    IntFunction<String> more = count -> count > 0 ? " (And " + count + " like it.)" : "";
    return kinds().stream()
        .map(alike -> alike.get(0) + more.apply(alike.size() - 1))
        .collect(Collectors.toList());
  }

  String json() {
    Json used = new Json();
    settings.values().forEach(setting -> setting.accept(used));
    Optional<FitSummary> fit = summary.fit();
    List<String> codes = new ArrayList<>();
    kinds().forEach(alike -> codes.add(Option.word(alike.get(0).code)));
    Json json =
        new Json().put("version", Release.version()).put("settings", used).put("macro", macro);
    json.put("lambda", summary.lambda()).put("energy", figure(fit, f -> f.energy));
    json.put("jumps", figure(fit, f -> f.jumps)).put("regions", figure(fit, f -> f.regions));
    json.put("stationarity", figure(fit, f -> f.stationarity));
    json.put("status", Option.word(summary.status)).put("seconds", summary.seconds);
    json.put("warnings", warnings()).put("codes", codes);
    if (summary.materials.length > 0) {
      json.put("materials", summary.materials);
    } else if (summary.enough > 0) {
      json.put("enough_materials", summary.enough);
    }
    ScanSummary scan = summary.scan;
    if (scan != null) {
      json.put("center", scan.center);
      if (Double.isFinite(scan.holdout)) {
        json.put("holdout", scan.holdout);
      }
      if (scan.views.length > 0) {
        json.put("residuals", scan.views)
            .put("misfit", Dispersion.ofAll(scan.views))
            .put("noise", scan.noise);
      }
    }
    if (summary.parts.size() > 1) {
      json.put(
          "lambdas",
          summary.parts.stream().mapToDouble(part -> figure(part, f -> f.lambda)).toArray());
    }
    fit.filter(f -> f.energies.length > 0)
        .ifPresent(f -> json.put("energies", f.energies).put("stationarities", f.stationarities));
    if (origin.length > 0) {
      json.put("origin", origin);
    }
    corrections.forEach(json::put);
    porosity.ifPresent(figures -> json.put("porosity", figures));
    sections.forEach(json::put);
    if (!sources.isEmpty()) {
      Json from = new Json();
      sources.forEach(from::put);
      json.put("sources", from);
    }
    if (share.length > 0) {
      json.put("done", share[0]).put("pieces", share[1]);
    }
    return json + "\n";
  }

  private static double figure(Optional<FitSummary> from, ToDoubleFunction<FitSummary> getter) {
    return from.map(getter::applyAsDouble).orElse(Double.NaN);
  }

  Optional<String> formula() {
    return summary.fit().map(fit -> formula).filter(text -> !text.isEmpty());
  }

  private String figures() {
    List<String> words = new ArrayList<>();
    if (share.length > 0) {
      words.add(share[0] + " of " + share[1] + " pieces are this shard's");
    }
    String totals = "%d %s, lambda %.6g, energy %.6g";
    summary.fit().ifPresent(f -> words.add(text(totals, f.regions, things, f.lambda, f.energy)));
    if (summary.materials.length > 0) {
      words.add(
          Arrays.stream(summary.materials)
              .mapToObj(value -> text("%.4g", value))
              .collect(Collectors.joining(" / ", "materials ", "")));
    } else if (summary.enough > 0) {
      words.add("materials=" + summary.enough + " would explain the data as well");
    }
    ScanSummary scan = summary.scan;
    if (scan != null) {
      words.add("axis at bin " + Numbers.format(Math.rint(100 * scan.center) / 100));
      if (scan.views.length > 0) {
        words.add(
            text("residual %.3g against noise of %.3g", Dispersion.ofAll(scan.views), scan.noise));
      }
      if (Double.isFinite(scan.holdout)) {
        words.add(text("error %.4g on views left out", scan.holdout));
      }
    }
    if (origin.length > 0) {
      String place =
          Arrays.stream(origin).mapToObj(Numbers::format).collect(Collectors.joining(","));
      words.add("blur's origin at " + place + " counted from 0");
    }
    Status end = summary.status;
    words.add(
        end == Status.EXACT
            ? "the exact optimum"
            : end == Status.CONVERGED
                ? converged
                : end == Status.LIMIT ? "stopped at the iteration limit" : Option.word(end));
    return String.join(", ", words);
  }

  String headline() {
    return headline(summary.seconds)
        + (recalled > 0 ? "; " + recalled + " pieces were in the folder already" : "");
  }

  String headline(double time) {
    return text("%s in %.1f s", figures(), time)
        + (measured.isEmpty() ? "" : "; " + String.join(", ", measured));
  }

  /** For Show Info. It holds no time, so that the same run gives the same file. */
  String info() {
    List<String> lines = new ArrayList<>(Arrays.asList("Plateau " + Release.version(), macro));
    if (solved) {
      lines.add(figures());
      formula().ifPresent(lines::add);
      warnings().forEach(warning -> lines.add("Warning: " + warning));
    }
    return String.join("\n", lines) + "\n";
  }

  private static String text(String template, Object... figures) {
    return String.format(Locale.ROOT, template, figures);
  }

  /** How many materials the solve found; 0 before it, and for free values. */
  int materials() {
    return summary.materials.length;
  }
}
