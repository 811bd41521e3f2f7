package plateau.array;

import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;

/** Converts between ImgLib2 images and flat arrays. */
public final class Images {
  private Images() {}

  public static Grid grid(RandomAccessibleInterval<?> image) {
    return new Grid(image.dimensionsAsLongArray());
  }

  /** Copies any view, in the order of {@link Grid}. */
  public static double[] copy(RandomAccessibleInterval<? extends RealType<?>> image) {
    double[] values = new double[grid(image).samples()];
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    for (int i = 0; i < values.length; i++) {
      values[i] = cursor.next().getRealDouble();
    }
    return values;
  }

  /** Copies a view that must have the given size. */
  public static double[] copy(RandomAccessibleInterval<? extends RealType<?>> image, Grid size) {
    Checks.require(grid(image).equals(size), "The image is %s, not %s.", grid(image), size);
    return copy(image);
  }

  /** Shows an array as an image, without copying it. */
  public static Img<DoubleType> wrap(double[] values, Grid grid) {
    return ArrayImgs.doubles(values, grid.dimensions());
  }
}
