package plateau.packaged;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The packaged plugin unzipped into a plain ImageJ, and ways to run it in JVMs of their own. */
final class Installation {
  static final String VERSION = System.getProperty("plateau.version");
  static final Path TARGET = Path.of("target").toAbsolutePath();

  /** What a process printed, on either stream, and its exit code. */
  record Outcome(int code, String text) {}

  private final Path home;
  private final Platform platform;
  private String heap = "1g";

  Installation(Path home) throws IOException {
    this(home, Platform.OWN);
  }

  Installation(Path home, Platform platform) throws IOException {
    this.home = home;
    this.platform = platform;
    try (ZipFile zip =
        new ZipFile(TARGET.resolve("Plateau_-" + VERSION + "-imagej.zip").toFile())) {
      for (ZipEntry entry : zip.stream().filter(entry -> !entry.isDirectory()).toList()) {
        Files.createDirectories(file(entry.getName()).getParent());
        Path other = platform.library(Path.of(entry.getName()));
        Files.copy(
            Files.exists(other) && other.isAbsolute()
                ? Files.newInputStream(other)
                : zip.getInputStream(entry),
            file(entry.getName()));
      }
    }
  }

  /** For ImageJ. */
  void limitHeap(String size) {
    heap = size;
  }

  Path file(String name) {
    return home.resolve(name);
  }

  /** Starts {@code plateau-app.jar}; the words before the command go to Java. */
  Process startApp(String line, String... javaOptions) throws IOException {
    List<String> words = new ArrayList<>(List.of(javaOptions));
    words.addAll(List.of("-jar", TARGET.resolve("plateau-app.jar").toString()));
    words.addAll(List.of(line.split(" ")));
    return java(words);
  }

  void app(String line) throws IOException {
    Outcome outcome = await(startApp(line));
    assertEquals(0, outcome.code(), outcome.text());
  }

  /** Runs macros one after another as headless Fiji does, and returns what they printed. */
  String headless(String... macros) throws IOException {
    // The other tests need Java 17, but this driver must run on Java 8.
    if (!Files.exists(file("driver"))) {
      String source = "src/test/java/plateau/packaged/HeadlessImageJ.java";
      assertEquals(
          0,
          javax.tools.ToolProvider.getSystemJavaCompiler()
              .run(
                  null,
                  null,
                  null,
                  "--release",
                  "8",
                  "-Xlint:-options",
                  "-proc:none",
                  "-d",
                  file("driver").toString(),
                  source));
    }
    return imageJ(HeadlessImageJ.class, macros);
  }

  /** Runs a driver that has ImageJ on its class path, but neither the plugin nor its libraries. */
  String imageJ(Class<?> driver, String... arguments) throws IOException {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                entry ->
                    Path.of(entry)
                        .getFileName()
                        .toString()
                        .matches("test-classes|(ij|ij1-patcher|javassist)-.*"))
            .map(entry -> platform.library(Path.of(entry)).toString())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> words =
        new ArrayList<>(
            List.of(
                "-XX:+IgnoreUnrecognizedVMOptions",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-Xmx" + heap,
                "-Djava.io.tmpdir=" + home,
                "-Dplugins.dir=" + home,
                "-Duser.home=" + home,
                "-cp",
                home.resolve("driver") + File.pathSeparator + classPath,
                driver.getName()));
    words.addAll(List.of(arguments));
    Outcome outcome = await(java(words));
    assertEquals(0, outcome.code(), outcome.text());
    return outcome.text();
  }

  private Process java(List<String> words) throws IOException {
    List<String> command = new ArrayList<>(words);
    command.add(0, platform.java().toString());
    Process process =
        new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true).start();
    CompletableFuture.delayedExecutor(180, TimeUnit.SECONDS).execute(process::destroyForcibly);
    return process;
  }

  static Outcome await(Process process) throws IOException {
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    // Progress appears only on a slow machine.
    return new Outcome(
        process.onExit().join().exitValue(), text.replaceAll("(?m)^ *\\d+% .*\\R", ""));
  }
}
