package plateau.potts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import plateau.array.Vectors;
import plateau.monitor.Status;
import plateau.monitor.Warning;
import plateau.monitor.WarningCode;
import plateau.noise.Baseline;
import plateau.operator.Differences;
import plateau.potts.region.Partition;
import plateau.settings.Edges;
import plateau.settings.Settings;

/** The result of one solve, in the data's units. */
public final class PottsSolution {
  /** Those of the flat image, as are the figures. */
  public final Partition regions;

  public final FitStatistics figures;
  public final Status status;
  public final List<Warning> warnings = new ArrayList<>();

  /** For traces, what lies under each one's image; empty if none was fitted. */
  public final List<Baseline> baselines = new ArrayList<>();

  /** The materials' values, if they were few, and the beam hardening that was found with them. */
  public double[] materials = {};

  public double hardening;

  /** Where the values were free: how many materials would explain the data as well; else 0. */
  public int enough;

  private double[] image;
  private double @Nullable [] doubt;

  public PottsSolution(double[] image, Partition regions, FitStatistics figures, Status status) {
    this.image = image;
    this.regions = regions;
    this.figures = figures;
    this.status = status;
    if (status == Status.LIMIT || status == Status.STALLED) {
      String how = status == Status.LIMIT ? "stopped at its iteration limit" : "stalled";
      warn(WarningCode.NOT_CONVERGED.with(how));
    }
  }

  /** Whether the settings need {@link #soften}. */
  public static boolean wantsSoft(Settings settings) {
    return settings.edges() == Edges.SOFT || settings.diagnostics();
  }

  /**
   * Takes a scaled image with soft edges. How far it lies from the flat one is the doubt; it
   * replaces that if the settings say so.
   */
  public void soften(double[] soft, ScaledUnits units) {
    soften(soft, soft.clone(), units);
  }

  /** The same where the doubt is the distance to another scaled image. */
  public void soften(double[] soft, double[] other, ScaledUnits units) {
    units.unscale(soft);
    units.unscale(other);
    doubt = Vectors.map(Vectors.sum(other, -1, image), Math::abs);
    image = units.settings.edges() == Edges.SOFT ? soft : image;
  }

  /** A copy with other values on the same regions. */
  public PottsSolution withImage(double[] values) {
    return with(values, regions);
  }

  /** A copy on these baselines. Unless they are flat, it is not known to be the optimum. */
  public PottsSolution above(List<Baseline> under) {
    boolean same = status != Status.EXACT || under.stream().allMatch(Baseline::isFlat);
    PottsSolution copy =
        new PottsSolution(image, regions, figures, same ? status : Status.CONVERGED);
    copy.warnings.addAll(warnings);
    copy.baselines.addAll(under);
    return copy;
  }

  /** Blanks the pixels outside a mask, and splits the regions that met only there. */
  public PottsSolution within(boolean[] inside, Differences differences) {
    PottsSolution part = with(image, regions.within(inside, differences));
    part.doubt = doubt;
    for (double[] values : new double[][] {image, doubt().orElse(image)}) {
      Arrays.setAll(values, i -> inside[i % inside.length] ? values[i] : Double.NaN);
    }
    return part;
  }

  private PottsSolution with(double[] values, Partition others) {
    PottsSolution copy = new PottsSolution(values, others, figures, status);
    copy.warnings.addAll(warnings);
    copy.materials = materials;
    return copy;
  }

  public void warn(Warning warning) {
    warnings.add(warning);
  }

  /** All channels, end to end. */
  public double[] image() {
    return image;
  }

  public Optional<double[]> doubt() {
    return Optional.ofNullable(doubt);
  }
}
