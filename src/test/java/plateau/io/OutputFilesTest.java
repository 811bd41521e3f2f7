package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.monitor.Monitor;

/** Files appear whole or not at all. */
class OutputFilesTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesTheOldFilesAndNothingElse() throws IOException {
    Path old = Files.writeString(folder.resolve("old"), "kept");
    OutputFiles outputs = new OutputFiles();
    outputs.plan("output", old.toFile());
    outputs.plan("report", folder.resolve("new").toFile());
    outputs.fill("output", out -> out.write(1));
    outputs.fill(
        "report",
        out -> {
          throw new IOException("No space left on device");
        });
    assertThrows(
        UncheckedIOException.class,
        () -> {
          try (outputs) {
            outputs.write(Monitor.NONE);
          }
        });
    assertEquals("kept", Files.readString(old));
    assertArrayEquals(new String[] {"old"}, folder.toFile().list());
  }

  @Test
  void anInputIsProtectedUnderAnyName() throws IOException {
    Path input = Files.writeString(folder.resolve("in"), "kept");
    File link = Files.createSymbolicLink(folder.resolve("link"), input).toFile();
    OutputFiles outputs = new OutputFiles();
    outputs.protect(input.toFile());
    assertThrows(IllegalArgumentException.class, () -> outputs.plan("output", link));
  }
}
