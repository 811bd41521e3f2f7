package plateau.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Memory;
import plateau.command.Job;
import plateau.io.RunFolder;
import plateau.io.table.TableReader;
import plateau.monitor.Monitor;
import plateau.option.Option;
import plateau.run.Outcome;

/** Spreads a command over a cluster: one input's slices as shards, or a list's inputs singly. */
final class ClusterRun {
  /** The key of a file that lists inputs. */
  static final String INPUTS = "inputs";

  /** With more, a slow or lost shard costs less, but the input is opened more often. */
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
      if (job.isStated(option)) {
        String path = new File(text).getAbsolutePath() + (text.endsWith("/") ? "/" : "");
        keys.put(option.key, job.namesFile(option) ? path : text);
      }
    }
  }

  private List<RemoteTask.Reply> run(List<RemoteTask> tasks) {
    tasks.replaceAll(task -> keys.containsKey("threads") ? task : task.with("threads", "1"));
    return cluster.run(tasks, monitor::cancelled);
  }

  /** Settles here, solves there, and collects here. A TIFF's slices wait in a folder beside it. */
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
    RemoteTask plain = new RemoteTask(job.name(), keys);
    RemoteTask whole = own ? plain.with(WORK, waiting.getPath()) : plain;
    RemoteTask part = whole.with("report", "");
    int shards = Math.min(plan(part), SHARDS_PER_CORE * cluster.cores());
    List<RemoteTask> tasks = new ArrayList<>();
    IntStream.rangeClosed(1, shards).forEach(k -> tasks.add(part.with("shard", k + "/" + shards)));
    for (RemoteTask.Reply reply : run(tasks)) {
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

  /** Settles for a worker's heap, so that blocks are cut to fit. Returns the number of pieces. */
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

  /** A bad input is reported, and the rest go on. Returns how many there were. */
  int files(File list, Consumer<String> complain) {
    Checks.require(!keys.containsKey(Option.INPUT), "Both input and inputs are given; keep one.");
    List<File> inputs = new ArrayList<>();
    List<RemoteTask> tasks = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (String line : TableReader.lines(INPUTS, list)) {
      File input = list.getAbsoluteFile().toPath().resolveSibling(line).toFile();
      String name = input.getName().replaceFirst("(?<=.)\\.[^.]*$", "");
      Checks.require(
          names.add(name),
          "inputs lists two files called %s, whose results would share a name; rename one.",
          name);
      inputs.add(input);
      tasks.add(task(name).with(Option.INPUT, input.getPath()));
    }
    List<RemoteTask.Reply> replies = run(tasks);
    int failed = 0;
    for (int k = 0; k < tasks.size(); k++) {
      RuntimeException failure = replies.get(k).failure;
      if (failure != null) {
        complain.accept(inputs.get(k) + ": " + explained(failure).getMessage());
        failed++;
      }
    }
    int all = tasks.size();
    Checks.require(
        failed == 0, "%s of the %s inputs were refused; the others are done.", failed, all);
    return tasks.size();
  }

  /** Each key that names a file to write names a folder here, in which the file takes that name. */
  private RemoteTask task(String name) {
    RemoteTask task = new RemoteTask(job.name(), keys);
    for (Option<?> option : job.options()) {
      String key = option.key;
      String folder = keys.get(key);
      if (option.kind == Option.Kind.FILE && folder != null) {
        boolean exists = new File(folder).isDirectory();
        Checks.require(
            exists, "With inputs, %s is a folder for the results; create %s first.", key, folder);
        String file = name + "-" + (key.equals("output") ? "plateau" : key) + option.ending();
        task = task.with(key, new File(folder, file).getPath());
      }
    }
    return task;
  }
}
