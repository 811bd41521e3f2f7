package plateau.io.zarr;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.io.ImageFiles;

/** A value in a store's JSON, which may be absent. One of the wrong kind is refused by name. */
final class Field {
  private final File file;
  private final String name;
  private final JsonElement value;

  Field(File file, String name, JsonElement value) {
    this.file = file;
    this.name = name;
    this.value = value;
  }

  Field get(String key) {
    boolean has = value.isJsonObject() && value.getAsJsonObject().has(key);
    return new Field(file, key, has ? value.getAsJsonObject().get(key) : JsonNull.INSTANCE);
  }

  boolean isPresent() {
    return !value.isJsonNull();
  }

  boolean is(String text) {
    return value.isJsonPrimitive() && value.getAsString().equals(text);
  }

  /** None if it is absent. */
  List<Field> items() {
    List<Field> items = new ArrayList<>();
    if (isPresent()) {
      require(value.isJsonArray());
      value.getAsJsonArray().forEach(item -> items.add(new Field(file, name, item)));
    }
    return items;
  }

  String text() {
    require(value.isJsonPrimitive());
    return value.getAsString();
  }

  String text(String otherwise) {
    return isPresent() ? text() : otherwise;
  }

  /** Of a thing that is given by its name alone, or as an object with a name. */
  String name() {
    return (value.isJsonObject() ? get("name") : this).text("");
  }

  /** NaN and the infinities are written as texts. */
  double number() {
    try {
      return Double.parseDouble(text());
    } catch (NumberFormatException e) {
      throw invalid();
    }
  }

  /** Exactly so many finite numbers. */
  double[] numbers(int count) {
    double[] numbers = items().stream().mapToDouble(Field::number).toArray();
    require(numbers.length == count && Arrays.stream(numbers).allMatch(Double::isFinite));
    return numbers;
  }

  /** Whole numbers from 0. */
  int[] counts() {
    double[] numbers = numbers(items().size());
    require(isPresent() && Arrays.stream(numbers).allMatch(n -> n >= 0 && n == (int) n));
    return Arrays.stream(numbers).mapToInt(n -> (int) n).toArray();
  }

  void require(boolean valid) {
    if (!valid) {
      throw invalid();
    }
  }

  private IllegalArgumentException invalid() {
    return ImageFiles.refusal(file, "has no valid \"" + name + "\"", "save the store again");
  }

  /** For something sound that is beyond this reader. */
  IllegalArgumentException unsupported(String what) {
    return ImageFiles.refusal(
        file,
        "uses " + what.replaceAll("\\p{Cntrl}", " ") + ", which is not read",
        "save it again with zarr-python's defaults, as OME-Zarr 0.4 or 0.5");
  }
}
