package plateau.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.array.Checks;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Parallel;
import plateau.ct.RayTransform;
import plateau.operator.Adjoint;
import plateau.operator.AxisDifferences;
import plateau.operator.CallbackOperator;
import plateau.operator.Differences;
import plateau.operator.Framelets;
import plateau.operator.Identity;
import plateau.operator.LinearOperator;
import plateau.operator.Neighbourhood;
import plateau.operator.Product;
import plateau.operator.SparseMatrix;
import plateau.operator.SparseVector;
import plateau.operator.blur.Convolution;
import plateau.settings.Frame;
import plateau.settings.Settings;

/**
 * A linear map between images of two sizes, with its exact transpose. It is immutable, and takes
 * any view of real numbers that has its domain's size, wherever that starts. Results are new images
 * of doubles that start at 0.
 */
public final class ImageOperator implements Operator {
  final LinearOperator map;
  final Grid domain;
  final Grid range;

  private ImageOperator(LinearOperator map, Grid domain, Grid range) {
    this.map = map;
    this.domain = domain;
    this.range = range;
  }

  private ImageOperator(LinearOperator map) {
    this(map, map.domain(), map.range());
  }

  /** Leaves an image of that size as it is. */
  public static ImageOperator identity(long... size) {
    return new ImageOperator(new Identity(grid(size)));
  }

  /**
   * The first differences {@code x[i + 1] - x[i]} along one axis, which is then one shorter.
   * Composing two gives second differences.
   */
  public static ImageOperator differences(long[] size, int axis) {
    Grid grid = grid(size);
    Checks.require(
        axis >= 0 && grid.extent(axis) > 1,
        "An image of %s has no differences along axis %s; give an axis, from 0, of 2 or more"
            + " samples.",
        grid,
        axis);
    return new ImageOperator(new AxisDifferences(grid, axis));
  }

  /**
   * The first differences along every axis, which a new last axis runs through. They are 0 at the
   * last pixel of their axis. This is the B of the Potts model.
   */
  public static ImageOperator gradient(long... size) {
    return new ImageOperator(new Differences(grid(size), Neighbourhood.axial(size.length)));
  }

  /**
   * The detail bands of one level of an undecimated tight frame, along a new last axis. Haar's
   * bands are one longer than the image along each axis.
   */
  public static ImageOperator frame(Frame type, long... size) {
    Grid grid = grid(size);
    return new ImageOperator(type == Frame.HAAR ? Framelets.haar(grid) : Framelets.linear(grid));
  }

  /** Convolution with a point spread function, as {@link Imaging#withPsf} takes it. */
  public static ImageOperator blur(
      RandomAccessibleInterval<? extends RealType<?>> psf, long... size) {
    return blur(Imaging.sharp().withPsf(psf), size);
  }

  /**
   * The blur that {@link Plateau#restore} undoes, with mirrored edges, on an image with the axes x,
   * y and z. Only the psf, or the Gaussian and the voxel, count.
   */
  public static ImageOperator blur(Imaging imaging, long... size) {
    Grid grid = spatial(size);
    Convolution blur = imaging.model.blur(grid, IntStream.range(0, size.length).toArray());
    return blur == null ? identity(size) : new ImageOperator(blur);
  }

  /**
   * The Radon transform that {@link Plateau#project} applies to an image or a stack of that size.
   * Its adjoint is the unfiltered backprojection.
   */
  public static ImageOperator radon(CtGeometry geometry, long... size) {
    return new ImageOperator(RayTransform.of(geometry.scan, spatial(size)));
  }

