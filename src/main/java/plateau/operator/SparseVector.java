package plateau.operator;

import java.util.Arrays;

/** A reusable list of the entries of one row or column. */
public final class SparseVector {
  private int[] indices;
  private double[] values;
  private int size;

  public SparseVector() {
    this(8);
  }

  public SparseVector(int capacity) {
    indices = new int[Math.max(1, capacity)];
    values = new double[indices.length];
  }

  public int size() {
    return size;
  }

  public int index(int entry) {
    return indices[entry];
  }

  public double value(int entry) {
    return values[entry];
  }

  public void clear() {
    size = 0;
  }

  public void add(int index, double value) {
    if (size == indices.length) {
      indices = Arrays.copyOf(indices, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    indices[size] = index;
    values[size++] = value;
  }

  /** Adds a multiple of this sparse vector to a dense one. */
  public void addTo(double[] dense, double factor) {
    for (int k = 0; k < size; k++) {
      dense[indices[k]] += factor * values[k];
    }
  }

  public double squaredLength() {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += values[k] * values[k];
    }
    return sum;
  }

  /** The inner product of two lists whose indices rise. */
  public double dot(SparseVector other) {
    double sum = 0;
    for (int k = 0, j = 0; k < size && j < other.size; ) {
      int order = Integer.compare(indices[k], other.indices[j]);
      sum += order == 0 ? values[k] * other.values[j] : 0;
      k += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return sum;
  }

  /** Adds a constant to every index. */
  public void shift(int offset) {
    for (int k = 0; k < size; k++) {
      indices[k] += offset;
    }
  }

  public void divide(double divisor) {
    for (int k = 0; k < size; k++) {
      values[k] /= divisor;
    }
  }

  /** Multiplies each value by the factor at its index. */
  public void scale(double[] factors) {
    for (int k = 0; k < size; k++) {
      values[k] *= factors[indices[k]];
    }
  }

  /** Replaces the content with a slice of two arrays. */
  void set(int[] fromIndices, double[] fromValues, int from, int to) {
    size = to - from;
    if (size > indices.length) {
      indices = new int[size];
      values = new double[size];
    }
    System.arraycopy(fromIndices, from, indices, 0, size);
    System.arraycopy(fromValues, from, values, 0, size);
  }

  /** Adds a multiple of vv' to the lower triangle, which has (i, j) at i * stride + j + offset. */
  public void addOuterProduct(double factor, double[] matrix, int stride, int offset) {
    for (int a = 0; a < size; a++) {
      int base = indices[a] * stride + offset;
      double scaled = factor * values[a];
      for (int b = 0; b <= a; b++) {
        matrix[base + indices[b]] += scaled * values[b];
      }
    }
  }

  /** Replaces the content with the elements of a dense vector that are not zero. */
  public void setNonzeros(double[] dense) {
    clear();
    for (int i = 0; i < dense.length; i++) {
      if (dense[i] != 0) {
        add(i, dense[i]);
      }
    }
  }

  /** Puts the entries in the order of their indices. */
  public void sort() {
    long[] order = new long[size];
    for (int k = 0; k < size; k++) {
      order[k] = (long) indices[k] << Integer.SIZE | k;
    }
    Arrays.sort(order);
    double[] unsorted = Arrays.copyOf(values, size);
    for (int k = 0; k < size; k++) {
      indices[k] = (int) (order[k] >> Integer.SIZE);
      values[k] = unsorted[(int) order[k]];
    }
  }
}
