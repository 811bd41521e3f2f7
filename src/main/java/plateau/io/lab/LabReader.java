package plateau.io.lab;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import plateau.array.Checks;
import plateau.io.ScanFile;
import plateau.io.ScanReader;
import plateau.io.Siblings;
import plateau.io.text.IniFile;
import plateau.monitor.WarningCode;

/** Opens a laboratory scanner's scan by its header, or by the folder that holds it. */
public abstract class LabReader implements ScanReader {
  /** Whether the file is this scanner's header. */
  protected abstract boolean isHeader(File file);

  protected abstract FrameSeries frames(IniFile text);

  protected abstract LabScan read(IniFile text);

  @Override
  public final boolean isNamed(File path) {
    return isHeader(path);
  }

  /** A folder of reconstructed slices may hold a copy of the header, and stays a plain stack. */
  @Override
  public final boolean accepts(File path) {
    if (!path.isDirectory()) {
      return isHeader(path);
    }
    return !headers(path).isEmpty()
        && (!withFrames(path).isEmpty()
            || Siblings.names(path).stream().noneMatch(name -> name.matches("(?i).*\\.tiff?")));
  }

  /** The shortest name first, since programs add to the name of their copies. */
  private List<File> headers(File folder) {
    return Siblings.names(folder).stream()
        .sorted(Comparator.comparingInt(String::length))
        .map(name -> new File(folder, name))
        .filter(file -> isHeader(file) && file.isFile())
        .collect(Collectors.toList());
  }

  /** One header for each series of frames that is there. */
  private List<File> withFrames(File folder) {
    Map<List<File>, File> bySeries = new LinkedHashMap<>();
    headers(folder).forEach(file -> bySeries.putIfAbsent(frames(new IniFile(file)).files(), file));
    bySeries.remove(Collections.emptyList());
    return new ArrayList<>(bySeries.values());
  }

  private IniFile text(File path) {
    if (!path.isDirectory()) {
      return new IniFile(path);
    }
    List<File> whole = withFrames(path);
    List<File> scans = whole.isEmpty() ? headers(path) : whole;
    Checks.require(
        scans.size() == 1,
        "The folder %s holds several scans, %s; give the header of one.",
        path,
        scans.stream().map(File::getName).collect(Collectors.joining(" and ")));
    return new IniFile(scans.get(0));
  }

  @Override
  public final ScanFile open(File path) {
    IniFile text = text(path);
    return open(text, whole(text));
  }

  private LabScan whole(IniFile text) {
    LabScan scan = read(text);
    text.requireWhole();
    return scan;
  }

  private ScanFile open(IniFile text, LabScan scan) {
    FrameSeries series = frames(text);
    return new ScanFile(
        series.open(scan.shape(), scan.first, scan.views + (scan.closes ? 1 : 0)),
        scan.header.withFiles(Collections.singleton(text.file)).withFiles(series.files()));
  }

  @Override
  public final ScanFile describe(File path) {
    IniFile text = text(path);
    LabScan scan = whole(text);
    try {
      return open(text, scan);
    } catch (IllegalArgumentException fault) {
      return new ScanFile(
          scan.shape(),
          scan.header.withWarning(
              WarningCode.UNREADABLE_SCAN.with(String.valueOf(fault.getMessage()))));
    }
  }
}
