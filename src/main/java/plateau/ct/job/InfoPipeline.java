package plateau.ct.job;

import java.util.Map;
import java.util.Optional;
import plateau.ct.ScanSettings;
import plateau.io.ScanFile;
import plateau.option.Option;
import plateau.option.OptionList;
import plateau.option.OptionValues;
import plateau.run.CommonKeys;
import plateau.run.Pipeline;
import plateau.run.Run;

/** The command info: a scan as ct would take it, from its headers alone. */
public final class InfoPipeline implements Pipeline {
  @Override
  public OptionList options() {
    return OptionList.of(DetectorKeys.INPUT, OptionValues.DATASET)
        .and(
            OptionList.of(DetectorKeys.FLAT, DetectorKeys.DARK, DetectorKeys.WHITE)
                .on(Option.Page.DETECTOR))
        .and(
            OptionList.of(GeometryKeys.LAYOUT, GeometryKeys.ANGLES, GeometryKeys.CENTER)
                .and(GeometryKeys.BEAM, GeometryKeys.SOD, GeometryKeys.SDD, GeometryKeys.PITCH)
                .and(GeometryKeys.MIDROW)
                .on(Option.Page.GEOMETRY))
        .and(CommonKeys.writing(".csv"));
  }

  @Override
  public Optional<Map<String, String>> ofFile(OptionValues values) {
    return Optional.of(FileKeys.of(values));
  }

  @Override
  public void run(Run run) {
    ScanFile input = run.values().describe(DetectorKeys.INPUT);
    ScanSettings scan = DetectorKeys.scan(run, input.header());
    new ScanDescription(run, input, scan, DetectorKeys.exposure(run, input.header())).deliver();
  }

  @Override
  public boolean hasFigures() {
    return false;
  }
}
