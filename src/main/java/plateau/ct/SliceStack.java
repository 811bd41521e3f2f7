package plateau.ct;

import java.util.Arrays;
import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.loops.LoopBuilder;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import plateau.result.SolveResult;
import plateau.result.Summary;

/** Gathers the pieces of a reconstruction in memory, in any order and from any thread. */
final class SliceStack {
  private final ScanPlan plan;
  private final Summary[] summaries;
  private @Nullable RandomAccessibleInterval<DoubleType> image;
  private @Nullable RandomAccessibleInterval<IntType> labels;
  private @Nullable RandomAccessibleInterval<DoubleType> residual;
  private @Nullable RandomAccessibleInterval<DoubleType> doubt;

  SliceStack(ScanPlan plan, int pieces) {
    this.plan = plan;
    summaries = new Summary[pieces];
  }

  synchronized void put(int index, SolveResult piece) {
    summaries[index] = piece.summary;
    image = place(piece.image, index, image);
    labels = place(piece.labels, index, labels);
    residual = place(piece.residual, index, residual);
    doubt = place(piece.doubt, index, doubt);
  }

  private <T extends NativeType<T>> @Nullable RandomAccessibleInterval<T> place(
      @Nullable RandomAccessibleInterval<T> piece,
      int index,
      @Nullable RandomAccessibleInterval<T> stack) {
    if (piece == null || summaries.length == 1) {
      return piece;
    }
    RandomAccessibleInterval<T> whole =
        stack != null
            ? stack
            : new ArrayImgFactory<>(piece.getType())
                .create(piece.dimension(0), piece.dimension(1), summaries.length);
    LoopBuilder.setImages(Views.hyperSlice(piece, 2, 0), Views.hyperSlice(whole, 2, index))
        .forEachPixel((from, to) -> to.set(from));
    return whole;
  }

  /** A single slice has two axes. */
  synchronized SolveResult result(long start) {
    SolveResult result =
        new SolveResult(
            ScanLayout.squeezed(Objects.requireNonNull(image)),
            Summary.join(Arrays.asList(summaries)).timed(start));
    result.labels = labels == null ? null : ScanLayout.squeezed(labels);
    result.doubt = doubt == null ? null : ScanLayout.squeezed(doubt);
    result.residual =
        residual == null
            ? null
            : plan.given.layout.fromSinograms(residual, plan.given.horizontalAxis);
    return result;
  }
}
