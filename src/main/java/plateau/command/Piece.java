package plateau.command;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.api.Result;
import plateau.array.Checks;
import plateau.io.Raster;

/** What one piece of a work has given. */
final class Piece {
  final Note note;
  final double seconds;
  private final Function<Layer, Optional<Raster>> layers;

  Piece(Note note, double seconds, Function<Layer, Optional<Raster>> layers) {
    this.note = note;
    this.seconds = seconds;
    this.layers = layers;
  }

  /** The function puts each of the result's images in its place; the layer says which it is. */
  static Piece of(
      Result result,
      BiFunction<
              Layer,
              RandomAccessibleInterval<? extends RealType<?>>,
              RandomAccessibleInterval<? extends RealType<?>>>
          place) {
    Map<Layer, RandomAccessibleInterval<? extends RealType<?>>> images = new EnumMap<>(Layer.class);
    images.put(Layer.IMAGE, result.image());
    result.labels().ifPresent(image -> images.put(Layer.LABELS, image));
    result.residual().ifPresent(image -> images.put(Layer.RESIDUAL, image));
    result.doubt().ifPresent(image -> images.put(Layer.DOUBT, image));
    return new Piece(
        new Note(result),
        result.seconds(),
        layer ->
            Optional.ofNullable(images.get(layer))
                .map(image -> Raster.of("", place.apply(layer, image))));
  }

  Raster layer(Layer layer) {
    return layers
        .apply(layer)
        .orElseThrow(
            () ->
                Checks.refusal(
                    "%s needs an image of two or more rows and columns, with free values; leave it"
                        + " out.",
                    Option.word(layer)));
  }
}
