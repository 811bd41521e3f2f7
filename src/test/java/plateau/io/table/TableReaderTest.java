package plateau.io.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people save them. */
class TableReaderTest {
  private static final double[] CLEAN = {1.5, -2, Double.NaN, 300};

  private static TableReader read(String text, String charset) {
    return new TableReader(
        "file",
        new Lines(
            text.replace('/', '\n').replace("N\nA", "N/A").getBytes(Charset.forName(charset))),
        false);
  }

  static Stream<String> forms() {
    return Stream.of(
        "t,Höhe/0,1.5/1,-2/2,NA/3,300/",
        "t;Höhe/0;1,5/1;-2/2;/3;3e2",
        "t\tHÖHE (µm)/0\t1,5/1\t-2/2\t#N/A/3\t300",
        "  t   hohe [um]/  0   1.5/  1  -2/  2  nan/  3  300",
        "\"t\",\"Höhe\"/\"0\",\"1,5\"/\"1\",\"-2\"/\"2\",\"\"/\"3\",\"300\"",
        "My run, day 2/# a comment//t,Höhe/0,1.5//1,-2/,/2,NaN/3,300//",
        "sep=;/Title;/t;Höhe/0;1.5/1;-2/2/3;300",
        "# t,Höhe/0,1.5/1,-2/2,/3,300",
        " ,t,Höhe/1,0,1.5/2,1,-2/3,2,NaN/4,3,300",
        "t,Höhe/s,µm/0, 1.5/1, -2/2, NA/3, +300",
        "Höhe/1,5/-2/NA/300",
        "My run/\"\"/Höhe/1.5/-2/NA/300",
        "My run/Höhe (0.5 um)/1.5/-2/NA/300",
        "#NVIDIA run/Höhe/1.5/-2/#NV/300",
        "Höhe/1.5/-2/\"\"/300",
        "\"t\" \"Höhe\"/\"1\" 0 1.5/\"2\" 1 -2/\"3\" 2 NA/\"4\" 3 300",
        "t,\"Höhe/(µm)\",/0,1.5,/1,-2,/2,,/3,300,",
        "rate,5000/t,Höhe/0,1.5/1,-2/2,NA/3,300",
        "```csv/t,Höhe/0,1.5/1,-2/2,NA/3,300/```",
        "t,Höhe/0,1.5/1,-2/2,NA/3,300/Total,299.5",
        " ,Label,Höhe/1,,1.5/2,,-2/3,,NaN/4,,300/5,Mean,99.8/6,SD,1/7,Min,-2/8,Max,300");
  }

  @ParameterizedTest
  @MethodSource("forms")
  void eachFormGivesTheCleanNumbersInEachEncodingAndWithEachLineEnd(String form) {
    for (String charset :
        List.of("UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252")) {
      for (String end : List.of("/", "\r/", "\r")) {
        TableReader table = read(form.replaceAll("(?<!#N)/", end), charset);
        assertArrayEquals(CLEAN, table.read(table.find("höhe"))[0], charset);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1.5/1,-2/2,NA/3,300",
        "\uFEFF1.5/\u22122/NaN/300",
        ",0/0,1.5/1,-2/2,/3,300",
        "0 1,5/1 -2/2 NA/3 300"
      })
  void aHeaderIsNotNeeded(String text) {
    TableReader table = read(text, "UTF-8");
    assertArrayEquals(CLEAN, table.read(table.names().size() - 1)[0]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "7,5/3,25 | one number or two",
        "t,v/0,1/1,2/2,x3 | Line 4",
        "t,v/0,1o/1,2/2,3 | Line 2",
        "t,v/0,1/1,2,5/2,3 | Line 3",
        "t;v/0;1.234/1;2,5 | decimal mark",
        "t,v/0,1/1,Inf | finite",
        "v/1/#VALUE!/3 | Line 3",
        "v/#NUM!/2/3 | Line 2",
        "v/about 0.5/2/3 | Line 2",
        "v/0.5*/2/3 | Line 2",
        "a b/1 2/3/4 5 | Line 3",
        "just words | no numbers",
        "t,v/0,\"1,120\"/1,963 | Line 2",
        "t;v/0;963/1;1.120 | thousands"
      })
  void whatIsAmbiguousOrSpoiltIsRefusedWithItsLine(String text, String cause) {
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> {
                  TableReader table = read(text, "UTF-8");
                  table.read(table.names().size() - 1);
                })
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,5/9/12,25",
        "1.5,9,12.25",
        "1.5 9 12.25",
        "angle/1.5/9/12.25",
        ",angle/0,1.5/1,9/2,12.25"
      })
  void aListIsOneColumnOrOneRow(String text) {
    assertArrayEquals(
        new double[] {1.5, 9, 12.25},
        new TableReader(
                "file", new Lines(text.replace('/', '\n').getBytes(StandardCharsets.UTF_8)), true)
            .list());
  }

  @Test
  void whatIsWrittenReadsBack() throws IOException {
    double[] values =
        new SplittableRandom(1).longs(500).mapToDouble(Double::longBitsToDouble).toArray();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new Table("t", values.length).add("a;\"b\",", values).add("µ [x]", values).write(bytes);
    TableReader table = new TableReader("file", new Lines(bytes.toByteArray()), false);
    assertEquals(List.of("a;\"b\",", "µ [x]"), table.names());
    assertArrayEquals(values, table.read(1)[0]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"t,v/0,1.125/1,255", "t;v/0;1,125/1;255"})
  void threeDecimalsAreNoThousandsWhereTheMarkIsTheUsualOne(String text) {
    assertArrayEquals(new double[] {1.125, 255}, read(text, "UTF-8").read(1)[0]);
  }
}
