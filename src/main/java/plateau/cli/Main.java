package plateau.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Starts the command line, and turns Ctrl-C into an orderly stop. */
public final class Main {
  /** Lets a cancelled run delete its drafts, without making Ctrl-C seem ignored. */
  private static final int GRACE_SECONDS = 3;

  private Main() {}

  public static void main(String[] arguments) {
    run(arguments, null);
  }

  /** Spreads the work over the cluster, if there is one. It never returns. */
  public static void run(String[] arguments, @Nullable Cluster cluster) {
    System.setProperty("java.awt.headless", "true");
    AtomicBoolean interrupted = new AtomicBoolean();
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    Runnable stop =
        () -> {
          interrupted.set(true);
          Runtime.getRuntime().halt(await(exitCode));
        };
    Runtime.getRuntime().addShutdownHook(new Thread(stop));
    int code = Cli.FAILED;
    try {
      code = new Cli(System.out, System.err, interrupted::get, cluster).run(arguments);
    } finally {
      exitCode.complete(code);
    }
    System.exit(code);
  }

  /** The same, but returns the exit code: some JVMs, as YARN's application master, must go on. */
  public static int runEmbedded(String[] arguments, Cluster cluster) {
    System.setProperty("java.awt.headless", "true");
    return new Cli(System.out, System.err, Thread.currentThread()::isInterrupted, cluster)
        .run(arguments);
  }

  /** Gives the solve time to notice, and a write time to finish. */
  private static int await(CompletableFuture<Integer> exitCode) {
    try {
      return exitCode.get(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      return Cli.FAILED;
    }
  }
}