  /** A matrix, given by its rows, which maps a vector to a vector. It is copied. */
  public static ImageOperator matrix(double[][] rows) {
    Checks.require(rows.length > 0 && rows[0].length > 0, "The matrix is empty; give a row.");
    List<SparseVector> sparse = new ArrayList<>();
    for (double[] row : rows) {
      Checks.require(
          row.length == rows[0].length && Arrays.stream(row).allMatch(Double::isFinite),
          "Row %s of the matrix is not %s finite numbers; give rows of one length, with no NaN.",
          sparse.size(),
          rows[0].length);
      SparseVector entries = new SparseVector();
      entries.setNonzeros(row);
      sparse.add(entries);
    }
    return new ImageOperator(SparseMatrix.ofColumns(new Grid(rows[0].length), sparse).transposed());
  }

  /**
   * Your own map between images of these sizes; its transpose is checked. An {@code ImageOperator}
   * must have these sizes already, but where it has a vector, as a matrix does, that may become an
   * image.
   */
  public static ImageOperator of(Operator operator, long[] domain, long[] range) {
    Grid from = grid(domain);
    Grid to = grid(range);
    if (operator instanceof ImageOperator) {
      ImageOperator known = (ImageOperator) operator;
      Checks.require(
          admits(known.domain, from) && admits(known.range, to),
          "The operator maps %s to %s, not %s to %s; use its domain() and range().",
          known.domain,
          known.range,
          from,
          to);
      return new ImageOperator(known.map, from, to);
    }
    return new ImageOperator(
        CallbackOperator.checked(operator::apply, operator::applyAdjoint, from, to));
  }

  /** The size of the images that it takes. */
  public long[] domain() {
    return domain.dimensions();
  }

  /** The size of the images that it gives. */
  public long[] range() {
    return range.dimensions();
  }

  /** The transpose, which swaps domain and range. */
  public ImageOperator adjoint() {
    return new ImageOperator(new Adjoint(map), /* domain= */ range, /* range= */ domain);
  }

  /** The product: applies {@code first}, and then this. */
  public ImageOperator compose(ImageOperator first) {
    Checks.require(
        first.range.equals(domain),
        "The first operator gives %s, but the second takes %s; make the second for the first's"
            + " range().",
        first.range,
        domain);
    return new ImageOperator(new Product(map, first.map), first.domain, range);
  }

  public Img<DoubleType> apply(RandomAccessibleInterval<? extends RealType<?>> image) {
    double[] values = read("The image", image, "the operator's domain", domain);
    return Images.wrap(onAllCores(() -> map.apply(values)), range);
  }

  @Override
  public void apply(double[] image, double[] data) {
    fits(image.length, data.length);
    map.apply(image == data ? image.clone() : image, data);
  }

  @Override
  public void applyAdjoint(double[] data, double[] image) {
    fits(image.length, data.length);
    map.applyAdjoint(image == data ? data.clone() : data, image);
  }

  @Override
  public String toString() {
    return "ImageOperator from " + domain + " to " + range;
  }

  private void fits(int unknowns, int samples) {
    Checks.require(
        unknowns == domain.samples() && samples == range.samples(),
        "The operator maps %s to %s, not %s values to %s; use its domain() and range().",
        domain,
        range,
        unknowns,
        samples);
  }

  static double[] read(
      String name, RandomAccessibleInterval<? extends RealType<?>> image, String what, Grid size) {
    Checks.require(
        Images.grid(image).equals(size),
        "%s: the size is %s, but %s is %s; give that size.",
        name,
        Images.grid(image),
        what,
        size);
    return Images.copy(image);
  }

  static <T> T onAllCores(Supplier<T> work) {
    return Parallel.withThreads(Settings.defaults().threads(), work);
  }

  private static boolean admits(Grid own, Grid other) {
    return own.equals(other) || (own.axes() == 1 && own.samples() == other.samples());
  }

  private static Grid grid(long[] size) {
    Checks.require(
        size.length > 0 && Arrays.stream(size).allMatch(length -> length > 0),
        "The size is %s; give one or more lengths above 0.",
        Arrays.toString(size));
    return new Grid(size);
  }

  private static Grid spatial(long[] size) {
    Checks.require(size.length <= 3, "The size has %s axes; give at most three.", size.length);
    return grid(size);
  }
}
