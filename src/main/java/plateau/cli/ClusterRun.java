package plateau.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.command.Job;
import plateau.command.Option;
import plateau.command.Outcome;
import plateau.io.RunFolder;
import plateau.io.table.TableReader;
import plateau.monitor.Monitor;

/**
 * Spreads a command over an engine: the slices of one input as shards, or a list of inputs one by
 * one.
 */
final class ClusterRun {
  /** The key of a file that lists inputs. */
  static final String INPUTS = "inputs";

  /** More shards than cores, so that a slow or lost one costs little. */
  private static final int SHARDS_PER_CORE = 4;

  private static final String WORK = "workdir";

  private final Cluster engine;
  private final Job job;
  private final Monitor monitor;
  private final Map<String, String> keys = new TreeMap<>();

  /** Paths become absolute, since the engine works in other folders. */
  ClusterRun(Cluster engine, Job job, Monitor monitor) {
    this.engine = engine;
    this.job = job;
    this.monitor = monitor;
    for (Option option : job.options()) {
      String text = job.text(option);
      if (!text.equals(option.preset())) {
        keys.put(
            option.key(),
            job.namesFile(option)
                ? new File(text).getAbsolutePath() + (text.endsWith("/") ? "/" : "")
                : text);
      }
    }
  }

  private List<String> run(List<RemoteTask> orders) {
    return engine.run(
        orders.stream()
            .map(order -> keys.containsKey("threads") ? order : order.with("threads", "1"))
            .collect(Collectors.toList()),
        monitor::cancelled);
  }

  /**
   * Settles here, solves there, and collects here. For a TIFF, the slices wait in a folder beside
   * it.
   */
  Outcome slices() {
    Checks.require(
        job.option(WORK).isPresent(),
        job.name() + " has no slices to spread; give a list of files as --inputs.");
    Checks.require(
        !keys.containsKey("shard") && !keys.containsKey("sweep"),
        "shard and sweep are not spread; leave them out.");
    String output = keys.getOrDefault("output", "");
    boolean own = !keys.containsKey(WORK) && !RunFolder.isNamed(output);
    File waiting = new File(output + ".slices");
    RemoteTask whole =
        own
            ? new RemoteTask(job.name(), keys).with(WORK, waiting.getPath())
            : new RemoteTask(job.name(), keys);
    RemoteTask part = whole.with("report", "");
    int shards =
        Math.min(
            part.with("shard", "plan").execute(monitor).pieces(), SHARDS_PER_CORE * engine.cores());
    run(IntStream.rangeClosed(1, shards)
            .mapToObj(k -> part.with("shard", k + "/" + shards))
            .collect(Collectors.toList()))
        .forEach(refusal -> Checks.require(refusal.isEmpty(), refusal));
    Outcome outcome = whole.execute(monitor);
    if (own) {
      new RunFolder(waiting.toPath()).delete();
    }
    return outcome;
  }

  /**
   * Each key that names a file to write names a folder here. A bad input is reported, and the rest
   * go on. Returns how many there were.
   */
  int files(File list, Consumer<String> complain) {
    Checks.require(!keys.containsKey(Job.INPUT), "Both input and inputs are given; keep one.");
    List<File> inputs =
        TableReader.lines(INPUTS, list).stream()
            .map(line -> list.getAbsoluteFile().toPath().resolveSibling(line).toFile())
            .collect(Collectors.toList());
    Set<String> names = new HashSet<>();
    List<RemoteTask> orders = new ArrayList<>();
    for (File input : inputs) {
      String name = input.getName().replaceFirst("(?<=.)\\.[^.]*$", "");
      Checks.require(
          names.add(name),
          "inputs lists two files called %s, whose results would share a name; rename one.",
          name);
      RemoteTask order = new RemoteTask(job.name(), keys).with(Job.INPUT, input.getPath());
      for (Option option : job.options()) {
        String folder = keys.get(option.key());
        if (option.kind() == Option.Kind.FILE && folder != null) {
          Checks.require(
              new File(folder).isDirectory(),
              "With inputs, %s is a folder for the results; create %s first.",
              option.key(),
              folder);
          order =
              order.with(
                  option.key(),
                  new File(
                          folder,
                          name
                              + "-"
                              + (option.key().equals("output") ? "plateau" : option.key())
                              + job.ending(option))
                      .getPath());
        }
      }
      orders.add(order);
    }
    List<String> refusals = run(orders);
    int[] failed =
        IntStream.range(0, orders.size()).filter(k -> !refusals.get(k).isEmpty()).toArray();
    Arrays.stream(failed).forEach(k -> complain.accept(inputs.get(k) + ": " + refusals.get(k)));
    Checks.require(
        failed.length == 0,
        failed.length + " of the " + orders.size() + " inputs were refused; the others are done.");
    return orders.size();
  }
}
