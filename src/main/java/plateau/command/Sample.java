package plateau.command;

import java.util.Random;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.api.CtGeometry;
import plateau.api.Plateau;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.sample.Phantoms;
import plateau.settings.Settings;

/** The generated samples, each with a truth from 0 to 1. Each is solved well with the defaults. */
enum Sample {
  CT(20),
  FOAM(60),
  MOSAIC(0);

  static final Option KEY =
      Option.choice(
              "sample",
              "Sample",
              CT,
              "ct is the Shepp-Logan head from 20 views; foam is 300 pores from 60 views; mosaic is"
                  + " a noisy image.")
          .everyday();
  private static final Grid GRID = new Grid(256, 256);

  private final int views;

  Sample(int views) {
    this.views = views;
  }

  /** Zero unless the data are a sinogram. */
  int views() {
    return views;
  }

  Img<DoubleType> truth() {
    int size = GRID.size(0);
    return Images.wrap(
        this == CT
            ? Phantoms.sheppLogan(size)
            : this == FOAM ? Phantoms.foam(size, 300, 8) : Phantoms.mosaic(size, 30, 1),
        GRID);
  }

  RandomAccessibleInterval<DoubleType> data(Settings settings) {
    if (views > 0) {
      return Plateau.project(
              truth(), CtGeometry.parallel().withViews(views).withBins(GRID.size(0)), settings)
          .image();
    }
    Random random = new Random(1);
    return Images.wrap(
        Vectors.map(Images.copy(truth()), value -> value + 0.1 * random.nextGaussian()), GRID);
  }
}
