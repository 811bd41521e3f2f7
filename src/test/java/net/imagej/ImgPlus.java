package net.imagej;

import net.imagej.axis.CalibratedAxis;
import net.imglib2.AbstractInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;

/** A stand-in. */
public class ImgPlus<T> extends AbstractInterval implements RandomAccessibleInterval<T> {
  private final Img<T> img;
  private final String name;
  private final CalibratedAxis[] axes;
  private String source = "";

  public ImgPlus(Img<T> img, String name, CalibratedAxis... axes) {
    super(img);
    this.img = img;
    this.name = name;
    this.axes = axes;
  }

  public CalibratedAxis axis(int d) {
    return axes[d];
  }

  public String getName() {
    return name;
  }

  public String getSource() {
    return source;
  }

  public void setSource(String source) {
    this.source = source;
  }

  @Override
  public RandomAccess<T> randomAccess() {
    return img.randomAccess();
  }

  @Override
  public RandomAccess<T> randomAccess(Interval interval) {
    return img.randomAccess(interval);
  }

  @Override
  public T getType() {
    return img.getType();
  }
}
