package plateau.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A Python process that runs a rival on request, in an environment installed from conda-forge. */
final class Peer implements AutoCloseable {
  private static final Path ENVIRONMENT = Path.of("target", "bench-env").toAbsolutePath();

  private final Process process;

  Peer(String script, String... arguments) throws IOException, InterruptedException {
    Path python = ENVIRONMENT.resolve("bin/python");
    if (!Files.exists(python)) {
      install();
    }
    List<String> command =
        new ArrayList<>(List.of(python.toString(), "src/test/resources/plateau/bench/" + script));
    command.addAll(List.of(arguments));
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  private static void install() throws IOException, InterruptedException {
    System.out.println("Installing the peers into " + ENVIRONMENT + " with micromamba.");
    Process install =
        new ProcessBuilder(
                "micromamba",
                "create",
                "-y",
                "-q",
                "-p",
                ENVIRONMENT.toString(),
                "--override-channels",
                "-c",
                "conda-forge",
                "astra-toolbox")
            .inheritIO()
            .start();
    if (install.waitFor() != 0) {
      throw new IOException("micromamba could not install the peers.");
    }
  }

  String read() throws IOException {
    return Objects.requireNonNull(process.inputReader().readLine(), "The peer has ended.");
  }

  String ask(String request) throws IOException {
    process.outputWriter().append(request).append('\n').flush();
    return read();
  }

  @Override
  public void close() {
    process.destroy();
  }
}
