package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.measure.Calibration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import plateau.array.Vectors;
import plateau.testing.Pictures;
import plateau.testing.Tiffs;

/** The axes and the calibration that a TIFF describes. */
class TiffDescriptionTest extends ImageFileCase {
  @Test
  void omeGivesTheAxesAndTheVoxel() throws IOException {
    String xml =
        "<OME><Image><Pixels DimensionOrder=\"XYZCT\" SizeC=\"2\" SizeZ=\"3\" SizeT=\"1\""
            + " PhysicalSizeX=\"100\" PhysicalSizeXUnit=\"nm\" PhysicalSizeY=\"0.1\""
            + " PhysicalSizeZ=\"0.4\"></Pixels></Image></OME>";
    Raster image =
        open(
            Tiffs.of(
                ByteOrder.BIG_ENDIAN,
                true,
                IntStream.range(0, 6).mapToObj(k -> new byte[] {(byte) k}).toList(),
                xml,
                256,
                1,
                257,
                1,
                258,
                8));
    assertArrayEquals(new double[] {0, 3, 1, 4, 2, 5}, values(image));
    assertEquals(2, image.channels());
    assertArrayEquals(new double[] {100, 100, 400}, PhysicalUnits.voxel(image.calibration), 1e-9);
  }

  @Test
  void oneDirectoryMayStandForAllOfImageJsPlanes() throws IOException {
    Function<byte[], byte[]> file =
        pixels ->
            Tiffs.of(
                ByteOrder.BIG_ENDIAN,
                false,
                List.of(pixels),
                "ImageJ=1.54p\nimages=3\n",
                256,
                1,
                257,
                1,
                258,
                8);
    assertArrayEquals(new double[] {4, 5, 6}, values(open(file.apply(new byte[] {4, 5, 6}))));
    assertThrows(IllegalArgumentException.class, () -> open(file.apply(new byte[] {4, 5})));
  }

  @Test
  void aHyperstackSurvivesTheRoundTripAsImageJSeesIt() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      ImagePlus image =
          IJ.createHyperStack(
              "a",
              1 + random.nextInt(5),
              1 + random.nextInt(5),
              1 + random.nextInt(3),
              1 + random.nextInt(3),
              2 + random.nextInt(2),
              16);
      IntStream.rangeClosed(1, image.getStackSize())
          .forEach(plane -> image.getStack().getProcessor(plane).set(random.nextInt(65536)));
      Calibration given = image.getCalibration();
      given.setUnit("um");
      given.pixelWidth = 0.125;
      given.pixelDepth = 1 + random.nextInt(9);
      given.xOrigin = random.nextInt(9);
      given.frameInterval = random.nextDouble();
      given.setFunction(Calibration.STRAIGHT_LINE, new double[] {-3, 0.5}, "e");
      ByteArrayOutputStream again = new ByteArrayOutputStream();
      ImageFormat.TIFF.write(
          Pixels.toImageJ(open(new FileSaver(image).serialize()), round % 2 == 0), again);
      ImagePlus back = new Opener().deserialize(again.toByteArray());
      assertArrayEquals(
          Vectors.map(Pictures.values(image), raw -> -3 + 0.5 * raw), Pictures.values(back));
      assertArrayEquals(image.getDimensions(), back.getDimensions());
      Function<Calibration, List<Object>> facts =
          c ->
              List.of(
                  c.getUnit(),
                  c.getValueUnit(),
                  c.pixelWidth,
                  c.pixelHeight,
                  c.pixelDepth,
                  c.xOrigin,
                  c.frameInterval);
      assertEquals(facts.apply(given), facts.apply(back.getCalibration()));
    }
  }
}
