package plateau.io.lab;

import ij.measure.Calibration;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import plateau.array.Checks;
import plateau.array.Vectors;
import plateau.io.Raster;
import plateau.io.ScanHeader;
import plateau.io.Siblings;
import plateau.io.table.TableReader;
import plateau.io.text.IniFile;
import plateau.monitor.WarningCode;

/** What a laboratory scanner's header says of its frames. A reader fills it in. */
public final class LabScan {
  public final int columns;
  public final int rows;
  public final int views;
  public ScanHeader header = ScanHeader.EMPTY;

  /** The number in the first frame's name. */
  public int first = 1;

  /** Whether one more frame may follow the views, which closes the turn and is left out. */
  public boolean closes = true;

  private final IniFile text;

  public LabScan(IniFile text, int columns, int rows, int views) {
    this.text = text;
    this.columns = columns;
    this.rows = rows;
    this.views = views;
    header = header.withProjections().from(text.file.getName()).withCounts();
  }

  /** Takes the source's distances, in mm, from these keys, and returns the magnification. */
  public double distances(IniFile.Section section, String toAxis, String toDetector) {
    double sod = section.positive(toAxis);
    double sdd = section.positive(toDetector);
    if (sdd < sod) {
      throw section.wrong(toDetector, "no less than " + toAxis);
    }
    header = header.withDistances(sod, sdd).from(toAxis + ", " + toDetector);
    return sdd / sod;
  }

  /**
   * Takes the angles from a table whose lines start with a view's number and its angle, under any
   * titles. One more line may close the turn.
   */
  public void angles(File table, DoubleUnaryOperator toDegrees) {
    header = header.withFiles(Collections.singleton(table));
    try {
      double[] listed = listed(table);
      Checks.require(
          listed.length == views || listed.length == views + 1,
          "The table %s lists %s angles, but %s describes %s views; copy it again, or give angles.",
          table,
          listed.length,
          text.file.getName(),
          views);
      Checks.require(
          listed.length > views || !IniFile.breaksOff(table),
          "The table %s breaks off in the line of its last view; copy it again, or end that line if"
              + " it is whole.",
          table);
      header =
          header
              .withAngles(Vectors.map(Arrays.copyOf(listed, views), toDegrees))
              .from(table.getName());
    } catch (IllegalArgumentException fault) {
      header = header.withUnsoundAngles(fault);
    }
  }

  private static double[] listed(File table) {
    List<Double> angles = new ArrayList<>();
    int first = 0;
    for (String line : TableReader.lines("angles", table)) {
      String[] cells = line.split("[ :;]*\\t *|[ :;]+", 3);
      Checks.require(
          cells.length < 2 || !cells[1].matches("(?i)time.*"),
          "The table %s has times in place of angles; copy it again, or give angles.",
          table);
      OptionalDouble angle = cells.length > 1 ? IniFile.parse(cells[1]) : OptionalDouble.empty();
      if (!cells[0].matches("\\d{1,9}") || !angle.isPresent()) {
        // Figures among the titles are no views.
        Checks.require(
            angles.size() <= 1,
            "The table %s has no angle in the line \"%s\"; copy it again, or give angles.",
            table,
            line);
        angles.clear();
      } else {
        first = angles.isEmpty() ? Integer.parseInt(cells[0]) : first;
        Checks.require(
            angles.isEmpty() || (first <= 1 && Integer.parseInt(cells[0]) == first + angles.size()),
            "The table %s lacks view %s; copy it again, or give angles.",
            table,
            first > 1 ? 1 : first + angles.size());
        angles.add(angle.getAsDouble());
      }
    }
    return angles.stream().mapToDouble(Double::doubleValue).toArray();
  }

  public void warn(String sentence) {
    header = header.withWarning(WarningCode.READER.with(sentence));
  }

  /** The frames' shape, with no pixels. */
  Raster shape() {
    Calibration pixel = new Calibration();
    pixel.setUnit("mm");
    pixel.pixelWidth = header.pitchX().orElse(1);
    pixel.pixelHeight = header.pitchY().orElse(1);
    return Raster.blank(Siblings.stem(text.file), columns, rows, 1, views).calibrated(pixel);
  }
}
