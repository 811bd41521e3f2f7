package plateau.array;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.testing.Oracle;

/** Threads, sorting and the Fourier transform. */
class ArrayTest {
  @Test
  void aSumIsTheSameOnAnyNumberOfThreads() {
    double[] values = Oracle.uniform(1, 100_003, -1e6, 1e6);
    double alone = Vectors.dot(values, values);
    assertEquals(Oracle.dot(values, values), alone, 1e-12 * alone);
    for (int threads = 2; threads < 9; threads++) {
      assertEquals(alone, Parallel.withThreads(threads, () -> Vectors.dot(values, values)));
    }
  }

  @Test
  void aFailureInATaskReachesTheCallerAndTheThreadsStayUsable() {
    int done =
        Parallel.withThreads(
            3,
            () -> {
              assertThrows(
                  ArithmeticException.class,
                  () -> Parallel.tasks(50, i -> Math.floorDiv(1, i - 37)));
              AtomicInteger count = new AtomicInteger();
              Parallel.tasks(50, i -> Parallel.tasks(4, j -> count.incrementAndGet()));
              return count.get();
            });
    assertEquals(200, done);
  }

  @Test
  void sortingIsStable() {
    double[] keys = Arrays.stream(Oracle.uniform(2, 301, 0, 20)).map(Math::floor).toArray();
    int[] expected =
        IntStream.range(0, 301)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> keys[i]))
            .mapToInt(i -> i)
            .toArray();
    assertArrayEquals(expected, Sorting.rising(keys));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8, 64})
  void theTransformMatchesTheSum(int length) {
    Fft fft = new Fft(length);
    double[] x = Oracle.uniform(3, length, -1, 1);
    double[] re = x.clone();
    double[] im = new double[length];
    fft.forward(re, im);
    for (int at = 0; at < length; at++) {
      double turn = -2 * Math.PI * fft.frequencyAt(at) / length;
      assertEquals(
          IntStream.range(0, length).mapToDouble(i -> x[i] * Math.cos(turn * i)).sum(),
          re[at],
          1e-12);
      assertEquals(
          IntStream.range(0, length).mapToDouble(i -> x[i] * Math.sin(turn * i)).sum(),
          im[at],
          1e-12);
    }
    fft.backward(re, im);
    assertArrayEquals(Oracle.times(length, x), re, 1e-12);
  }
}
