package net.imagej;

import net.imglib2.AbstractInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.RealType;
import org.scijava.Context;

/** A stand-in. As in the real one, its text is its name. */
public class DefaultDataset extends AbstractInterval implements Dataset {
  private final Context context;
  private final ImgPlus<? extends RealType<?>> imgPlus;

  public DefaultDataset(Context context, ImgPlus<? extends RealType<?>> imgPlus) {
    super(imgPlus);
    this.context = context;
    this.imgPlus = imgPlus;
  }

  @Override
  public ImgPlus<? extends RealType<?>> getImgPlus() {
    return imgPlus;
  }

  @Override
  public Context getContext() {
    return context;
  }

  @Override
  public boolean isRGBMerged() {
    return false;
  }

  @Override
  @SuppressWarnings("unchecked")
  public RandomAccess<RealType<?>> randomAccess() {
    return (RandomAccess<RealType<?>>) imgPlus.randomAccess();
  }

  @Override
  public RandomAccess<RealType<?>> randomAccess(Interval interval) {
    return randomAccess();
  }

  @Override
  public RealType<?> getType() {
    return imgPlus.firstElement();
  }

  @Override
  public String toString() {
    return imgPlus.getName();
  }
}
