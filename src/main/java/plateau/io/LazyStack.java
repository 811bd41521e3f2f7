package plateau.io;

import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A virtual stack whose planes are made when ImageJ asks for them. */
public final class LazyStack extends VirtualStack {
  private final int count;
  private final IntFunction<ImageProcessor> planes;
  private final Map<Integer, String> labels = new ConcurrentHashMap<>();

  /** The function counts planes from 0. */
  public LazyStack(int width, int height, int count, IntFunction<ImageProcessor> planes) {
    super(width, height);
    this.count = count;
    this.planes = planes;
  }

  @Override
  public ImageProcessor getProcessor(int n) {
    ImageProcessor plane = planes.apply(translate(n) - 1);
    setBitDepth(plane.getBitDepth());
    return plane;
  }

  @Override
  public int size() {
    return count;
  }

  @Override
  public int getSize() {
    return count;
  }

  @Override
  public @Nullable String getSliceLabel(int n) {
    return labels.get(n);
  }

  @Override
  public void setSliceLabel(@Nullable String label, int n) {
    labels.compute(n, (plane, old) -> label);
  }

  @Override
  public @Nullable String getFileName(int n) {
    return null;
  }
}
