package plateau.io.table;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.stream.IntStream;
import plateau.array.Checks;
import plateau.array.Memory;

/** The lines of a text file in any of the usual encodings and with any line ends. */
final class Lines {
  /** The text must fit one String, at two bytes a character. */
  private static final long MAX_BYTES = 1L << 30;

  /** A quote that stays open longer is a stray mark, and must not swallow the lines after it. */
  private static final int LONGEST_NAME = 200;

  private final String text;
  private final int[] starts;

  Lines(byte[] bytes) {
    String unmarked = decode(bytes).replace("\uFEFF", "");
    text = unmarked.replaceAll("\\r\\r?\\n|\\r", "\n").replace('\u00A0', ' ');
    IntStream.Builder found = IntStream.builder();
    int at = 0;
    while (at < text.length()) {
      found.add(at);
      at = end(at) + 1;
    }
    starts = found.add(at).build().toArray();
  }

  static Lines of(String key, File file) {
    String start = "The " + key + " file " + file;
    Checks.require(
        file.isFile(),
        start + (file.exists() ? " is a folder" : " does not exist") + "; check the path.");
    Checks.require(file.length() <= MAX_BYTES, start + " is over 1 GB; split it.");
    Memory.require(4.0 * file.length(), start, "split it");
    try {
      Lines lines = new Lines(Files.readAllBytes(file.toPath()));
      Checks.require(lines.text.indexOf(0) < 0, start + " is not text; save it as CSV.");
      return lines;
    } catch (IOException e) {
      throw new IllegalArgumentException(start + " cannot be read; check its permissions.", e);
    }
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] & bytes[1] & 0xFE) == 0xFE) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
      return new String(
          bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** A line goes on past a line end that lies within a short quoted cell. */
  private int end(int start) {
    int at = start;
    for (; at < text.length() && text.charAt(at) != '\n'; at++) {
      if (text.charAt(at) == '"' && (at == start || ",;\t".indexOf(text.charAt(at - 1)) >= 0)) {
        at = closing(at);
      }
    }
    return at;
  }

  private int closing(int open) {
    for (int at = open + 1; at < Math.min(text.length(), open + LONGEST_NAME); at++) {
      if (text.startsWith("\"\"", at)) {
        at++;
      } else if (text.charAt(at) == '"') {
        return at + 1 == text.length() || ",;\t\n".indexOf(text.charAt(at + 1)) >= 0 ? at : open;
      }
    }
    return open;
  }

  int count() {
    return starts.length - 1;
  }

  String get(int index) {
    return text.substring(starts[index], starts[index + 1] - 1);
  }

  /** The line's number as an editor shows it. */
  long number(int index) {
    return 1 + text.substring(0, starts[index]).chars().filter(c -> c == '\n').count();
  }
}
