package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import ij.ImagePlus;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import plateau.command.Job;
import plateau.io.PhysicalUnits;
import plateau.monitor.Monitor;
import plateau.testing.FaultyScans;

/** What the diagnosis finds reaches folders, previews and tables. */
class CorrectionsCommandLineTest extends ScannerCase {
  @Test
  void shardsShareTheCorrectionsThroughTheirFolder() throws IOException {
    ImagePlus scan = FaultyScans.leaning(-3, 31.5).input();
    IntStream.rangeClosed(1, 30)
        .forEach(view -> scan.getStack().getProcessor(view).add(0.1 + 0.01 * view));
    save("in.tif", scan);
    String ct = "ct --input @in.tif --layout projections --method fbp --report @r.json --output ";
    succeeds(ct + "@whole.tif");
    JsonElement warnings = json("r.json").get("warnings");
    assertEquals("[\"levelled\",\"roll_corrected\"]", json("r.json").get("codes").toString());
    succeeds(ct + "@out --shard 1/2");
    succeeds(ct + "@out");
    assertArrayEquals(slices("whole.tif"), slices("out"));
    assertEquals(warnings, json("r.json").get("warnings"));
  }

  @Test
  void thePreviewWritesTheWarningBelowItsPictures() {
    int[] heights = new int[2];
    for (int k = 0; k < 2; k++) {
      Job job = Job.named("ct");
      job.put(
          job.option("input").orElseThrow(),
          FaultyScans.mapped(k == 0 ? p -> p : p -> -p, "", "").input());
      job.set("method", "fbp");
      heights[k] = job.preview(new HashMap<>(), Monitor.NONE).picture.getHeight();
    }
    assertTrue(heights[1] >= heights[0] + 20, Arrays.toString(heights));
  }

  @Test
  void oblongPixelsSpaceTheSlices() {
    ImagePlus scan = image(16, 3, 1, 4, 1, (x, y, c, z, t) -> Math.abs(x - 7.5) < 4 ? 1 : 0);
    scan.getCalibration().setUnit("mm");
    scan.getCalibration().pixelWidth = 0.5;
    scan.getCalibration().pixelHeight = 2;
    save("in.tif", scan);
    BiConsumer<String, double[]> gives =
        (keys, voxel) -> {
          ct("--input @in.tif --layout projections --method fbp " + keys);
          assertArrayEquals(voxel, PhysicalUnits.voxel(open("x.tif").getCalibration()), 1e-6, keys);
        };
    gives.accept("", new double[] {0.5, 0.5, 2});
    gives.accept("--reslice yes", new double[] {0.5, 2, 0.5});
    gives.accept("--tilt horizontal", new double[] {2, 2, 0.5});
    gives.accept("--pitch 0.1x0.3", new double[] {0.1, 0.1, 0.3});
    isRefused("ct --input @in.tif --output @y.tif --pitch 1x0", "WxH");
  }
}
