package plateau.cli;

import java.io.File;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import plateau.api.Plateau;
import plateau.array.Checks;
import plateau.array.Memory;
import plateau.command.Job;
import plateau.monitor.Monitor;
import plateau.option.Option;
import plateau.run.CommonKeys;
import plateau.run.Outcome;

/** Turns arguments into a run of a command, and its outcome into an exit code. */
final class Cli {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private static final String PROGRAM = "java -jar plateau-app.jar";

  private final PrintStream out;
  private final PrintStream err;
  private final BooleanSupplier interrupted;
  private final @Nullable Cluster cluster;
  private final Map<String, Job> jobs = new LinkedHashMap<>();

  Cli(PrintStream out, PrintStream err, BooleanSupplier interrupted, @Nullable Cluster cluster) {
    this.cluster = cluster;
    this.out = out;
    this.err = err;
    this.interrupted = interrupted;
    Job.all().forEach(job -> jobs.put(job.name(), job));
  }

  int run(String... arguments) {
    try {
      dispatch(grammar().parseArgs(arguments));
      return DONE;
    } catch (ParameterException e) {
      return fail(BAD_INPUT, explain(e));
    } catch (IllegalArgumentException e) {
      return fail(BAD_INPUT, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return fail(BAD_INPUT, String.valueOf(Memory.exhausted(e).getMessage()));
    } catch (CancellationException | UncheckedIOException e) {
      return fail(FAILED, String.valueOf(e.getMessage()));
    }
  }

  private int fail(int code, String message) {
    err.println("plateau: " + message.replaceAll("\\s*\\R\\s*", " "));
    return code;
  }

  private String explain(ParameterException e) {
    Job job = jobs.get(e.getCommandLine().getCommandName());
    if (e instanceof UnmatchedArgumentException) {
      String word = ((UnmatchedArgumentException) e).getUnmatched().get(0);
      if (job == null) {
        return "Unknown command \"" + word + "\"; use one of " + commands() + ".";
      }
      if (word.startsWith("--")) {
        return String.valueOf(job.unknown(word.substring(2)).getMessage());
      }
    }
    return e.getMessage() + "; write --key value, and see --help.";
  }

  private String commands() {
    return String.join(", ", jobs.keySet());
  }

  private CommandLine grammar() {
    CommandSpec top = spec(PROGRAM, "Plateau recovers piecewise-constant images from poor data.");
    top.usageMessage()
        .footer("", "Exit codes: 0 done, 2 bad input or too large a job, 1 anything else.");
    for (Job job : jobs.values()) {
      CommandSpec command = spec(job.name(), job.description());
      keys(job).forEach(option -> command.addOption(flag(option)));
      if (cluster != null) {
        command.addOption(inputs());
      }
      top.addSubcommand(job.name(), command);
    }
    return new CommandLine(top).setExpandAtFiles(false).setSeparator("=");
  }

  /**
   * The everyday keys, and then a section for each page of the dialogs. Parsing does without
   * sections, in which picocli would let a key be repeated.
   */
  private CommandSpec help(Job job) {
    Map<Option.Page, ArgGroupSpec.Builder> sections = new EnumMap<>(Option.Page.class);
    for (Option<?> option : keys(job)) {
      Option.Page page = option.is(CommonKeys.OUTPUT) ? Option.Page.FIRST : option.page();
      sections.putIfAbsent(page, ArgGroupSpec.builder().heading("%n" + page.title + ":%n"));
      Objects.requireNonNull(sections.get(page)).addArg(flag(option));
    }
    CommandSpec command = spec(PROGRAM + " " + job.name(), job.description());
    sections.values().forEach(section -> command.addArgGroup(section.validate(false).build()));
    return cluster == null ? command : command.addOption(inputs());
  }

  private static OptionSpec flag(Option<?> option) {
    String preset = option.preset().isEmpty() ? "" : " Default: " + option.preset() + ".";
    return flag(option.key, placeholder(option), option.help().replace("%", "%%") + preset);
  }

  private static OptionSpec flag(String key, String value, String help) {
    OptionSpec.Builder option = OptionSpec.builder("--" + key).type(String.class);
    return option.paramLabel(value).description(help).build();
  }

  private static OptionSpec inputs() {
    return flag(
        ClusterRun.INPUTS,
        "FILE",
        "A list of inputs, one a line, in place of input. Each file to write is then a folder.");
  }

  private static List<Option<?>> keys(Job job) {
    return job.options().stream()
        .filter(option -> !option.isForImageJ())
        .collect(Collectors.toList());
  }

  private static CommandSpec spec(String name, String description) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.addOption(
        OptionSpec.builder("--version").versionHelp(true).description("Show the version.").build());
    spec.usageMessage().description(description).sortOptions(false).abbreviateSynopsis(true);
    spec.usageMessage().width(100).longOptionsMaxWidth(32);
    return spec;
  }

  private static String placeholder(Option<?> option) {
    if (!option.choices().isEmpty()) {
      return String.join("|", option.choices())
          + (option.kind == Option.Kind.PLACES ? "|FILE" : "");
    }
    return option.kind == Option.Kind.TEXT || option.kind == Option.Kind.PATH_OR_TEXT
        ? "VALUE"
        : "FILE";
  }

  private void dispatch(ParseResult parsed) {
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    Job job = jobs.get(last.commandSpec().name());
    if (last.isUsageHelpRequested() || parsed.isUsageHelpRequested()) {
      new CommandLine(job == null ? last.commandSpec() : help(job)).usage(out);
    } else if (last.isVersionHelpRequested() || parsed.isVersionHelpRequested()) {
      out.println("Plateau " + Plateau.version());
    } else if (job == null) {
      throw Checks.refusal("No command is given; use one of %s, or --help.", commands());
    } else {
      execute(job, last);
    }
  }

  private void execute(Job job, ParseResult parsed) {
    String output =
        parsed.matchedOptionValue("--output", job.name().equals("demo") ? "demo.png" : "");
    boolean needless = job.name().matches("center|info");
    Checks.require(needless || !output.trim().isEmpty(), "output is missing; add --output FILE.");
    String list = parsed.matchedOptionValue("--" + ClusterRun.INPUTS, "");
    for (Option<?> option : keys(job)) {
      String name = "--" + option.key;
      if (parsed.hasMatchedOption(name) || option.key.equals("output")) {
        job.set(option.key, parsed.matchedOptionValue(name, output));
      } else if (option.isInput() && list.isEmpty()) {
        throw new IllegalArgumentException(option.key + " is missing; add " + name + " FILE.");
      }
    }
    Monitor monitor = Monitor.of(new ProgressLog(err)::show, interrupted);
    if (cluster != null && !list.isEmpty()) {
      ClusterRun run = new ClusterRun(cluster, job, monitor);
      int count = run.files(new File(list), refusal -> fail(BAD_INPUT, refusal));
      out.println("Wrote the results of " + count + " inputs to " + output);
    } else {
      write(job, output, monitor);
    }
  }

  private void write(Job job, String output, Monitor monitor) {
    long start = System.nanoTime();
    Outcome done =
        cluster == null ? job.write(monitor) : new ClusterRun(cluster, job, monitor).slices();
    done.warnings().forEach(warning -> err.println("plateau: warning: " + warning));
    if (!done.lines.isEmpty()) {
      done.lines.forEach(out::println);
      return;
    }
    String wrote = output.isEmpty() || done.pieces() > 0 ? "" : "Wrote " + output + ": ";
    double seconds = (System.nanoTime() - start) / 1e9;
    out.println(wrote + (cluster == null ? done.headline() : done.headline(seconds)));
    done.formula().ifPresent(out::println);
  }
}
