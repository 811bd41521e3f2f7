package plateau.monitor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WarningTest {
  /** A run folder keeps the sentence alone. */
  @ParameterizedTest
  @EnumSource(WarningCode.class)
  void aSentenceGivesItsCodeBack(WarningCode code) {
    Warning warning = code.with("12 (50 %)", "$1 \\E", "a", "b");
    Warning parsed = Warning.parse(warning.toString());
    assertEquals(code, parsed.code);
    assertEquals(warning.toString(), parsed.toString());
  }
}
