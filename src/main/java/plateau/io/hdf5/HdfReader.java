package plateau.io.hdf5;

import ij.measure.Calibration;
import java.io.File;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import plateau.io.ArrayReader;
import plateau.io.ImageFiles;
import plateau.io.ScanFile;
import plateau.io.chunk.ChunkedArray;
import plateau.io.table.Numbers;

/** Finds the frames in an HDF5 file: those of a synchrotron's scan, or else its one image. */
public final class HdfReader implements ArrayReader {
  @Override
  public boolean isNamed(File path) {
    boolean named = path.getName().matches("(?i).*\\.(h5|hdf5?|he5|nxs?|nx5)");
    return named
        ? !path.isDirectory()
        : path.isFile() && path.canRead() && ImageFiles.reading(path, HdfStorage::start) == 0;
  }

  @Override
  public ScanFile open(File file, String dataset) {
    String path = ("/" + dataset).replaceAll("/+", "/").replaceFirst("/$", "");
    try (HdfTree tree = new HdfTree(file)) {
      List<HdfArray> all = tree.below("");
      HdfArray frames = choose(file, tree, all, path);
      ScanFile found = new HdfScan(file, all, frames).read().orElseGet(() -> plain(frames));
      return new ScanFile(
          found.frames.titled(file.getName()), found.header().withFiles(tree.files()));
    }
  }

  private static HdfArray choose(File file, HdfTree tree, List<HdfArray> all, String path) {
    if (path.isEmpty()) {
      return byRules(file, all);
    }
    try {
      HdfTree.Node node = tree.find(path);
      return node.isArray() ? new HdfArray(path, node) : byRules(file, tree.below(path));
    } catch (IllegalArgumentException unreadable) {
      List<HdfArray> images = distinct(all, array -> array.shape().length >= 2);
      boolean known =
          all.stream()
              .anyMatch(
                  array ->
                      ((path + "/").startsWith(array.path + "/") && array.failure().isPresent())
                          || array.path.startsWith(path + "/"));
      throw known || images.isEmpty()
          ? unreadable
          : ArrayReader.choice(file, "holds no " + path, images);
    }
  }

  /** The first rule that finds anything decides. What it finds must be one array, and readable. */
  private static HdfArray byRules(File file, List<HdfArray> all) {
    Set<String> keyed =
        all.stream()
            .filter(array -> array.path.endsWith("/image_key"))
            .map(array -> array.group() + "data")
            .collect(Collectors.toSet());
    List<Predicate<HdfArray>> rules =
        Arrays.asList(
            array -> array.path.endsWith("/exchange/data") && mayBeStack(array),
            array -> keyed.contains(array.path) && mayBeStack(array),
            array -> array.path.endsWith("/data") && mayBeStack(array),
            array -> array.shape().length >= 3,
            array -> array.shape().length == 2 || array.failure().isPresent());
    for (Predicate<HdfArray> rule : rules) {
      List<HdfArray> sound = distinct(all, rule.and(array -> !array.failure().isPresent()));
      if (sound.size() > 1) {
        throw ArrayReader.choice(file, "holds several images", sound);
      }
      if (sound.size() == 1) {
        return sound.get(0);
      }
      refuseBroken(all.stream().filter(rule).collect(Collectors.toList()));
    }
    throw ImageFiles.refusal(file, "holds no array of two or more axes", "check the file");
  }

  /** Gives the reasons of the first few, since the frames may be any of them. */
  private static void refuseBroken(List<HdfArray> broken) {
    if (!broken.isEmpty()) {
      List<IllegalArgumentException> reasons =
          broken.stream().map(array -> array.failure().get()).collect(Collectors.toList());
      throw new IllegalArgumentException(
          reasons.stream()
              .map(Throwable::getMessage)
              .distinct()
              .limit(3)
              .collect(Collectors.joining(" ")),
          reasons.get(0).getCause());
    }
  }

  /** Beamlines store a single reading for each frame as a stack of one pixel. */
  private static boolean mayBeStack(HdfArray array) {
    return array.failure().isPresent()
        || (array.shape().length >= 3
            && Arrays.stream(array.shape()).filter(size -> size > 1).count() >= 2);
  }

  private static List<HdfArray> distinct(List<HdfArray> all, Predicate<HdfArray> test) {
    Set<HdfTree.Node> seen = new HashSet<>();
    return all.stream()
        .filter(test)
        .filter(array -> seen.add(array.node()))
        .collect(Collectors.toList());
  }

  /** With the axes' labels and the voxel, as h5py, ilastik and Fiji's HDF5 plugin store them. */
  private static ScanFile plain(HdfArray array) {
    ChunkedArray chunks = array.chunks();
    double[] sides =
        array.attribute("element_size_um").stream()
            .mapToDouble(text -> Numbers.parse(text).orElse(0))
            .toArray();
    Calibration calibration = new Calibration();
    if (sides.length >= 2 && Arrays.stream(sides).allMatch(side -> side > 0)) {
      calibration.setUnit("um");
      calibration.pixelWidth = sides[sides.length - 1];
      calibration.pixelHeight = sides[sides.length - 2];
      calibration.pixelDepth = sides[Math.max(0, sides.length - 3)];
    }
    return chunks.image(chunks.axes(array.attribute("DIMENSION_LABELS")), calibration);
  }
}
