package plateau.array;

/**
 * A set of whole numbers from 0 that finds a member's neighbours at once: a 64-ary tree of bits.
 */
public final class RankSet {
  private final long[][] layers;

  public RankSet(int size) {
    layers = new long[(32 - Integer.numberOfLeadingZeros(size)) / 6 + 1][];
    for (int k = 0, words = size; k < layers.length; k++) {
      words = (words >> 6) + 1;
      layers[k] = new long[words];
    }
  }

  public boolean contains(int number) {
    return (layers[0][number >> 6] & 1L << number) != 0;
  }

  public void add(int member) {
    for (int k = 0, at = member; k < layers.length; k++, at >>= 6) {
      long word = layers[k][at >> 6];
      layers[k][at >> 6] = word | 1L << at;
      if (word != 0) {
        return;
      }
    }
  }

  public void remove(int member) {
    for (int k = 0, at = member; k < layers.length; k++, at >>= 6) {
      layers[k][at >> 6] &= ~(1L << at);
      if (layers[k][at >> 6] != 0) {
        return;
      }
    }
  }

  /** The least member above a number. There must be one. */
  public int after(int number) {
    int k = 0;
    int at = number;
    for (; (layers[k][at >> 6] & (-2L << at)) == 0; at >>= 6) {
      k++;
    }
    at = (at & ~63) + Long.numberOfTrailingZeros(layers[k][at >> 6] & (-2L << at));
    while (--k >= 0) {
      at = (at << 6) + Long.numberOfTrailingZeros(layers[k][at]);
    }
    return at;
  }

  /** The greatest member below a number. There must be one. */
  public int before(int number) {
    int k = 0;
    int at = number;
    for (; (layers[k][at >> 6] & ~(-1L << at)) == 0; at >>= 6) {
      k++;
    }
    at = (at | 63) - Long.numberOfLeadingZeros(layers[k][at >> 6] & ~(-1L << at));
    while (--k >= 0) {
      at = (at << 6) + 63 - Long.numberOfLeadingZeros(layers[k][at]);
    }
    return at;
  }
}
