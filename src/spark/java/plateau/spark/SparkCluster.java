package plateau.spark;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import plateau.cli.Cluster;
import plateau.cli.Main;
import plateau.cli.RemoteTask;

/** Runs each order as one Spark task. Spark's own settings, such as spark.master, all apply. */
public final class SparkCluster implements Cluster {
  /** Executors may join late, so their cores are not known when the shards are cut. */
  private static final int LEAST_CORES = 4;

  private static final int POLL_MILLIS = 200;

  private final SparkConf settings =
      new SparkConf()
          .setIfMissing("spark.app.name", "Plateau")
          .setIfMissing("spark.master", "local[*]")
          .setIfMissing("spark.ui.enabled", "false");

  private SparkCluster() {
    if (settings.get("spark.master").startsWith("local")) {
      settings
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    } else {
      settings.setIfMissing(
          "spark.jars", String.join(",", JavaSparkContext.jarOfClass(SparkCluster.class)));
    }
  }

  public static void main(String[] arguments) {
    Main.run(arguments, new SparkCluster());
  }

  @Override
  public int cores() {
    int own = Math.max(LEAST_CORES, Runtime.getRuntime().availableProcessors());
    int asked =
        settings.getInt("spark.executor.instances", 0) * settings.getInt("spark.executor.cores", 1);
    return Math.max(own, Math.max(asked, settings.getInt("spark.cores.max", 0)));
  }

  @Override
  public List<String> run(List<RemoteTask> orders, BooleanSupplier interrupted) {
    try (JavaSparkContext spark = new JavaSparkContext(settings)) {
      JavaFutureAction<List<String>> done =
          spark
              .parallelize(orders, Math.max(1, orders.size()))
              .map(order -> order.run(TaskContext.get()::isInterrupted))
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
