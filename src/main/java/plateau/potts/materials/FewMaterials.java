package plateau.potts.materials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import plateau.array.Dispersion;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.monitor.Warning;
import plateau.monitor.WarningCode;
import plateau.potts.PottsMethod;
import plateau.potts.PottsProblem;
import plateau.potts.PottsSolution;
import plateau.potts.ScaledProblem;
import plateau.potts.pyramid.Pyramid;
import plateau.potts.region.LocalSearch;
import plateau.potts.region.SmallRegionFilter;
import plateau.settings.LossType;
import plateau.settings.Settings;
import plateau.settings.Shells;
import plateau.solver.Scaling;

/**
 * {@code materials} and {@code levels}: the Potts model whose values are those of a few materials,
 * which in CT is discrete tomography (Herman and Kuba, 1999). {@link MaterialSearch} solves it;
 * this class chooses the count, rounds the result and judges it.
 */
public final class FewMaterials implements PottsMethod {

  /** So much of the sample in doubt earns a warning. Chosen on the discs. */
  private static final double MUCH_DOUBT = 0.04;

  /** Given levels that are a little off may leave this share of the signal without a warning. */
  private static final double TOLERATED = 0.04;

  @Override
  public PottsSolution solve(PottsProblem problem, Monitor monitor) {
    Optional<MaterialShares> found = search(problem, monitor);
    return found.isPresent()
        ? finish(problem.scaled(), found.get(), monitor)
        : problem.search(monitor.part(0.3, 1));
  }

  /** Empty if the count was open, and no few materials explain the data. */
  private static Optional<MaterialShares> search(PottsProblem problem, Monitor monitor) {
    ScaledProblem task = problem.scaled();
    Settings settings = task.settings;
    Scaling scaling = task.units.scaling(0);
    Pyramid pyramid = problem.pyramid(task);
    double[] known = Vectors.map(settings.levels(), scaling::scale);
    // The search works in half squares, and another loss's lambda is not in those units.
    boolean squares = settings.loss() == LossType.L2;
    double stated =
        squares && settings.lambda().isPresent() ? task.units.jumpCost(() -> 0) : Double.NaN;
    int given = known.length > 0 ? known.length : settings.materials().orElse(0);
    IntFunction<MaterialSearch> begun =
        count -> {
          MaterialSearch trial = new MaterialSearch(pyramid, settings, count, known, stated);
          trial.begin(
              given > 0
                  ? monitor.part(0, 0.5)
                  : monitor.part(0.1 * (count - 2), 0.1 * (count - 1)));
          return trial;
        };
    Optional<MaterialSearch> found = given > 0 ? Optional.of(begun.apply(given)) : fewest(begun);
    return found.map(search -> search.refine(task.operator.domain(), monitor.part(0.5, 0.95)));
  }

  /** One material in air on a pyramid's coarsest grid; empty if free values clearly beat it. */
  public static Optional<double[]> sketch(Pyramid pyramid, Monitor monitor) {
    MaterialSearch search =
        new MaterialSearch(pyramid, Settings.forCt(), 2, new double[0], Double.NaN);
    search.begin(monitor);
    return search.strain.isNoticeable() ? Optional.empty() : Optional.of(search.image());
  }

  /** The fewest materials that free values do not clearly beat. */
  private static Optional<MaterialSearch> fewest(IntFunction<MaterialSearch> begun) {
    for (int count = 2; count <= MaterialCount.MOST; count++) {
      MaterialSearch trial = begun.apply(count);
      if (!trial.strain.isNoticeable()) {
        return Optional.of(trial);
      }
    }
    return Optional.empty();
  }

  /**
   * Of a few slices' solutions, the one whose lambda and materials stand for all. Where the values
   * are free or two, that is the median. Of more, a slice may lack one, so it is that whose values
   * lie farthest apart.
   */
  public static PottsSolution typical(PottsSolution[] slices) {
    List<PottsSolution> all = new ArrayList<>(Arrays.asList(slices));
    boolean free = all.stream().anyMatch(slice -> slice.materials.length == 0);
    int count = free ? 0 : all.stream().mapToInt(slice -> slice.materials.length).max().orElse(0);
    all.removeIf(slice -> slice.materials.length != count);
    all.sort(
        Comparator.comparingDouble(
            slice -> free ? slice.figures.lambda : Wells.gap(slice.materials)));
    return all.get(count > 2 ? all.size() - 1 : all.size() / 2);
  }

  private static PottsSolution finish(ScaledProblem asked, MaterialShares search, Monitor monitor) {
    ScaledProblem task = asked;
    Settings settings = task.settings;
    boolean known = settings.levels().length > 0;
    boolean levels = known && !settings.materials().isPresent();
    double[] values = search.values.clone();
    double[] sharp = search.sharp();
    if (values.length > 2 && settings.shells() != Shells.KEEP) {
      sharp = new SmallRegionFilter(task.differences, 1, true, null).absorb(sharp);
    }
    task = search.hardening == 0 ? task : task.corrected(search.hardening);
    double cost = search.lambda;
    double[] prediction = task.operator.apply(sharp);
    double deviation = deviation(task, prediction);
    double nat = task.nat(deviation);
    if (settings.loss() != LossType.L2 || levels) {
      cost = task.units.jumpCost(() -> ScaledProblem.JUMP_NATS * nat);
      sharp =
          LocalSearch.shiftAtFixedValues(
              task.searchModel(task.data), sharp, task.searchCost(cost, deviation), monitor);
    } else {
      LonePixels.remove(task.model, sharp, prediction, nat);
    }
    List<Warning> warnings = warnings(task, search, sharp, levels);
    PottsSolution answer = task.answer(sharp, cost);
    if (PottsSolution.wantsSoft(settings)) {
      answer.soften(search.soft(), search.course(), task.units);
    }
    task.units.unscale(values);
    answer.materials = known ? settings.levels() : values;
    answer.hardening = search.hardening / task.units.scaling(0).unit();
    warnings.forEach(answer::warn);
    return answer;
  }

  private static List<Warning> warnings(
      ScaledProblem task, MaterialShares search, double[] sharp, boolean levels) {
    List<Warning> warnings = new ArrayList<>();
    if (search.strain.isNoticeable() && !levels) {
      warnings.add(WarningCode.NOT_FEW_MATERIALS.with(search.values.length));
    } else if (search.strain.isNoticeable()
        && deviation(task, task.operator.apply(sharp))
            > TOLERATED * deviation(task, new double[task.data.length])) {
      warnings.add(WarningCode.LEVELS_MISFIT.with());
    }
    if (!search.strain.isSevere() && (search.blind || search.doubted(sharp) > MUCH_DOUBT)) {
      warnings.add(WarningCode.MATERIALS_IN_DOUBT.with());
    }
    return warnings;
  }

  /** Of a prediction's residuals, and at least the rounding of 32-bit data. */
  private static double deviation(ScaledProblem task, double[] prediction) {
    double[] signal = task.signal(0);
    double[] misses =
        IntStream.range(0, signal.length)
            .filter(i -> task.isSeen(i) && (prediction[i] != 0 || signal[i] != 0))
            .mapToDouble(i -> task.weight(i) * (prediction[i] - signal[i]))
            .toArray();
    return Math.max(
        1e-5 * task.columnNorm,
        task.units.family.isRobust() ? Dispersion.ofMedian(misses) : Dispersion.ofAll(misses));
  }
}
