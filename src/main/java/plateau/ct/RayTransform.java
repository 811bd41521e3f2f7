package plateau.ct;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.ct.projector.Projector;
import plateau.operator.AbstractOperator;
import plateau.operator.Assembly;
import plateau.operator.ColumnOperator;
import plateau.operator.SparseVector;
import plateau.operator.WeightedOperator;

/** The ray transform of an image or a stack, in the units and the layout of its scan. */
public final class RayTransform extends AbstractOperator implements ColumnOperator {
  private final ColumnOperator sinograms;

  /** Whether the scan is laid out as the sinograms are. */
  private final boolean inOrder;

  /** For each sample of the scan, its place in the sinograms. */
  private final int[] places;

  private RayTransform(
      Grid image, ColumnOperator sinograms, RandomAccessibleInterval<DoubleType> places) {
    super(image, Images.grid(places));
    this.sinograms = sinograms;
    this.places = Arrays.stream(Images.copy(places)).mapToInt(place -> (int) place).toArray();
    inOrder = IntStream.range(0, range.samples()).allMatch(i -> this.places[i] == i);
  }

  /** The map of {@link ForwardProjection}, for an image or a stack of that size. */
  public static RayTransform of(ScanSettings scan, Grid image) {
    ScanPlan plan = ForwardProjection.plan(scan, image.size(0), image.extent(1), image.extent(2));
    Projector projector = plan.projector(plan.stack());
    double[] lengths = Vectors.filled(projector.range().samples(), plan.given.voxel());
    Grid rays = plan.rays().by(image.extent(2));
    double[] places = IntStream.range(0, rays.samples()).asDoubleStream().toArray();
    return new RayTransform(
        image,
        new WeightedOperator(projector, lengths),
        scan.layout.fromSinograms(Images.wrap(places, rays), scan.horizontalAxis));
  }

  @Override
  public void apply(double[] x, double[] out) {
    double[] integrals = sinograms.apply(x);
    Arrays.setAll(out, i -> integrals[places[i]]);
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    double[] integrals = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      integrals[places[i]] = y[i];
    }
    sinograms.applyAdjoint(integrals, out);
  }

  @Override
  public void column(int index, SparseVector out) {
    if (inOrder) {
      sinograms.column(index, out);
    } else {
      Assembly.probe(this, index, out);
    }
  }

  @Override
  public int columnsPerProduct() {
    return inOrder ? sinograms.columnsPerProduct() : 1;
  }
}
