package plateau.run;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.array.Checks;
import plateau.io.Raster;
import plateau.option.Option;
import plateau.result.SolveResult;
import plateau.result.Summary;

/** What one piece of a work has given: its figures, and its planes of each layer. */
public final class Piece {
  public final Summary summary;
  private final Map<Layer, Raster> layers = new EnumMap<>(Layer.class);

  public Piece(Summary summary) {
    this.summary = summary;
  }

  /** The function puts each of the result's images in its place. */
  public static Piece of(
      SolveResult result,
      BiFunction<Layer, RandomAccessibleInterval<? extends RealType<?>>, Raster> place) {
    Piece piece =
        new Piece(result.summary).with(Layer.IMAGE, place.apply(Layer.IMAGE, result.image));
    Optional.ofNullable(result.labels)
        .ifPresent(image -> piece.with(Layer.LABELS, place.apply(Layer.LABELS, image)));
    Optional.ofNullable(result.residual)
        .ifPresent(image -> piece.with(Layer.RESIDUAL, place.apply(Layer.RESIDUAL, image)));
    Optional.ofNullable(result.doubt)
        .ifPresent(image -> piece.with(Layer.DOUBT, place.apply(Layer.DOUBT, image)));
    return piece;
  }

  public Piece with(Layer layer, Raster planes) {
    layers.put(layer, planes);
    return this;
  }

  Raster layer(Layer layer) {
    return Optional.ofNullable(layers.get(layer))
        .orElseThrow(
            () ->
                Checks.refusal(
                    "%s needs an image of two or more rows and columns, with free values; leave it"
                        + " out.",
                    Option.word(layer)));
  }
}
