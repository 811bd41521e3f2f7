package plateau.run;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import plateau.array.Batch;
import plateau.array.Checks;
import plateau.array.Memory;
import plateau.array.Parallel;
import plateau.io.PlaneStore;
import plateau.io.Raster;
import plateau.io.RunFolder;
import plateau.io.tiff.TiffStore;
import plateau.monitor.Monitor;
import plateau.option.Option;
import plateau.result.Summary;

/**
 * Streams a {@link Work}: calibrates it, solves its pieces band by band, and keeps their planes in
 * memory, in a TIFF or in a folder from which a later run can resume.
 */
public final class PieceRunner {
  private final Run run;
  private final Work work;
  private final Set<Layer> layers;
  private final Map<Layer, PlaneStore> stores = new EnumMap<>(Layer.class);
  private final @Nullable RunFolder folder;
  private final Summary[] summaries;
  private double seconds;

  private PieceRunner(Run run, Work work, Set<Layer> layers) {
    this.run = run;
    this.work = work;
    this.layers = layers;
    folder = run.folder().map(RunFolder::new).orElse(null);
    summaries = new Summary[work.pieces()];
  }

  /**
   * Whether that many bytes of results are better kept in memory than on disk: a quarter of the
   * heap leaves room for the solve.
   */
  static boolean isSmall(double bytes) {
    return bytes <= Memory.limit() / 4;
  }

  /**
   * The layers of the whole result; none for a shard.
   *
   * @param asSolved whether the image is the output as it is, and need not be turned
   */
  public static Map<Layer, Raster> solve(Run run, Work work, Set<Layer> layers, boolean asSolved) {
    Checks.require(
        run.values().isDefault(Shard.KEY) || run.folder().isPresent(),
        "shard needs a folder; give one as output, or as workdir.");
    run.saved.check(CommonKeys.OUTPUT, work.like(Layer.IMAGE));
    return new PieceRunner(run, work, layers).solve(asSolved);
  }

  private Map<Layer, Raster> solve(boolean asSolved) {
    int[] own = Shard.pieces(run.values(), work.pieces());
    double results = layers.stream().mapToDouble(layer -> 4 * work.like(layer).samples()).sum();
    double solving = work.need() + work.held();
    Memory.require(solving, "The solve", work.remedy());
    boolean onDisk =
        folder != null
            || (work.outgrowsMemory()
                && run.values().isGiven(CommonKeys.OUTPUT)
                && !(isSmall(results) && Memory.fits(Memory.SLACK * (solving + results))));
    double kept = onDisk || !work.outgrowsMemory() ? 0 : results;
    Memory.require(
        solving + kept,
        "Keeping the result in memory",
        "give output a file or a folder to write to");
    long start = System.nanoTime();
    double share = work.calibrationCost() / (work.calibrationCost() + Math.max(1, own.length));
    calibrate(run.monitor().part(0, share));
    seconds = (System.nanoTime() - start) / 1e9;
    layers.forEach(layer -> stores.put(layer, store(layer, onDisk, asSolved)));
    int[] left = Arrays.stream(own).filter(piece -> !recall(piece)).toArray();
    run.report().recalled(own.length - left.length);
    boolean roomy =
        Memory.fits(Memory.SLACK * (Parallel.threads() * work.need() + work.held() + kept));
    for (int first = 0; first < left.length; first += work.band()) {
      int[] band =
          Arrays.copyOfRange(left, first, (int) Math.min(left.length, (long) first + work.band()));
      work.announce(band);
      double end = (double) (first + band.length) / left.length;
      Monitor part = run.monitor().part(share, 1).part((double) first / left.length, end);
      Batch.run(band.length, roomy, part, (k, progress) -> solve(band[k], progress));
    }
    return finish(own, summaries.length == 1 ? seconds : (System.nanoTime() - start) / 1e9);
  }

  private void calibrate(Monitor monitor) {
    if (folder == null) {
      work.adopt(work.calibrate(monitor));
      return;
    }
    Manifest manifest = new Manifest(run, work, folder);
    work.adopt(manifest.read().orElseGet(() -> manifest.write(work.calibrate(monitor))));
    folder.sweep();
  }

  private PlaneStore store(Layer layer, boolean onDisk, boolean asSolved) {
    Raster like = work.like(layer);
    String info = run.report().info();
    if (folder != null) {
      return folder.store(Option.word(layer), like, work::number, info);
    }
    // An overlay lies before the pixels in a TIFF, but is known only after them.
    boolean plain =
        !run.shows(ResultKeys.OUTLINES.key) && !run.saved.format(CommonKeys.OUTPUT).isPresent();
    boolean inPlace = layer == Layer.IMAGE && asSolved && plain;
    if (!onDisk) {
      return PlaneStore.inMemory(like);
    }

    return new TiffStore(inPlace ? run.draft() : run.scratch(), like, info, run.monitor());
  }

  /** The planes of a piece, of which the last piece may have fewer. */
  private int each(Layer layer) {
    return (work.like(layer).planes() - 1) / summaries.length + 1;
  }

  private IntStream planes(Layer layer, int piece) {
    return IntStream.range(
        piece * each(layer), Math.min(work.like(layer).planes(), (piece + 1) * each(layer)));
  }

  /** A piece is named by its first slice. */
  private int name(int piece) {
    return work.number(piece * each(Layer.IMAGE));
  }

  /** Takes the note of a piece that an earlier run has done, and says whether there is one. */
  private boolean recall(int piece) {
    RunFolder place = folder;
    if (place == null) {
      return false;
    }
    Predicate<Layer> whole =
        layer -> planes(layer, piece).allMatch(k -> place.has(Option.word(layer), work.number(k)));
    Optional<Properties> note =
        place.note(name(piece)).filter(found -> layers.stream().allMatch(whole));
    note.ifPresent(found -> summaries[piece] = PieceNotes.read(found));
    return note.isPresent();
  }

  private void solve(int index, Monitor monitor) {
    Piece piece = work.solve(index, monitor);
    for (Map.Entry<Layer, PlaneStore> store : stores.entrySet()) {
      Raster solved = piece.layer(store.getKey());
      int first = index * each(store.getKey());
      for (int plane = 0; plane < solved.planes(); plane++) {
        monitor.check();
        store.getValue().put(first + plane, solved.plane(plane));
      }
    }
    if (folder != null) {
      folder.putNote(name(index), PieceNotes.write(piece.summary));
    }
    summaries[index] = piece.summary;
    if (summaries.length == 1) {
      seconds += piece.summary.seconds;
    }
  }

  private Map<Layer, Raster> finish(int[] own, double time) {
    Summary all =
        Summary.join(
            Arrays.stream(own).mapToObj(piece -> summaries[piece]).collect(Collectors.toList()));
    all.seconds = time;
    run.report().figures(all);
    Map<Layer, Raster> whole = new EnumMap<>(Layer.class);
    if (!run.values().isDefault(Shard.KEY)) {
      run.report().unfinished(own.length, summaries.length);
    } else {
      stores.forEach((layer, store) -> whole.put(layer, store.raster()));
    }
    return whole;
  }
}
