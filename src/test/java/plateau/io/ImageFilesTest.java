package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Vectors;
import plateau.testing.Tiffs;

/**
 * Images as other programs save them. The writers are Java's, TwelveMonkeys', ImageJ's and the
 * tests' own.
 */
class ImageFilesTest extends ImageFileCase {
  static Stream<Arguments> forms() {
    return Stream.of("com.sun", "com.twelvemonkeys")
        .flatMap(
            maker ->
                Stream.of("", "LZW", "Deflate", "ZLib", "PackBits")
                    .flatMap(
                        compression ->
                            Stream.of("grey8", "grey16", "rgb")
                                .flatMap(
                                    type ->
                                        Stream.of(false, true)
                                            .filter(tiled -> !tiled || maker.equals("com.sun"))
                                            .map(
                                                tiled ->
                                                    Arguments.of(
                                                        maker, compression, type, tiled)))));
  }

  private static BufferedImage picture(String type) {
    BufferedImage image =
        type.equals("rgb")
            ? new BufferedImage(150, 70, BufferedImage.TYPE_3BYTE_BGR)
            : ImageTypeSpecifier.createGrayscale(
                    type.equals("grey8") ? 8 : 16,
                    type.equals("grey8") ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT,
                    false)
                .createBufferedImage(150, 70);
    // Noise fills LZW's table, and the flat half makes long runs.
    int[] samples =
        new Random(1)
            .ints(
                150 * 70 * image.getRaster().getNumBands(), 0, type.equals("grey16") ? 65536 : 256)
            .toArray();
    Arrays.fill(samples, 0, samples.length / 3, 7);
    image.getRaster().setPixels(0, 0, 150, 70, samples);
    return image;
  }

