package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.TiffEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The times of a table's or a movie's samples reach the table of steps. */
class TraceTimesTest extends CommandLineCase {
  /** Of four samples, with a step at the third. */
  private String steps(String header, String times, String options) throws IOException {
    String[] cells = times.split("~", -1);
    Files.writeString(
        folder.resolve("in.csv"),
        header + ";v\n" + cells[0] + ";1\n" + cells[1] + ";1\n" + cells[2] + ";9\n" + cells[3]
            + ";9\n");
    succeeds("steps --input @in.csv --output @o.csv --table @t.csv --lambda 1 " + options);
    return Files.readAllLines(folder.resolve("t.csv")).get(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "09:55:00~09:55:05~09:55:20~09:55:25 | 20 |",
        "23:59:58.5~23:59:59.5~00:00:00.6~00:00:01.5 | 2.1 |",
        "11:59:00 AM~12:00:00 PM~1:00:00 PM~1:01:00 PM | 3660 |",
        "2024-02-28~2024-02-29~2024-03-01~2024-03-02 | 172800 |",
        "2024-01~2024-02~2024-03~2024-04 | 5184000 |",
        "2024-10-27T02:58:00+02:00~2024-10-27T02:59:00+02:00~2024-10-27T02:00:00+01:00~2024-10-27T01:01:00Z"
            + " | 120 |",
        "30.01.2024 10:00~31.01.2024 10:00~01.02.2024 10:00~02.02.2024 10:00 | 172800 |",
        "1/30/24~1/31/24~2/1/24~2/2/24 | 172800 |",
        "30-Jan-2024~31-Jan-2024~01-Feb-2024~02-Feb-2024 | 172800 |",
        "01/02/2024~01/03/2024~01/04/2024~01/05/2024 | 172800 | month before day",
        "09:55~09:56~09:57~09:58 | 120 | hours and minutes",
        "10:00:00~10:00:00~10:00:01~10:00:01 | 1 |",
        "10:00:00~NA~10:00:04~10:00:06 | 4 | interpolated",
        "10:00:00~10:00:02~10:00:01~10:00:06 | 3 | does not rise at sample 3",
        "week 1~week 2~week 3~week 4 | 3 | known form"
      })
  void stampsAreKeptAndGiveSeconds(String stamps, double time, String warning) throws IOException {
    assertTrue(steps("time", stamps, "").endsWith("," + stamps.split("~", -1)[2]));
    assertArrayEquals(new double[] {time}, column("t.csv", "time"));
    assertTrue(warning == null ? !err.contains("arning") : err.contains(warning), err);
  }

  @Test
  void aDateAndAClockInTwoColumnsAreOneStamp() throws IOException {
    String times =
        "1;2024-02-03;23:00:00~2;2024-02-03;23:30:00~3;2024-02-05;00:00:00~4;2024-02-05;00:30:00";
    assertTrue(steps("n;day;clock", times, "--frames 2-4").endsWith(",2024-02-05 00:00:00"));
    assertArrayEquals(new double[] {90_000}, column("t.csv", "time"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.5~~1.5~2", "0.5~1~NA~2", "NA~1~1.5~2", "0.5~1~1.5~"})
  void aMissingTimeIsInterpolated(String times) throws IOException {
    steps("x", times, "--column all");
    assertArrayEquals(new double[] {0.5, 1, 1.5, 2}, column("o.csv", "x"));
    assertTrue(err.contains("x lacks 1 of its times"), err);
  }

  @Test
  void dwellsFollowUnevenTimesFarFromZero() throws IOException {
    steps("t", "1700000000.1~1700000000.2~1700000007.4~1700000007.5", "");
    assertArrayEquals(new double[] {7.3}, column("t.csv", "dwell_before"));
    assertArrayEquals(new double[] {0.2}, column("t.csv", "dwell_after"));
  }

  @Test
  void thePlanesOfAnOmeTiffHaveTheirOwnTimes() throws IOException {
    ImagePlus movie = image(2, 2, 1, 1, 4, (x, y, c, z, t) -> t < 2 ? 1 : 9);
    FileInfo info = movie.getFileInfo();
    info.description =
        "<OME><Image><Pixels SizeC='1' SizeZ='1' SizeT='4' TimeIncrement='0.1'><TiffData/>"
            + IntStream.range(0, 4)
                .mapToObj(
                    t -> "<Plane TheT='" + t + "' DeltaTUnit='ms' DeltaT='" + 100 * t * t + "'/>")
                .collect(Collectors.joining())
            + "</Pixels></Image></OME>";
    try (OutputStream file = Files.newOutputStream(folder.resolve("in.ome.tif"))) {
      new TiffEncoder(info).write(file);
    }
    succeeds("steps --input @in.ome.tif --output @o.csv --lambda 1");
    assertArrayEquals(new double[] {0, 0.1, 0.4, 0.9}, column("o.csv", "time"));
    succeeds("steps --input @in.ome.tif --output @o.csv --lambda 1 --interval 2");
    assertArrayEquals(new double[] {0, 2, 4, 6}, column("o.csv", "time"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"t0", "T", "time_course"})
  void aTraceWhoseNameSuggestsTimeIsStillFitted(String name) throws IOException {
    steps("n;" + name, "1;5~2;4~3;6~4;5", "--column all");
    assertEquals(4, column("o.csv", "fit_" + name).length);
    assertFalse(err.contains("axis"), err);
  }
}
