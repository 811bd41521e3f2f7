package plateau.packaged;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A Java, and the oldest or newest libraries that Fiji ships. The property plateau.platforms lists
 * them as JAVA_HOME=oldest,JAVA_HOME=newest.
 */
record Platform(String home, String libraries) {
  /** The Java that runs the tests, with the libraries of the build. */
  static final Platform OWN = new Platform(System.getProperty("java.home"), "own");

  static Stream<Platform> all() {
    String listed = System.getProperty("plateau.platforms", "");
    return listed.isEmpty()
        ? Stream.of(OWN)
        : Arrays.stream(listed.split(","))
            .map(pair -> pair.split("="))
            .map(pair -> new Platform(pair[0], pair[1]));
  }

  Path java() {
    return Path.of(home, "bin", "java");
  }

  /** This platform's version of a jar, or else the jar itself. */
  Path library(Path jar) {
    File[] others =
        Installation.TARGET.resolve("libraries").resolve(libraries).toFile().listFiles();
    assertTrue(equals(OWN) || (others != null && others.length > 0), libraries);
    return Arrays.stream(others == null ? new File[0] : others)
        .map(File::toPath)
        .filter(other -> artifact(other).equals(artifact(jar)))
        .findFirst()
        .orElse(jar);
  }

  private static String artifact(Path jar) {
    return jar.getFileName().toString().replaceFirst("-\\d.*", "");
  }
}
