package plateau.array;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.ImgView;
import net.imglib2.img.planar.PlanarImgFactory;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;

/**
 * The name, axes and calibration of an ImageJ2 {@code ImgPlus} or {@code Dataset}, and the way back
 * to one. It works by reflection, since imagej-common is neither on Maven Central nor in plain
 * ImageJ.
 *
 * <p>Each axis gets a letter: x, y, z, c for Channel, and t for Time. One of unknown type, or a
 * spatial one of another name, takes the first of x, y and z that is free. Any other is a t too,
 * since its positions are solved apart.
 */
public final class ImgPlusAxes {
  private static final String IMG_PLUS = "net.imagej.ImgPlus";
  private static final String DATASET = "net.imagej.Dataset";
  private static final String LETTERS = "xyzct";
  private static final List<String> LABELS = Arrays.asList("X", "Y", "Z", "Channel", "Time");

  /** An axis whose pixel k, counted from the image's corner, lies at origin + k scale. */
  public static final class Axis {
    public final char letter;

    /** Empty if there is none. */
    public final String unit;

    /** NaN if it is not known. */
    public final double scale;

    public final double origin;

    public Axis(char letter, String unit, double scale, double origin) {
      this.letter = letter;
      this.unit = unit;
      this.scale = scale;
      this.origin = origin;
    }
  }

  private final Object given;
  private final RandomAccessibleInterval<?> imgPlus;
  private final List<String> labels = new ArrayList<>();
  private final List<Axis> axes = new ArrayList<>();

  private ImgPlusAxes(Object given, RandomAccessibleInterval<?> imgPlus) {
    this.given = given;
    this.imgPlus = imgPlus;
    IntStream.range(0, imgPlus.numDimensions()).forEach(d -> labels.add(label(d)));
    Iterator<Character> free =
        Stream.of('x', 'y', 'z')
            .filter(letter -> !labels.contains(LABELS.get(LETTERS.indexOf(letter))))
            .iterator();
    for (int d = 0; d < labels.size(); d++) {
      String label = labels.get(d);
      boolean known = LABELS.contains(label) && labels.indexOf(label) == d;
      boolean spatial =
          label.equals("Unknown") || (Boolean) call(type(d), "axis.AxisType", "isSpatial");
      char letter =
          known
              ? LETTERS.charAt(LABELS.indexOf(label))
              : spatial && free.hasNext() ? free.next() : 't';
      axes.add(read(d, letter));
    }
  }

  /** Empty unless the object is an ImgPlus or a Dataset. */
  public static Optional<ImgPlusAxes> of(Object image) {
    Object inner = isA(image.getClass(), DATASET) ? call(image, "Dataset", "getImgPlus") : image;
    return isA(inner.getClass(), IMG_PLUS)
        ? Optional.of(new ImgPlusAxes(image, (RandomAccessibleInterval<?>) inner))
        : Optional.empty();
  }

  private Object own(int d) {
    return call(imgPlus, "ImgPlus", "axis", d);
  }

  private Object type(int d) {
    return call(own(d), "axis.CalibratedAxis", "type");
  }

  private String label(int d) {
    return text(type(d), "axis.AxisType", "getLabel");
  }

  /** An axis that is not linear gets its mean scale. */
  private Axis read(int d, char letter) {
    Object axis = own(d);
    double first = (double) imgPlus.min(d);
    double last = Math.max(first + 1, (double) imgPlus.max(d));
    double scale =
        (Double)
            (isA(axis.getClass(), "net.imagej.axis.LinearAxis")
                ? call(axis, "axis.LinearAxis", "scale")
                : call(axis, "axis.CalibratedAxis", "averageScale", first, last));
    double origin = (Double) call(axis, "axis.CalibratedAxis", "calibratedValue", first);
    String unit = text(axis, "axis.CalibratedAxis", "unit");
    boolean known = Double.isFinite(scale) && scale != 0 && (scale != 1 || !unit.isEmpty());
    double corner = Double.isFinite(origin) ? origin : 0;
    return new Axis(letter, known ? unit : "", known ? scale : Double.NaN, corner);
  }

  public String name() {
    String name = text(imgPlus, "ImgPlus", "getName");
    return name.isEmpty() ? "image" : name;
  }

  /** The path that it was opened from, or the empty text. */
  public String source() {
    return text(imgPlus, "ImgPlus", "getSource");
  }

  /** Whether its three channels are red, green and blue. */
  public boolean isColour() {
    return isA(given.getClass(), DATASET) && (Boolean) call(given, "Dataset", "isRGBMerged");
  }

  /** A view of an image with those letters that has this one's axes, and its lengths of 1. */
  public <T> RandomAccessibleInterval<T> rearrange(
      RandomAccessibleInterval<T> image, String letters) {
    StringBuilder own = new StringBuilder();
    for (int d = 0; d < axes.size(); d++) {
      own.append(imgPlus.dimension(d) == 1 ? '-' : axes.get(d).letter);
    }
    return arrange(image, letters, own.toString());
  }

  public List<Axis> axes() {
    return Collections.unmodifiableList(axes);
  }

  public String letters() {
    return letters(axes);
  }

  public static String letters(List<Axis> axes) {
    return axes.stream().map(axis -> String.valueOf(axis.letter)).collect(Collectors.joining());
  }

  /** The index of the Time axis, or -1. */
  public int time() {
    return labels.indexOf("Time");
  }

  /** The letters of the image as a plane or a plain stack: x, y and its one other long axis. */
  public String stackLetters() {
    IntPredicate other = d -> imgPlus.dimension(d) > 1 && "xy".indexOf(axes.get(d).letter) < 0;
    int[] others = Vectors.indices(axes.size(), other);
    return others.length == 0 ? "xy" : "xy" + axes.get(others[0]).letter;
  }

