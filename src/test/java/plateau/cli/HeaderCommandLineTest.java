package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A key beats the file, and the file beats the default. */
class HeaderCommandLineTest extends CommandLineCase {
  private static final String FAN = "ct --method fbp --beam fan --report @r.json ";

  @BeforeEach
  void scan() throws IOException {
    save(
        "frames.tif",
        image(32, 30, 1, 1, 1, (x, y, c, z, t) -> Math.abs(x - 15 - y % 3) < 5 ? 600 : 1000));
    save("flat.tif", image(32, 1, 1, 1, 1, (x, y, c, z, t) -> 1000));
    Files.createFile(folder.resolve("scan.header"));
  }

  private void assertLikeKeys(String keys, String sod, String source) throws IOException {
    succeeds(
        FAN
            + "--input @frames.tif --output @a.tif --flat @flat.tif --angles 5:12:353 --sdd 200"
            + " --pitch 0.5 --sod "
            + sod);
    succeeds(FAN + "--input @scan.header --output @b.tif " + keys);
    assertArrayEquals(slices("a.tif"), slices("b.tif"));
    assertEquals(
        open("a.tif").getCalibration().pixelWidth, open("b.tif").getCalibration().pixelWidth);
    assertEquals(
        JsonParser.parseString(
            ("{layout:default, pitch:file, beam:key, sod:%s, sdd:file, angles:file,"
                    + " center:default, flat:file, white:default, dark:default, align:default}")
                .formatted(source)),
        json("r.json").get("sources"));
  }

  @Test
  void theFileGivesWhatNoKeyDoes() throws IOException {
    assertLikeKeys("", "100", "file");
  }

  @Test
  void aKeyBeatsTheFile() throws IOException {
    assertLikeKeys("--sod 50", "50", "key");
  }
}
