package plateau.array;

/** The radix-2 FFT (Cooley and Tukey, 1965); Fiji's versions share no FFT library. */
public final class Fft {
  public final int length;
  private final double[] cos;
  private final double[] sin;

  /** A transform of the smallest power of two that is at least the given length. */
  public Fft(int atLeast) {
    length = atLeast <= 1 ? 1 : Integer.highestOneBit(atLeast - 1) << 1;
    cos = new double[length];
    sin = new double[length];
    for (int half = 1; half < length; half *= 2) {
      for (int k = 0; k < half; k++) {
        cos[half + k] = StrictMath.cos(Math.PI * k / half);
        sin[half + k] = -StrictMath.sin(Math.PI * k / half);
      }
    }
  }

  /** The frequency index, from 0 to {@code length - 1}, that {@link #forward} leaves at a place. */
  public int frequencyAt(int place) {
    return length == 1 ? 0 : Integer.reverse(place) >>> (Integer.numberOfLeadingZeros(length) + 1);
  }

  /** Transforms in place. The spectrum is left in bit-reversed order, which a filter ignores. */
  public void forward(double[] re, double[] im) {
    for (int half = length / 2; half >= 1; half /= 2) {
      for (int start = 0; start < length; start += 2 * half) {
        for (int k = 0; k < half; k++) {
          int a = start + k;
          int b = a + half;
          double dre = re[a] - re[b];
          double dim = im[a] - im[b];
          re[a] += re[b];
          im[a] += im[b];
          re[b] = dre * cos[half + k] - dim * sin[half + k];
          im[b] = dre * sin[half + k] + dim * cos[half + k];
        }
      }
    }
  }

  /** Undoes {@link #forward} in place, apart from a factor of {@link #length}. */
  public void backward(double[] re, double[] im) {
    for (int half = 1; half < length; half *= 2) {
      for (int start = 0; start < length; start += 2 * half) {
        for (int k = 0; k < half; k++) {
          int a = start + k;
          int b = a + half;
          double tre = re[b] * cos[half + k] + im[b] * sin[half + k];
          double tim = im[b] * cos[half + k] - re[b] * sin[half + k];
          re[b] = re[a] - tre;
          im[b] = im[a] - tim;
          re[a] += tre;
          im[a] += tim;
        }
      }
    }
  }
}