  /** An ImgPlus or a Dataset with those axes; any other image as it is. */
  public static <T> RandomAccessibleInterval<T> asStack(RandomAccessibleInterval<T> image) {
    return of(image).map(own -> arrange(image, own.letters(), own.stackLetters())).orElse(image);
  }

  /**
   * A view of an image whose axes have those letters, with the wanted ones instead. Axes of length
   * 1 come and go as needed.
   */
  public static <T> RandomAccessibleInterval<T> arrange(
      RandomAccessibleInterval<T> image, String letters, String wanted) {
    if (letters.equals(wanted)) {
      return image;
    }
    RandomAccessibleInterval<T> view = Views.zeroMin(image);
    StringBuilder now = new StringBuilder(letters);
    for (int d = 0; d < wanted.length(); d++) {
      int from = d;
      while (from < now.length()
          && (now.charAt(from) != wanted.charAt(d) || view.dimension(from) == 1)) {
        from++;
      }
      if (from == now.length()) {
        view = Views.addDimension(view, 0, 0);
        now.append(' ');
      }
      view = Views.moveAxis(view, from, d);
      now.deleteCharAt(from).insert(d, wanted.charAt(d));
    }
    for (int d = now.length() - 1; d >= wanted.length(); d--) {
      Checks.require(
          view.dimension(d) == 1,
          "An image has the axes %s, where only %s can be used; take one position of the others.",
          letters,
          wanted);
      view = Views.hyperSlice(view, d, 0);
    }
    return view;
  }

  /** An image of this one's kind and axes, on pixels of its shape. They are not copied. */
  public <T extends NativeType<T> & RealType<T>>
      RandomAccessibleInterval<? extends RealType<?>> wrap(
          RandomAccessibleInterval<T> pixels, String name) {
    IntFunction<Object> copy = d -> call(own(d), "axis.CalibratedAxis", "copy");
    return make(
        pixels, name, d -> imgPlus.min(d) == 0 ? copy.apply(d) : linear(type(d), axes.get(d)));
  }

  /** The same with other axes. */
  public <T extends NativeType<T> & RealType<T>>
      RandomAccessibleInterval<? extends RealType<?>> wrap(
          RandomAccessibleInterval<T> pixels, String name, List<Axis> others) {
    IntFunction<String> label = d -> LABELS.get(LETTERS.indexOf(others.get(d).letter));
    IntFunction<Object> type = d -> call(imgPlus, "axis.Axes", "get", label.apply(d));
    return make(pixels, name, d -> linear(type.apply(d), others.get(d)));
  }

  private Object linear(Object type, Axis axis) {
    String unit = axis.unit.isEmpty() ? null : axis.unit;
    double scale = Double.isNaN(axis.scale) ? 1 : axis.scale;
    return reflect(
        () ->
            load(imgPlus, "axis.DefaultLinearAxis")
                .getConstructor(
                    load(imgPlus, "axis.AxisType"), String.class, double.class, double.class)
                .newInstance(type, unit, scale, axis.origin));
  }

  @SuppressWarnings("unchecked") // Both kinds are images of the pixels' own type.
  private <T extends NativeType<T> & RealType<T>>
      RandomAccessibleInterval<? extends RealType<?>> make(
          RandomAccessibleInterval<T> pixels, String name, IntFunction<Object> axis) {
    Img<T> img =
        pixels instanceof Img
            ? (Img<T>) pixels
            : ImgView.wrap(pixels, new PlanarImgFactory<>(pixels.getType()));
    return (RandomAccessibleInterval<T>)
        reflect(
            () -> {
              Object[] all =
                  (Object[])
                      Array.newInstance(load(imgPlus, "axis.CalibratedAxis"), img.numDimensions());
              Arrays.setAll(all, axis);
              Object made =
                  load(imgPlus, "ImgPlus")
                      .getConstructor(Img.class, String.class, all.getClass())
                      .newInstance(img, name, all);
              if (!isA(given.getClass(), DATASET)) {
                return made;
              }
              Method context = load(given, "Dataset").getMethod("getContext");
              return load(given, "DefaultDataset")
                  .getConstructor(context.getReturnType(), made.getClass())
                  .newInstance(context.invoke(given), made);
            });
  }

  private static boolean isA(@Nullable Class<?> type, String name) {
    return type != null
        && (type.getName().equals(name)
            || isA(type.getSuperclass(), name)
            || Arrays.stream(type.getInterfaces()).anyMatch(face -> isA(face, name)));
  }

  /** A class of ImageJ2, as that object sees it. */
  private static Class<?> load(Object near, String name) throws ClassNotFoundException {
    return Class.forName("net.imagej." + name, true, near.getClass().getClassLoader());
  }

  /** Calls through the named public type, since the object's own class may be hidden. */
  private static Object call(Object target, String type, String method, Object... arguments) {
    Class<?>[] types = new Class<?>[arguments.length];
    for (int k = 0; k < types.length; k++) {
      Class<?> own = arguments[k].getClass();
      types[k] = own == Integer.class ? int.class : own == Double.class ? double.class : own;
    }
    return reflect(() -> load(target, type).getMethod(method, types).invoke(target, arguments));
  }

  /** ImageJ2 has null for no text. */
  private static String text(Object target, String type, String method) {
    return Objects.toString(call(target, type, method), "");
  }

  private interface Reflection {
    Object get() throws ReflectiveOperationException;
  }

  private static Object reflect(Reflection work) {
    try {
      return work.get();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          "This version of ImageJ2 is not understood ("
              + e
              + "); give an ImagePlus or a plain ImgLib2 image.",
          e);
    }
  }
}
