package plateau.io;

import ij.ImagePlus;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileFilter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.array.Checks;

/**
 * A folder of numbered slices that runs fill, one after another or at once. Every file appears
 * whole, and a piece's note comes after its slices, so a note means that they are there.
 * docs/large.md has the format.
 */
public final class RunFolder {
  /** The name of the result's own layer, whose slices lie at the top. */
  private static final String MAIN = "image";

  private static final String MANIFEST = "plateau-manifest.txt";

  private final Path top;
  private final Path inner;

  public RunFolder(Path top) {
    this.top = top;
    inner = top.resolve(".plateau");
  }

  /**
   * Whether an output names a folder: one that exists, or ends in a slash, or has no ending. A Zarr
   * store is none, unless a run has filled a folder of that name.
   */
  public static boolean isNamed(String name) {
    File file = new File(name);
    if (VolumeFormat.of(file).equals(Optional.of(VolumeFormat.ZARR))) {
      return new File(file, MANIFEST).exists();
    }
    boolean slash = name.endsWith("/") || name.endsWith(File.separator);
    return file.isDirectory() || slash || !file.getName().contains(".");
  }

  /** Deletes what runs have written, and the folder if nothing else is in it. */
  public void delete() {
    try (Stream<Path> all = Files.walk(top)) {
      Predicate<Path> named =
          path -> top.relativize(path).toString().matches("slice_\\d+\\.tif|" + MANIFEST);
      all.filter(path -> path.startsWith(inner) || path.equals(top) || named.test(path))
          .sorted(Comparator.reverseOrder())
          .forEach(path -> path.toFile().delete());
    } catch (IOException e) {
      throw OutputFiles.failure(top.toFile(), e);
    }
  }

  @Override
  public String toString() {
    return top.toString();
  }

  /** Empty for a new folder. One that holds other images is refused. */
  public Optional<Properties> manifest() {
    // In this order, since another run writes the manifest first.
    String[] images = top.toFile().list((folder, name) -> name.matches("(?i).*\\.tiff?"));
    Optional<Properties> manifest = read(top.resolve(MANIFEST));
    Checks.require(
        manifest.isPresent()
            || ((images == null || images.length == 0) && !Files.exists(inner.resolve("notes"))),
        "The folder %s holds images but no %s; choose an empty or a new one.",
        top,
        MANIFEST);
    return manifest;
  }

  /** Writes the manifest unless another run has, and returns the one that holds. */
  public Properties claim(Properties manifest) {
    Path draft = inner.resolve("manifest-" + UUID.randomUUID() + ".part");
    Path place = top.resolve(MANIFEST);
    write(draft, out -> out.write(text(manifest)));
    try {
      try {
        // Unlike a move, a link can never replace the manifest of a run that came just before.
        Files.createLink(place, draft);
      } catch (IOException | UnsupportedOperationException noLink) {
        Files.move(draft, place);
      }
    } catch (IOException e) {
      if (!Files.exists(place)) {
        throw OutputFiles.failure(place.toFile(), e);
      }
    } finally {
      draft.toFile().delete();
    }
    return read(place).orElseThrow(IllegalStateException::new);
  }

  private Path notePath(int number) {
    return inner.resolve("notes").resolve(String.format(Locale.ROOT, "%05d.txt", number + 1));
  }

  /** Slices and notes are numbered from 0 here, and from 1 in their names. */
  public Optional<Properties> note(int number) {
    return read(notePath(number));
  }

  public void putNote(int number, Properties note) {
    write(notePath(number), out -> out.write(text(note)));
  }

  private File slice(String layer, int number) {
    return (layer.equals(MAIN) ? top : inner.resolve(layer))
        .resolve(String.format(Locale.ROOT, "slice_%05d.tif", number + 1))
        .toFile();
  }

  /** Whether the slice is there and whole. */
  public boolean has(String layer, int number) {
    try {
      return ImageFiles.open(slice(layer, number)).planes() == 1;
    } catch (IllegalArgumentException lost) {
      return false;
    }
  }

  /** The planes of one layer, each in the file of its number and with the text for Show Info. */
  public PlaneStore store(String layer, Raster like, IntUnaryOperator numbers, String info) {
    return new PlaneStore() {
      @Override
      public void put(int plane, double[] values) {
        ImagePlus image = Pixels.toImageJ(like.shaped(1, 1, 1).from((only, rows) -> values), false);
        image.setProperty("Info", info);
        write(
            slice(layer, numbers.applyAsInt(plane)).toPath(),
            out -> ImageFormat.TIFF.write(image, out));
      }

      @Override
      public Raster raster() {
        return like.from(
            (plane, rows) ->
                ImageFiles.open(slice(layer, numbers.applyAsInt(plane))).rows(0, rows));
      }
    };
  }

  /** Deletes the drafts that killed runs have left. Those of the last hour may be in use. */
  public void sweep() {
    long old = System.currentTimeMillis() - TimeUnit.HOURS.toMillis(1);
    FileFilter stale = file -> file.getName().endsWith(".part") && file.lastModified() < old;
    File[] drafts = inner.toFile().listFiles(stale);
    Arrays.stream(drafts == null ? new File[0] : drafts).forEach(File::delete);
  }

  private void write(Path place, OutputFiles.Content content) {
    try {
      Files.createDirectories(inner);
      Files.createDirectories(Objects.requireNonNull(place.getParent()));
    } catch (IOException e) {
      throw OutputFiles.failure(place.toFile(), e);
    }
    OutputFiles.replace(place, inner, content);
  }

  /** Sorted, and without the date that {@link Properties#store} adds. */
  private static byte[] text(Properties properties) throws IOException {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    properties.store(stored, null);
    return Arrays.stream(stored.toString("ISO-8859-1").split("\\R", -1))
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .sorted()
        .collect(Collectors.joining("\n", "", "\n"))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private static Optional<Properties> read(Path file) {
    Properties properties = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      properties.load(in);
      return Optional.of(properties);
    } catch (NoSuchFileException none) {
      return Optional.empty();
    } catch (IOException e) {
      throw new IllegalArgumentException(file + " cannot be read; check its permissions.", e);
    }
  }
}
