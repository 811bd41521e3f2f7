package plateau.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** A result as the writers take it: its pixels, how to store them, and what it was made by. */
public final class Volume {
  public final Raster pixels;

  /** 32-bit floats, or for labels unsigned integers of 16 or 32 bits. */
  public final SampleType type;

  /** The text for Show Info. */
  public final String info;

  /** The label images that go with it, by name, for a format that holds them. */
  public final Map<String, Volume> labels = new LinkedHashMap<>();

  public Volume(Raster pixels, SampleType type, String info) {
    this.pixels = pixels;
    this.type = type;
    this.info = info;
  }

  public boolean isLabels() {
    return type != SampleType.FLOAT32;
  }

  /** Little-endian. */
  public static byte[] encode(double[] values, SampleType type) {
    ByteBuffer out = ByteBuffer.allocate(values.length * type.bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (type == SampleType.FLOAT32) {
      out.asFloatBuffer().put(Pixels.floats(values));
    } else if (type == SampleType.UINT16) {
      Arrays.stream(values).forEach(value -> out.putChar((char) value));
    } else {
      Arrays.stream(values).forEach(value -> out.putInt((int) value));
    }
    return out.array();
  }
}
