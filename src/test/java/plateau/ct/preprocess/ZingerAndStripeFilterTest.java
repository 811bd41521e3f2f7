package plateau.ct.preprocess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ZingerAndStripeFilterTest {
  @Test
  void inAirThatWasClippedOnlyATrueSpikeIsAZinger() {
    double[] air = new double[16 * 100];
    // A faint speck, in which one sample has reached the white level.
    Arrays.fill(air, 240, 249, 0.003);
    air[244] = 0;
    air[777] = -0.2;
    assertEquals(1, ZingerAndStripeFilter.removeZingers(air, 100, true));
    assertTrue(Double.isNaN(air[777]));
  }
}
