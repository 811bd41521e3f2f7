package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.array.Vectors;
import plateau.testing.Oracle;
import plateau.testing.Pictures;

/** Images of each type, through {@code restore}. */
class RestoreCommandLineTest extends CommandLineCase {
  @Test
  void signedSixteenBitsAreReadAsTheirCalibratedValues() {
    double[] values = {-1000, -1000, -1000, 500, 500, 500};
    ImagePlus image = new ImagePlus("row", new ShortProcessor(6, 1));
    IntStream.range(0, 6).forEach(x -> image.getProcessor().set(x, 0, 32768 + (int) values[x]));
    image.getCalibration().setSigned16BitCalibration();
    image.setDisplayRange(0, 7);
    save("in.tif", image);
    succeeds("restore --input @in.tif --lambda 50 --output @x.tif");
    assertArrayEquals(values, Pictures.values(open("x.tif")));
  }

  @Test
  void coloursAreChannelsThatShareTheirRegions() {
    save(
        "in.tif",
        new ImagePlus(
            "rgb", new ColorProcessor(2, 2, new int[] {0x0A141E, 0xC8141E, 0x0A141E, 0xC8141E})));
    succeeds("restore --input @in.tif --lambda 1 --output @x.tif --labels @l.tif");
    assertArrayEquals(
        new double[] {10, 200, 10, 200, 20, 20, 20, 20, 30, 30, 30, 30},
        Pictures.values(open("x.tif")));
    assertEquals(3, open("x.tif").getNChannels());
    assertArrayEquals(new double[] {1, 2, 1, 2}, Pictures.values(open("l.tif")));
    assertEquals(16, open("l.tif").getBitDepth());
  }

  @Test
  void labelsGrowTo32BitsAndTheCalibrationSurvives() {
    ImagePlus image = Pictures.of(300, IntStream.range(0, 90_000).asDoubleStream().toArray());
    image.getCalibration().pixelWidth = 0.2;
    image.getCalibration().pixelHeight = 0.2;
    image.getCalibration().setUnit("micron");
    save("in.tif", image);
    succeeds("restore --input @in.tif --lambda 0.005 --output @x.tif --labels @l.tif");
    assertArrayEquals(
        IntStream.rangeClosed(1, 90_000).asDoubleStream().toArray(),
        Pictures.values(open("l.tif")));
    assertEquals(0.2, open("l.tif").getCalibration().pixelWidth, 1e-6);
    assertEquals(0.2, open("x.tif").getCalibration().pixelHeight, 1e-6);
  }

  @Test
  void aHyperstackKeepsItsShapeAndEachTimePointItsOwnLevel() throws IOException {
    ImageStack stack = new ImageStack(4, 4);
    IntStream.range(0, 12)
        .forEach(plane -> stack.addSlice(new FloatProcessor(4, 4, Vectors.filled(16, plane))));
    ImagePlus image = new ImagePlus("movie", stack);
    image.setDimensions(2, 3, 2);
    image.getCalibration().frameInterval = 0.1;
    save("in.tif", image);
    succeeds("restore --input @in.tif --lambda 1e9 --output @x.tif --report @r.json");
    assertArrayEquals(image.getDimensions(), open("x.tif").getDimensions());
    assertArrayEquals(
        IntStream.range(0, 192).mapToDouble(i -> 2 + i / 16 % 2 + 6 * (i / 96)).toArray(),
        Pictures.values(open("x.tif")));
    assertEquals(0.1, open("x.tif").getCalibration().frameInterval, 1e-9);
    assertEquals(2, json("r.json").getAsJsonArray("lambdas").size());
    succeeds("restore --input @in.tif --lambda 1e9 --stack slices --output @x.tif");
    assertArrayEquals(Pictures.values(image), Pictures.values(open("x.tif")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--psf @zeros.tif | sums to zero",
        "--psf @wide.tif | larger than",
        "--psf @in.tif --sigma 1 | keep one",
        "--sigma 1,5 | one width",
        "--sigma -1 | 0 or more",
        "--method sirt | one of best",
        "--labels @in.tif | already uses"
      })
  void aBadOptionIsRefused(String options, String cause) {
    save("in.tif", Pictures.of(4, Oracle.uniform(1, 16, 0, 1)));
    save("zeros.tif", Pictures.of(3, new double[9]));
    save("wide.tif", Pictures.of(5, Vectors.filled(10, 1)));
    isRefused("restore --input @in.tif --output @x.tif " + options, cause);
  }

  @Test
  void signedBytesKeepTheirSign() throws IOException {
    int[][] tags = {{256, 2}, {257, 1}, {258, 8}, {262, 1}, {273, 8}, {279, 2}, {339, 2}};
    ByteBuffer file =
        ByteBuffer.allocate(16 + 12 * tags.length)
            .putInt(0x4D4D002A)
            .putInt(10)
            .put((byte) -100)
            .put((byte) 7)
            .putShort((short) tags.length);
    Arrays.stream(tags)
        .forEach(
            tag ->
                file.putShort((short) tag[0]).putShort((short) 3).putInt(1).putInt(tag[1] << 16));
    Files.write(folder.resolve("in.tif"), file.array());
    succeeds("restore --input @in.tif --lambda 1 --output @x.tif");
    assertArrayEquals(new double[] {-100, 7}, Pictures.values(open("x.tif")));
  }
}
