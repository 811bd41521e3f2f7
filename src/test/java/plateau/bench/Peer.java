package plateau.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** A Python process that runs a rival on request, in an environment installed from conda-forge. */
final class Peer implements AutoCloseable {
  private static final Path ENVIRONMENT = Path.of("target", "bench-env").toAbsolutePath();

  private static final Path FILE = Path.of("target", "bench-values");

  private final Process process;

  Peer(String script) throws IOException, InterruptedException {
    Path python = ENVIRONMENT.resolve("bin/python");
    if (!Files.exists(python)) {
      install();
    }
    List<String> command = List.of(python.toString(), "src/test/resources/plateau/bench/" + script);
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
                "astra-toolbox",
                "h5py",
                "hdf5plugin",
                "ruptures")
            .inheritIO()
            .start();
    if (install.waitFor() != 0) {
      throw new IOException("micromamba could not install the peers.");
    }
  }

  /** Runs one job on the values, and returns its seconds. Its output replaces {@link #output}. */
  double run(String job, double[] values) {
    try {
      ByteBuffer bytes = ByteBuffer.allocate(8 * values.length);
      bytes.asDoubleBuffer().put(values);
      Files.write(FILE, bytes.array());
      process.outputWriter().append(FILE + " " + job + "\n").flush();
      return Double.parseDouble(
          Objects.requireNonNull(process.inputReader().readLine(), "The peer has ended."));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  double[] output() throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(FILE));
    return DoubleStream.generate(bytes::getDouble).limit(bytes.capacity() / 8).toArray();
  }

  @Override
  public void close() {
    process.destroy();
  }
}
