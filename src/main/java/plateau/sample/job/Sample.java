package plateau.sample.job;

import java.util.OptionalInt;
import java.util.Random;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.array.Grid;
import plateau.array.Images;
import plateau.array.Vectors;
import plateau.ct.ForwardProjection;
import plateau.ct.ScanSettings;
import plateau.option.Option;
import plateau.sample.Phantoms;

/** The generated samples. The last three solve well with no key, and have a truth from 0 to 1. */
public enum Sample {
  COUNTS,
  CONE,
  TILT,
  BLEACHING,
  NUCLEI,
  CT,
  FOAM,
  MOSAIC;

  static final Option<Sample> KEY =
      Option.choice("sample", "Sample", CT)
          .help(
              "counts is a micro-CT scan of a porous core; cone is one in cone beam; tilt is an"
                  + " electron tilt series; bleaching is a movie of spots; nuclei is a noisy stack."
                  + " ct is the Shepp-Logan head from 20 views; foam is 300 pores from 60 views;"
                  + " mosaic is a noisy image.")
          .called(
              "Micro-CT: projections, flats and darks",
              "Micro-CT in cone beam: 24 projections",
              "Electron tomography: a tilt series",
              "Photobleaching: a movie of spots",
              "Nuclei: a noisy two-channel stack",
              "A sinogram of 20 views",
              "A sinogram of foam",
              "A noisy image")
          .everyday();

  private static final Grid GRID = new Grid(256, 256);

  /** Zero unless the data are a plain sinogram. */
  int views() {
    return this == CT ? 20 : this == FOAM ? 60 : 0;
  }

  /** Of one of the last three. */
  Img<DoubleType> truth() {
    int size = GRID.size(0);
    return Images.wrap(
        this == CT
            ? Phantoms.sheppLogan(size)
            : this == FOAM ? Phantoms.foam(size, 300, 8) : Phantoms.mosaic(size, 30, 1),
        GRID);
  }

  RandomAccessibleInterval<DoubleType> data() {
    if (views() > 0) {
      return ForwardProjection.of(truth(), scan(ScanSettings.evenAngles(views()), GRID.size(0)))
          .image;
    }
    Random random = new Random(1);
    return Images.wrap(
        Vectors.map(Images.copy(truth()), value -> value + 0.1 * random.nextGaussian()), GRID);
  }

  static ScanSettings scan(double[] degrees, int bins) {
    ScanSettings scan = new ScanSettings();
    scan.degrees = degrees;
    scan.bins = OptionalInt.of(bins);
    return scan;
  }
}
