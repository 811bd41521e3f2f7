package plateau.measure.morphology;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.array.Vectors;
import plateau.potts.region.UnionFind;

/**
 * The pixels of a slice or the voxels of a volume, with x running fastest. Lengths are in units of
 * a voxel's shortest side.
 */
public final class Lattice {
  /** Changes a line in place. */
  interface LineFilter {
    void apply(float[] line);
  }

  /** 2 for a slice, 3 for a volume. */
  public final int axes;

  /** The shortest side of a voxel, in the unit that the voxel was given in. */
  public final double unit;

  final int[] sizes;
  final double[] spacing;

  /** The voxel's sides may be in any one unit. */
  public Lattice(int width, int height, int depth, double[] voxel) {
    sizes = new int[] {width, height, depth};
    axes = depth > 1 ? 3 : 2;
    unit = Arrays.stream(voxel, 0, axes).min().orElse(1);
    spacing = Vectors.of(3, axis -> axis < axes ? voxel[axis] / unit : 1);
  }

  /** Other sizes and spacings in the same unit. */
  Lattice(Lattice like, int[] sizes, double[] spacing) {
    this.sizes = sizes;
    this.spacing = spacing;
    axes = sizes[2] > 1 ? 3 : 2;
    unit = like.unit;
  }

  /** One slice. */
  public Lattice plane() {
    return new Lattice(this, new int[] {sizes[0], sizes[1], 1}, spacing);
  }

  public int samples() {
    return new Grid(sizes[0], sizes[1], sizes[2]).samples();
  }

  public int size(int axis) {
    return sizes[axis];
  }

  public double spacing(int axis) {
    return spacing[axis];
  }

  /** About 2^18 samples, with a step that is coprime to the width and so meets all columns. */
  public IntStream some() {
    BigInteger step = BigInteger.valueOf(Math.max(1, samples() >> 18));
    while (step.gcd(BigInteger.valueOf(sizes[0])).intValue() > 1) {
      step = step.add(BigInteger.ONE);
    }
    int stride = step.intValue();
    return IntStream.rangeClosed(0, (samples() - 1) / stride).map(k -> k * stride);
  }

  /** The area or volume of one sample. */
  public double cell() {
    return spacing[0] * spacing[1] * (axes == 2 ? 1 : spacing[2]);
  }

  /** How many samples a disc or a ball holds. */
  public double ball(double radius) {
    return (axes == 2 ? 1 : 4 * radius / 3) * Math.PI * radius * radius / cell();
  }

  public double longestSide() {
    return Vectors.maxAbs(Vectors.of(axes, axis -> sizes[axis] * spacing[axis]));
  }

  /** Filters every line along the axis in place. Each task has a filter, with its own buffers. */
  void alongLines(float[] image, int axis, Supplier<LineFilter> filters) {
    int length = sizes[axis];
    int stride = axis == 0 ? 1 : axis == 1 ? sizes[0] : sizes[0] * sizes[1];
    // 64 lines to a task outweigh making its buffers.
    Parallel.blocks(
        image.length / length,
        64,
        (from, to) -> {
          LineFilter filter = filters.get();
          float[] line = new float[length];
          for (int k = from; k < to; k++) {
            int start = k / stride * stride * length + k % stride;
            for (int i = 0; i < length; i++) {
              line[i] = image[start + i * stride];
            }
            filter.apply(line);
            for (int i = 0; i < length; i++) {
              image[start + i * stride] = line[i];
            }
          }
        });
  }

  /** Writes the samples that share a face with this one, and returns how many they are. */
  public int neighbours(int sample, int[] out) {
    int count = 0;
    for (int axis = 0, stride = 1; axis < axes; stride *= sizes[axis++]) {
      int at = sample / stride % sizes[axis];
      if (at > 0) {
        out[count++] = sample - stride;
      }
      if (at < sizes[axis] - 1) {
        out[count++] = sample + stride;
      }
    }
    return count;
  }

  /** The connected components through faces, from 1, of the samples of each class but 0. */
  public int[] components(IntUnaryOperator classOf) {
    int[] labels = new int[samples()];
    Arrays.setAll(labels, classOf);
    UnionFind sets = new UnionFind(labels.length);
    for (int axis = 0, stride = 1; axis < axes; stride *= sizes[axis++]) {
      int span = stride * sizes[axis];
      for (int start = 0; start < labels.length; start += span) {
        for (int p = start + stride; p < start + span; p++) {
          if (labels[p] != 0 && labels[p] == labels[p - stride]) {
            sets.join(p, p - stride);
          }
        }
      }
    }
    // A set is named by its first sample.
    for (int p = 0, count = 0; p < labels.length; p++) {
      labels[p] = labels[p] == 0 ? 0 : sets.find(p) == p ? ++count : labels[sets.find(p)];
    }
    return labels;
  }

  /** How many samples have each label, from 0. */
  public static int[] sizes(int[] labels) {
    int[] sizes = new int[Arrays.stream(labels).max().orElse(0) + 1];
    for (int label : labels) {
      sizes[label]++;
    }
    return sizes;
  }
}
