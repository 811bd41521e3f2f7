package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.array.Vectors;
import plateau.io.table.TableReader;
import plateau.testing.Oracle;

/** Tables, through {@code steps}. */
class StepsCommandLineTest extends CommandLineCase {
  private String steps(String table, String options) throws IOException {
    Files.writeString(folder.resolve("in.csv"), table);
    succeeds("steps --input @in.csv --output @out.csv --report @r.json --lambda 0.5 " + options);
    return Files.readString(folder.resolve("out.csv"));
  }

  @Test
  void theLastColumnIsFittedAndMissingSamplesGetAFit() throws IOException {
    assertEquals(
        "t,v,fit\n0,8,8\n0.1,NaN,8\n0.2,8,8\n0.3,2.5,2.5\n",
        steps("t,v,note\n0,8,a\n0.1,NA,b\n0.2,8,c\n0.3,2.5,d\n", ""));
    assertEquals("exact", json("r.json").get("status").getAsString());
    assertEquals(0.5, json("r.json").get("energy").getAsDouble(), 1e-12);
  }

  @Test
  void allColumnsButTheAxisAreFittedAndTheirNamesStayText() throws IOException {
    assertEquals(
        "t,'=a,fit_=a,\"b \"\"x\"\"\",\"fit_b \"\"x\"\"\"\n1,3,3,7,7\n2,3,3,0,0\n",
        steps("t,=a,\"b \"\"x\"\"\"\n1,3,7\n2,3,0\n", "--column all"));
    assertEquals("sample,fit_data,fit\n1,3,3\n", steps("fit\n3\n", ""));
  }

  @Test
  void aKernelIsReadFromAFile() throws IOException {
    Files.writeString(folder.resolve("k.txt"), "1\n2\n1\n");
    steps("v\n0\n0\n2\n6\n8\n8\n", "--kernel @k.txt");
    assertArrayEquals(
        new double[] {0, 0, 0, 8, 8, 8},
        TableReader.open("fit", folder.resolve("out.csv").toFile()).read(2)[0],
        1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--column w | No column",
        "--column note | Line 2",
        "--kernel @gone | does not exist",
        "--dwell 0 | 1 or more",
        "--drift auto --method tv | needs the exact fit",
        "--minstep some | or auto"
      })
  void aBadOptionIsRefused(String options, String cause) throws IOException {
    Files.writeString(folder.resolve("in.csv"), "v,note\n1,a\n-2,b\n");
    isRefused("steps --input @in.csv --output @x.csv " + options, cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(2.5)", "2.5-", "1,234.5", "5 mV", "12%"})
  void aColumnOfNumbersInAnUnknownSpellingIsNotPassedOverInSilence(String cell) throws IOException {
    Files.writeString(
        folder.resolve("t.csv"), "t;a;b;label\n0;1;X;p1\n1;1;X;p2\n2;5;X;p3\n".replace("X", cell));
    succeeds("steps --input @t.csv --output @o.csv");
    assertTrue(err.contains("b was not fitted: Line 2") && !err.contains("label"), err);
    succeeds("steps --input @t.csv --output @o.csv --column a");
    assertFalse(err.contains("not fitted"), err);
  }

  @Test
  void aDriftGoesIntoAColumnOfItsOwn() throws IOException {
    double[] samples = Oracle.noisy(1, Vectors.of(400, i -> 0.1 * i + (i < 150 ? 0 : 8)), 1);
    Files.writeString(
        folder.resolve("in.csv"),
        Arrays.stream(samples)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining("\n", "baseline\n", "\n")));
    succeeds("steps --input @in.csv --output @o.csv --table @t.csv --totals @n.csv --drift auto");
    assertArrayEquals(samples, column("o.csv", "baseline_data"));
    assertArrayEquals(Vectors.of(400, i -> 0.1 * (i - 399)), column("o.csv", "baseline"), 1);
    assertArrayEquals(new double[] {8}, column("t.csv", "size"), 3 * column("t.csv", "error")[0]);
    assertArrayEquals(new double[] {1}, column("n.csv", "noise"), 0.1);
  }

  @Test
  void twoSamplesWithinAUsualStepArePartOfIt() throws IOException {
    steps("v\n30\n30\n30\n20\n20\n20\n15\n15\n10\n10\n10\n0\n0\n0\n", "--table @t.csv");
    assertArrayEquals(new double[] {-10, -10, -10}, column("t.csv", "size"));
    steps("v\n30\n30\n30\n20\n20\n20\n10\n10\n0\n0\n0\n10\n10\n10\n", "--table @t.csv");
    assertArrayEquals(new double[] {-10, -10, -10, 10}, column("t.csv", "size"));
  }
}
