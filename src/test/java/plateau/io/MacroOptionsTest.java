package plateau.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.io.text.MacroOptions;

/** The macro option string. */
class MacroOptionsTest {
  @Test
  void everyFormOfValueIsRead() {
    assertEquals(
        Map.of(
            "a",
            "1",
            "b",
            "x [y] z",
            "c",
            "it is",
            "d",
            "value of v",
            "e",
            "true",
            "min_a",
            "C:\\f",
            "g",
            "odd] one"),
        MacroOptions.parse(
            " min_a=C:\\f a=1 b=[x [y] z]\tc='it is' d=&v e g='odd] one'",
            name -> "value of " + name));
  }

  @ParameterizedTest
  @CsvSource({"a=1 a=2, twice", "a=[open b=2, never closed"})
  void aDoubtfulStringIsRefused(String text, String cause) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> MacroOptions.parse(text, name -> ""))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }
}
