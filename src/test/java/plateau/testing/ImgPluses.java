package plateau.testing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imagej.ImgPlus;
import net.imagej.axis.Axes;
import net.imagej.axis.CalibratedAxis;
import net.imagej.axis.DefaultLinearAxis;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.ImgView;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.type.numeric.real.DoubleType;

/**
 * Makes and describes the images of ImageJ2. An axis is written as "Z", or "Z um 0.5", or with an
 * origin too.
 */
public final class ImgPluses {
  private ImgPluses() {}

  public static ImgPlus<DoubleType> of(
      RandomAccessibleInterval<DoubleType> pixels, String... axes) {
    return new ImgPlus<>(
        ImgView.wrap(pixels, new ArrayImgFactory<>(new DoubleType())),
        "cells.tif",
        Arrays.stream(axes)
            .map(axis -> axis.split(" "))
            .map(
                words ->
                    new DefaultLinearAxis(
                        Axes.get(words[0]),
                        words.length > 1 ? words[1] : null,
                        words.length > 2 ? Double.parseDouble(words[2]) : 1,
                        words.length > 3 ? Double.parseDouble(words[3]) : 0))
            .toArray(CalibratedAxis[]::new));
  }

  public static List<String> axes(Object image) {
    ImgPlus<?> own = (ImgPlus<?>) image;
    return IntStream.range(0, own.numDimensions())
        .mapToObj(d -> (DefaultLinearAxis) own.axis(d))
        .map(
            axis ->
                axis.type().getLabel()
                    + (axis.unit() == null ? "" : " " + axis.unit() + " " + axis.scale())
                    + (axis.origin() == 0 ? "" : " " + axis.origin()))
        .toList();
  }
}
