package plateau.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Memory;
import plateau.command.Job;
import plateau.io.RunFolder;
import plateau.io.table.TableReader;
import plateau.monitor.Monitor;
import plateau.option.Option;
import plateau.run.Outcome;

/**
 * Spreads a command over a cluster: the slices of one input as shards, or a list of inputs one by
 * one.
 */
final class ClusterRun {
  /** The key of a file that lists inputs. */
  static final String INPUTS = "inputs";

  /** More shards than cores, so that a slow or lost one costs little. */
  private static final int SHARDS_PER_CORE = 4;

  private static final String WORK = "workdir";

  private final Cluster cluster;
  private final Job job;
  private final Monitor monitor;
  private final Map<String, String> keys = new TreeMap<>();

  /** Paths become absolute, since the cluster works in other folders. */
  ClusterRun(Cluster cluster, Job job, Monitor monitor) {
    this.cluster = cluster;
    this.job = job;
    this.monitor = monitor;
    for (Option<?> option : job.options()) {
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

  private List<RemoteTask.Reply> run(List<RemoteTask> tasks) {
    return cluster.run(
        tasks.stream()
            .map(task -> keys.containsKey("threads") ? task : task.with("threads", "1"))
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
    int shards = Math.min(plan(part), SHARDS_PER_CORE * cluster.cores());
    for (RemoteTask.Reply reply :
        run(
            IntStream.rangeClosed(1, shards)
                .mapToObj(k -> part.with("shard", k + "/" + shards))
                .collect(Collectors.toList()))) {
      if (reply.failure != null) {
        throw explained(reply.failure);
      }
    }
    Outcome outcome = whole.execute(monitor);
    if (own) {
      new RunFolder(waiting.toPath()).delete();
    }
    return outcome;
  }

  /**
   * Settles for a worker's heap, so that blocks are cut to fit it. Returns the number of pieces.
   */
  private int plan(RemoteTask task) {
    try {
      return Memory.within(
          cluster.heap(), () -> task.with("shard", "plan").execute(monitor).pieces());
    } catch (Memory.Shortage shortage) {
      throw explained(shortage);
    }
  }

  private static RuntimeException explained(RuntimeException failure) {
    return failure instanceof Memory.Shortage
        ? new Memory.Shortage(
            failure.getMessage() + " On a cluster, raise spark.executor.memory too.", failure)
        : failure;
  }

  /**
   * Each key that names a file to write names a folder here. A bad input is reported, and the rest
   * go on. Returns how many there were.
   */
  int files(File list, Consumer<String> complain) {
    Checks.require(!keys.containsKey(Option.INPUT), "Both input and inputs are given; keep one.");
    List<File> inputs =
        TableReader.lines(INPUTS, list).stream()
            .map(line -> list.getAbsoluteFile().toPath().resolveSibling(line).toFile())
            .collect(Collectors.toList());
    Set<String> names = new HashSet<>();
    List<RemoteTask> tasks = new ArrayList<>();
    for (File input : inputs) {
      String name = input.getName().replaceFirst("(?<=.)\\.[^.]*$", "");
      Checks.require(
          names.add(name),
          "inputs lists two files called %s, whose results would share a name; rename one.",
          name);
      RemoteTask task = new RemoteTask(job.name(), keys).with(Option.INPUT, input.getPath());
      for (Option<?> option : job.options()) {
        String folder = keys.get(option.key());
        if (option.kind() == Option.Kind.FILE && folder != null) {
          Checks.require(
              new File(folder).isDirectory(),
              "With inputs, %s is a folder for the results; create %s first.",
              option.key(),
              folder);
          task =
              task.with(
                  option.key(),
                  new File(
                          folder,
                          name
                              + "-"
                              + (option.key().equals("output") ? "plateau" : option.key())
                              + option.ending())
                      .getPath());
        }
      }
      tasks.add(task);
    }
    List<RemoteTask.Reply> replies = run(tasks);
    for (int k = 0; k < tasks.size(); k++) {
      RuntimeException failure = replies.get(k).failure;
      if (failure != null) {
        complain.accept(inputs.get(k) + ": " + explained(failure).getMessage());
      }
    }
    long failed = replies.stream().filter(reply -> reply.failure != null).count();
    Checks.require(
        failed == 0,
        "%s of the %s inputs were refused; the others are done.",
        failed,
        tasks.size());
    return tasks.size();
  }
}
