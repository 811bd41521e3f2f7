package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.io.table.Numbers;
import plateau.io.text.Angles;
import plateau.io.text.Json;

/** Angles, numbers and JSON. */
class TextTest {
  @TempDir Path folder;

  @Test
  void aRangeIncludesItsLastAngle() {
    assertArrayEquals(new double[] {0, 9, 18}, Angles.read("0:9:18"));
    assertArrayEquals(new double[] {60, 0, -60}, Angles.read("60:-60:-70"));
    assertEquals(1800, Angles.read("0:0.1:179.9").length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0:0:10", "10:1:0", "0:10", "0:1e-9:180", "0,5:1:3", "::"})
  void aBadRangeIsRefused(String range) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> Angles.read(range)).getMessage();
    assertTrue(message.contains("first:step:last"), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileIsReadHoweverItWasSaved(String charset) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.tlt"),
            "\uFEFF# tilt\r\n  -60.5\r\n\r\n 0\r1e1\n",
            Charset.forName(charset));
    assertArrayEquals(new double[] {-60.5, 0, 10}, Angles.read(file.toString()));
  }

  @Test
  void aBadLineIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("a.txt"), "0\n9\nten\n");
    String message =
        assertThrows(IllegalArgumentException.class, () -> Angles.read(file.toString()))
            .getMessage();
    assertTrue(message.startsWith("Line 3 "), message);
  }

  @Test
  void numbersSurviveTheRoundTrip() {
    new SplittableRandom(1)
        .longs(2000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(value -> assertEquals(value, Numbers.parse(Numbers.format(value)).orElseThrow()));
    assertTrue(
        Stream.of("1f", "0x10", "NaN", "1e999", "")
            .allMatch(text -> Numbers.parse(text).isEmpty()));
  }

  @Test
  void textStaysTextInJson() {
    String awkward = "a\"b\\c\n\u00b5\uD83D\uDE00=[";
    JsonObject json =
        JsonParser.parseString(new Json().put(awkward, awkward).put("n", Double.NaN).toString())
            .getAsJsonObject();
    assertEquals(awkward, json.get(awkward).getAsString());
    assertTrue(json.get("n").isJsonNull());
  }
}
