package plateau.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the README and the pages under docs. */
public final class Manual {
  private Manual() {}

  public static String text() throws IOException {
    StringBuilder text = new StringBuilder(Files.readString(Path.of("README.md")));
    try (Stream<Path> files = Files.list(Path.of("docs"))) {
      for (Path page : files.filter(path -> path.toString().endsWith(".md")).sorted().toList()) {
        text.append(Files.readString(page));
      }
    }
    return text.toString().replace("\r\n", "\n");
  }

  /** The fenced code blocks in a language. */
  public static List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(text())
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
