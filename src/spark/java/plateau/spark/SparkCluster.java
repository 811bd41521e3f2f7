package plateau.spark;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import plateau.cli.Cluster;
import plateau.cli.Main;
import plateau.cli.RemoteTask;

/** Runs each task as one of Spark's. Spark's own settings, such as spark.master, all apply. */
public final class SparkCluster implements Cluster {
  /** Holds a slice of 2048 x 2048, which needs 1.2 GB, with its band of rows and headroom. */
  private static final int GIGABYTES_A_TASK = 3;

  /** Spark's own default on a cluster; in local mode it would try once. */
  private static final int ATTEMPTS = 4;

  /** Executors have joined once their number has stood for this long, about one JVM's start. */
  private static final int QUIET_SECONDS = 3;

  /** As long as Spark itself waits for executors on YARN. */
  private static final int MOST_SECONDS = 30;

  /** Executors that come on demand cannot be counted; too many shards cost less than too few. */
  private static final int EXECUTORS_ON_DEMAND = 256;

  /** Short enough for Ctrl-C to answer at once. */
  private static final int POLL_MILLIS = 200;

  private final SparkConf settings =
      new SparkConf()
          .setIfMissing("spark.app.name", "Plateau")
          .setIfMissing("spark.master", "local[*," + ATTEMPTS + "]")
          .setIfMissing("spark.ui.enabled", "false");
  private final String master = settings.get("spark.master");
  private final boolean local = master.matches("local(\\[.*)?");
  private Optional<JavaSparkContext> started = Optional.empty();

  private SparkCluster() {
    if (local) {
      settings
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
      return;
    }
    // Left alone, a standalone executor takes all of its worker's cores for a heap of 1 GB.
    settings.setIfMissing("spark.executor.cores", "" + coresOfTask());
    settings.setIfMissing("spark.executor.memory", GIGABYTES_A_TASK * tasksOfExecutor() + "g");
    if (!settings.contains("spark.submit.deployMode")) {
      settings.setIfMissing(
          "spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkCluster.class)));
    }
  }

  public static void main(String[] arguments) {
    SparkCluster cluster = new SparkCluster();
    if (!cluster.settings.get("spark.submit.deployMode", "client").equals("cluster")) {
      Main.run(arguments, cluster);
      return;
    }
    // YARN fails a driver that takes 100 s to start Spark, as settling may, or that calls exit.
    try (JavaSparkContext spark = cluster.context()) {
      if (Main.runEmbedded(arguments, cluster) != 0) {
        throw new IllegalStateException(spark.appName() + " failed; the driver's stderr says why.");
      }
    }
  }

  private JavaSparkContext context() {
    started = Optional.of(started.orElseGet(() -> new JavaSparkContext(settings)));
    return started.get();
  }

  private int coresOfTask() {
    return settings.getInt("spark.task.cpus", 1);
  }

  private int tasksOfExecutor() {
    return Math.max(
        1,
        (local ? context().defaultParallelism() : settings.getInt("spark.executor.cores", 1))
            / coresOfTask());
  }

  @Override
  public double heap() {
    return local
        ? Double.POSITIVE_INFINITY
        : 0x1p20 * (double) settings.getSizeAsMb("spark.executor.memory");
  }

  /** Those that were asked for, or else those of the executors that join. */
  @Override
  public int cores() {
    if (local) {
      return tasksOfExecutor();
    }
    int asked =
        settings.getBoolean("spark.dynamicAllocation.enabled", false)
            ? Math.min(
                EXECUTORS_ON_DEMAND,
                settings.getInt("spark.dynamicAllocation.maxExecutors", EXECUTORS_ON_DEMAND))
            : settings.getInt("spark.executor.instances", 0);
    int cores =
        Math.max(asked * tasksOfExecutor(), settings.getInt("spark.cores.max", 0) / coresOfTask());
    return cores > 0 ? cores : awaitExecutors() * tasksOfExecutor();
  }

  /** How many have joined once no more come; if none has, as many as might. */
  private int awaitExecutors() {
    int joined = 0;
    for (int second = 0, quiet = 0;
        second < MOST_SECONDS && (joined == 0 || quiet < QUIET_SECONDS);
        second++) {
      // The driver is listed too.
      int now = Math.max(0, context().sc().statusTracker().getExecutorInfos().length - 1);
      quiet = now == joined ? quiet + 1 : 0;
      joined = now;
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
    }
    return joined > 0 ? joined : EXECUTORS_ON_DEMAND;
  }

  /** The count of a local master, as in local[*,4], overrides the setting. */
  private int attempts() {
    return !local
        ? settings.getInt("spark.task.maxFailures", ATTEMPTS)
        : master.contains(",") ? Integer.parseInt(master.replaceAll(".*,|\\D", "")) : 1;
  }

  @Override
  public List<RemoteTask.Reply> run(List<RemoteTask> tasks, BooleanSupplier interrupted) {
    try (JavaSparkContext spark = context()) {
      int sharers = Math.max(1, Math.min(tasks.size(), tasksOfExecutor()));
      int attempts = attempts();
      JavaFutureAction<List<RemoteTask.Reply>> done =
          spark
              .parallelize(tasks, Math.max(1, tasks.size()))
              .map(
                  task ->
                      task.run(
                          sharers,
                          TaskContext.get().attemptNumber() + 1 >= attempts,
                          TaskContext.get()::isInterrupted))
              .collectAsync();
      while (!interrupted.getAsBoolean()) {
        try {
          return done.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillWorking) {
          // The loop looks for an interrupt, and waits again.
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      throw new IllegalStateException("Spark gave up; run the same line again to resume.", e);
    }
    throw new CancellationException("Stopped; run the same line again to resume.");
  }
}