  private static byte[] write(BufferedImage image, String maker, String compression, boolean tiled)
      throws IOException {
    List<ImageWriter> writers = new ArrayList<>();
    ImageIO.getImageWritersByFormatName("tiff").forEachRemaining(writers::add);
    ImageWriter writer =
        writers.stream()
            .filter(one -> one.getClass().getName().startsWith(maker))
            .findFirst()
            .orElseThrow();
    ImageWriteParam how = writer.getDefaultWriteParam();
    how.setCompressionMode(
        compression.isEmpty() ? ImageWriteParam.MODE_DISABLED : ImageWriteParam.MODE_EXPLICIT);
    if (!compression.isEmpty()) {
      how.setCompressionType(compression);
    }
    if (tiled) {
      how.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      how.setTiling(64, 32, 0, 0);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), how);
    }
    return bytes.toByteArray();
  }

  private static double[] samples(BufferedImage image) {
    return Vectors.join(
        image.getRaster().getNumBands(),
        band ->
            image
                .getRaster()
                .getSamples(0, 0, image.getWidth(), image.getHeight(), band, (double[]) null));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyCompressionAndLayoutGivesTheValuesAndAShortFileIsRefused(
      String maker, String compression, String type, boolean tiled) throws IOException {
    BufferedImage picture = picture(type);
    byte[] file = write(picture, maker, compression, tiled);
    Raster image = open(file);
    assertArrayEquals(samples(picture), values(image));
    int[] rows = {0, 31, 32, 33, 69};
    assertArrayEquals(
        Vectors.join(5, k -> Vectors.channel(samples(picture), rows[k], 150)), image.rows(0, rows));
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> open(Arrays.copyOf(file, file.length * 9 / 10)))
            .getMessage();
    assertTrue(message.contains("a.tif is cut short"), message);
  }

  @ParameterizedTest
  @CsvSource({
    "8,1,200",
    "8,2,-100",
    "16,1,60000",
    "16,2,-30000",
    "32,1,4000000001",
    "32,2,-2000000001",
    "64,2,-5000000001",
    "32,3,-0.25",
    "64,3,10000000.001"
  })
  void everyTypeOpensInBothByteOrdersAndAsBigTiff(int bits, int format, double value)
      throws IOException {
    long raw =
        format < 3
            ? (long) value
            : bits == 32 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      byte[] page = new byte[bits / 4];
      IntStream.range(0, bits / 8)
          .forEach(
              k ->
                  page[order == ByteOrder.BIG_ENDIAN ? bits / 8 - 1 - k : k] =
                      (byte) (raw >> 8 * k));
      for (boolean big : List.of(false, true)) {
        assertArrayEquals(
            new double[] {value, 0, value, 0},
            values(
                open(
                    Tiffs.of(
                        order,
                        big,
                        List.of(page, page),
                        "",
                        256,
                        2,
                        257,
                        1,
                        258,
                        bits,
                        339,
                        format))));
      }
    }
  }

  private static byte[] deflated(int... bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (DeflaterOutputStream zip = new DeflaterOutputStream(out)) {
      for (int one : bytes) {
        zip.write(one);
      }
    }
    return out.toByteArray();
  }

  private Raster row(byte[] strip, int bits, int... tags) throws IOException {
    return open(
        Tiffs.of(
            ByteOrder.LITTLE_ENDIAN,
            false,
            List.of(strip),
            "",
            IntStream.concat(IntStream.of(256, 2, 257, 1, 258, bits), Arrays.stream(tags))
                .toArray()));
  }

  @Test
  void packedBitsAndPredictorsAreUndone() throws IOException {
    assertArrayEquals(
        new double[] {0xABC, 0x123}, values(row(new byte[] {(byte) 0xAB, (byte) 0xC1, 0x23}, 12)));
    assertArrayEquals(
        new double[] {255, 257}, values(row(deflated(255, 0, 2, 0), 16, 259, 8, 317, 2)));
    // 1 and 2 are 3F800000 and 40000000, whose bytes lie as 3F 40 80 00 00 00 00 00.
    assertArrayEquals(
        new double[] {1, 2},
        values(row(deflated(0x3F, 1, 0x40, 0x80, 0, 0, 0, 0), 32, 259, 8, 317, 3, 339, 3)));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 8, 32773})
  void aTileThatClaimsMoreThanItsBytesCouldHoldIsRefusedOnOpening(int compression) {
    byte[] file =
        Tiffs.of(
            ByteOrder.BIG_ENDIAN,
            false,
            List.of(new byte[2]),
            "",
            256,
            2,
            257,
            2,
            258,
            8,
            259,
            compression,
            322,
            4096,
            323,
            4096);
    String message = assertThrows(IllegalArgumentException.class, () -> open(file)).getMessage();
    assertTrue(message.contains("cut short"), message);
  }

  @Test
  void whatCannotBeReadIsRefusedByName() {
    Map<String, org.junit.jupiter.api.function.Executable> files =
        Map.of(
            "cut short",
            () -> values(row(deflated(1, 2, 3), 16, 259, 8)),
            "compression (50000)",
            () -> row(new byte[4], 16, 259, 50000),
            "damaged",
            () ->
                open(
                    Tiffs.of(
                        ByteOrder.BIG_ENDIAN,
                        false,
                        List.of(new byte[2]),
                        "ImageJ=1\ncf=9\nc0=1\nc1=2\nvunit=e",
                        256,
                        1,
                        257,
                        1,
                        258,
                        16)),
            "complex",
            () -> row(new byte[16], 64, 339, 6),
            "MB, but Java has",
            () -> row(new byte[4], 8, 259, 7, 256, 2_000_000, 257, 2_000_000),
            "no format",
            () -> open("not an image".getBytes(StandardCharsets.UTF_8)));
    files.forEach(
        (cause, file) -> {
          String message = assertThrows(IllegalArgumentException.class, file).getMessage();
          assertTrue(message.contains(cause) && message.contains("a.tif"), message);
        });
  }

  @Test
  void imageIoDecodesTheRest() throws IOException {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(picture("grey16"), "png", png);
    assertArrayEquals(samples(picture("grey16")), values(open(png.toByteArray())));
    assertThrows(
        IllegalArgumentException.class,
        () -> values(open(Arrays.copyOf(png.toByteArray(), png.size() / 2))));
    assertEquals(7, values(open(write(picture("grey8"), "com.sun", "JPEG", false)))[0], 1);
  }
}
