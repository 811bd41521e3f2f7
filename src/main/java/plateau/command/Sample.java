package plateau.command;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.api.CtGeometry;
import plateau.api.Plateau;
import plateau.api.Result;
import plateau.api.Settings;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.sample.Phantoms;

/** The generated samples. Each sinogram reconstructs to its phantom's size with the defaults. */
enum Sample {
  /** The Shepp-Logan head from 20 views. */
  CT(20),
  /** A disc with 300 pores from 60 views. */
  FOAM(60);

  private static final int SIZE = 256;

  private final int views;

  Sample(int views) {
    this.views = views;
  }

  int views() {
    return views;
  }

  Img<DoubleType> truth() {
    double[] values = this == CT ? Phantoms.sheppLogan(SIZE) : Phantoms.foam(SIZE, 300, 8);
    return Images.wrap(values, new Grid(SIZE, SIZE));
  }

  Result scan(Img<DoubleType> truth, Settings settings) {
    return Plateau.project(truth, CtGeometry.parallel().withViews(views).withBins(SIZE), settings);
  }
}
