package plateau.operator;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.array.Grid;
import plateau.array.Images;

/**
 * A linear map between two grids, with its exact transpose. Operators are immutable. An output
 * array is overwritten and must not be the input.
 */
public interface LinearOperator {
  Grid domain();

  Grid range();

  void apply(double[] x, double[] out);

  void applyAdjoint(double[] y, double[] out);

  default double[] apply(double[] x) {
    double[] out = new double[range().samples()];
    apply(x, out);
    return out;
  }

  default double[] applyAdjoint(double[] y) {
    double[] out = new double[domain().samples()];
    applyAdjoint(y, out);
    return out;
  }

  /** Applies the operator to any ImgLib2 view of the domain's size. */
  default Img<DoubleType> apply(RandomAccessibleInterval<? extends RealType<?>> x) {
    return Images.wrap(apply(Images.copy(x, domain())), range());
  }

  /** Applies the transpose to any ImgLib2 view of the range's size. */
  default Img<DoubleType> applyAdjoint(RandomAccessibleInterval<? extends RealType<?>> y) {
    return Images.wrap(applyAdjoint(Images.copy(y, range())), domain());
  }
}
