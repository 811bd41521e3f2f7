package plateau.io;

import java.util.Optional;

/** Takes the planes of a result as they are finished, in any order and on any thread. */
public interface PlaneStore {
  void put(int plane, double[] values);

  /** What has been put, as 32-bit values. */
  Raster raster();

  /** For an image like this one, whose own pixels are not read. */
  static PlaneStore inMemory(Raster like) {
    float[][] planes = new float[like.planes()][];
    return new PlaneStore() {
      @Override
      public void put(int plane, double[] values) {
        planes[plane] = Pixels.floats(values);
      }

      @Override
      public Raster raster() {
        int width = like.width();
        return like.from(
            new Raster.Source() {
              @Override
              public Optional<float[]> held(int plane) {
                return Optional.of(planes[plane]);
              }

              @Override
              public double[] rows(int plane, int[] rows) {
                double[] values = new double[rows.length * width];
                for (int k = 0; k < rows.length; k++) {
                  for (int x = 0; x < width; x++) {
                    values[k * width + x] = planes[plane][rows[k] * width + x];
                  }
                }
                return values;
              }
            });
      }
    };
  }
}
