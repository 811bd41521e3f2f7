package plateau.io.zarr;

import java.io.EOFException;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.io.SampleType;
import plateau.io.chunk.Blosc;
import plateau.io.chunk.Checksum;
import plateau.io.chunk.Chunk;
import plateau.io.chunk.ChunkFormat;
import plateau.io.chunk.ChunkedArray;
import plateau.io.chunk.Compression;
import plateau.io.chunk.Filter;
import plateau.io.chunk.Shuffles;

/** Reads the metadata of an array of Zarr 2 or 3, in which each chunk or shard is a file. */
final class ZarrArray {
  private static final Pattern SECOND_TYPE = Pattern.compile("([<>|])([uifb])([1248])");
  private static final Pattern THIRD_TYPE = Pattern.compile("(u|i|f)(?:int|nt|loat)(8|16|32|64)");

  private ZarrArray() {}

  static ChunkedArray read(ZarrNode node) {
    return node.isThird ? third(node.folder, node.array()) : second(node.folder, node.array());
  }

  private static ChunkedArray second(File folder, Field meta) {
    int[] shape = meta.get("shape").counts();
    Matcher type = SECOND_TYPE.matcher(meta.get("dtype").text());
    if (!type.matches()) {
      throw meta.unsupported("the type " + meta.get("dtype").text());
    }
    List<Field> codecs = meta.get("filters").items();
    if (meta.get("compressor").isPresent()) {
      codecs.add(meta.get("compressor"));
    }
    boolean fortran = meta.get("order").is("F");
    meta.get("order").require(fortran || meta.get("order").is("C"));
    int last = shape.length - 1;
    ChunkFormat format =
        new ChunkFormat(
            meta.get("chunks").counts(),
            type(meta, type.group(2).replace('b', 'u'), Integer.parseInt(type.group(3))),
            type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            codecs.stream()
                .map(codec -> filter(codec.get("id").text(), codec))
                .collect(Collectors.toList()),
            IntStream.rangeClosed(0, last).map(axis -> fortran ? last - axis : axis).toArray());
    format.check(folder, shape);
    // Early OME-Zarr nested its chunks in folders without saying so.
    String usual = new File(folder, "0").isDirectory() ? "/" : ".";
    Chunk.Store store = whole(files(folder, "", meta.get("dimension_separator"), usual));
    return new ChunkedArray(folder, shape, format, store, fill(meta, format));
  }

  private static ChunkedArray third(File folder, Field meta) {
    int[] shape = meta.get("shape").counts();
    Field grid = meta.get("chunk_grid");
    if (!grid.name().equals("regular") || !meta.get("storage_transformers").items().isEmpty()) {
      throw meta.unsupported("an irregular grid or a storage transformer");
    }
    int[] extents = grid.get("configuration").get("chunk_shape").counts();
    Field keys = meta.get("chunk_key_encoding");
    boolean old = keys.name().equals("v2");
    keys.require(old || keys.name().equals("default"));
    Function<int[], File> files =
        files(folder, old ? "" : "c", keys.get("configuration").get("separator"), old ? "." : "/");
    List<Field> codecs = meta.get("codecs").items();
    boolean sharded = codecs.size() == 1 && codecs.get(0).name().equals("sharding_indexed");
    Field inner = sharded ? codecs.get(0).get("configuration") : meta;
    int[] own = sharded ? inner.get("chunk_shape").counts() : extents;
    ChunkFormat format = format(inner.get("codecs"), own, thirdType(meta));
    format.check(folder, shape);
    Chunk.Store store = sharded ? new Shards(inner, extents, files) : whole(files);
    return new ChunkedArray(folder, shape, format, store, fill(meta, format));
  }

  private static SampleType thirdType(Field meta) {
    String name = meta.get("data_type").name();
    Matcher type = THIRD_TYPE.matcher(name.equals("bool") ? "uint8" : name);
    if (!type.matches()) {
      throw meta.unsupported("the type " + name);
    }
    return type(meta, type.group(1), Integer.parseInt(type.group(2)) / 8);
  }

  private static SampleType type(Field meta, String kind, int bytes) {
    return SampleType.of(kind.charAt(0), bytes)
        .orElseThrow(() -> meta.unsupported("the type " + kind + bytes));
  }

  /** From a list of Zarr 3's codecs. */
  static ChunkFormat format(Field codecs, int[] extents, SampleType type) {
    int[] nesting = IntStream.range(0, extents.length).toArray();
    List<ByteOrder> orders = new ArrayList<>();
    List<Filter> filters = new ArrayList<>();
    for (Field codec : codecs.items()) {
      Field settings = codec.get("configuration");
      if (codec.name().equals("transpose")) {
        int[] order = settings.get("order").counts();
        int[] before = nesting;
        codecs.require(
            Arrays.equals(
                Arrays.stream(order).sorted().toArray(), Arrays.stream(before).sorted().toArray()));
        nesting = Arrays.stream(order).map(axis -> before[axis]).toArray();
      } else if (codec.name().equals("bytes")) {
        Field endian = settings.get("endian");
        endian.require(endian.text("little").matches("little|big"));
        orders.add(endian.is("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      } else {
        filters.add(filter(codec.name().replaceFirst("^numcodecs\\.", ""), settings));
      }
    }
    codecs.require(orders.size() == 1);
    return new ChunkFormat(extents, type, orders.get(0), filters, nesting);
  }

  private static Filter filter(String name, Field settings) {
    switch (name) {
      case "blosc":
        return new Blosc();
      case "zlib":
        return Compression.ZLIB;
      case "gzip":
        return Compression.GZIP;
      case "zstd":
        return Compression.ZSTD;
      case "lz4":
        return ZarrArray::lz4;
      case "shuffle":
        return Shuffles.ofBytes((int) settings.get("elementsize").number());
      case "crc32c":
        return Checksum.CRC32C;
      case "fletcher32":
        return Checksum.FLETCHER32;
      default:
        throw settings.unsupported("the codec " + name);
    }
  }

  /** One block, after its size. */
  private static ByteBuffer lz4(ByteBuffer in, ByteBuffer out, int from, int to)
      throws EOFException {
    if (in.limit() < 4 || in.order(ByteOrder.LITTLE_ENDIAN).getInt() != out.limit()) {
      throw new EOFException();
    }
    return Compression.LZ4.undo(in, out, from, to);
  }

  private static double fill(Field meta, ChunkFormat format) {
    Field fill = meta.get("fill_value");
    String text = fill.text("false");
    if (text.matches("0x\\p{XDigit}{1,16}")) {
      ByteBuffer bits = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
      double[] value = {0};
      format.type.read(
          bits.putLong(Long.parseUnsignedLong(text.substring(2), 16)), 0, 0, value, 0, 1);
      return value[0];
    }
    return text.equals("false") ? 0 : text.equals("true") ? 1 : fill.number();
  }

  private static Function<int[], File> files(
      File folder, String prefix, Field separator, String usual) {
    String between = separator.text(usual);
    separator.require(between.matches("[./]"));
    String start = prefix.isEmpty() ? "" : prefix + between;
    return cell ->
        new File(
            folder,
            Arrays.stream(cell)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(between, start, "")));
  }

  private static Chunk.Store whole(Function<int[], File> files) {
    return cell -> {
      File file = files.apply(cell);
      long length = Shards.length(file);
      return length < 0 ? null : new Chunk(file, 0, length, 0);
    };
  }
}
