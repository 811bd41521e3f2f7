package plateau.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Starts the command line, and turns Ctrl-C into an orderly stop. */
public final class Main {
  private static final int GRACE_SECONDS = 3;

  private Main() {}

  public static void main(String[] arguments) {
    run(arguments, null);
  }

  /** Spreads the work over the engine, if there is one. It never returns. */
  public static void run(String[] arguments, @Nullable Cluster engine) {
    System.setProperty("java.awt.headless", "true");
    AtomicBoolean interrupted = new AtomicBoolean();
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  interrupted.set(true);
                  Runtime.getRuntime().halt(await(exitCode));
                }));
    int code = Cli.FAILED;
    try {
      code = new Cli(System.out, System.err, interrupted::get, engine).run(arguments);
    } finally {
      exitCode.complete(code);
    }
    System.exit(code);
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
