package net.imagej;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.Context;

/** A stand-in. */
public interface Dataset extends RandomAccessibleInterval<RealType<?>> {
  ImgPlus<? extends RealType<?>> getImgPlus();

  Context getContext();

  boolean isRGBMerged();
}
