package plateau.potts.materials;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Dispersion;
import plateau.array.Grid;
import plateau.array.Vectors;
import plateau.monitor.Monitor;
import plateau.potts.TvStart;
import plateau.potts.pyramid.Pyramid;
import plateau.potts.pyramid.Resampling;
import plateau.potts.pyramid.Resolution;
import plateau.settings.Effort;
import plateau.settings.Settings;

/**
 * Finds where a few materials lie, and their values, from coarse to fine. On the coarsest grid the
 * wells of a {@link Relaxation} deepen step by step, as in graduated non-convexity (Blake and
 * Zisserman, 1987). A finer grid only moves the borders, unless the materials did not explain the
 * coarser one.
 */
final class MaterialSearch {
  /** A pixel of boundary costs so many variances of a sample. Chosen on the pores. */
  private static final double NATS = 1.5;

  /**
   * The least noise to assume, as a share of the data's peak: the error of the model. From 0.002 to
   * 0.006 did alike on the discs.
   */
  private static final double MODEL_ERROR = 0.004;

  /** It is so many times that for several materials, which get no curve. Chosen on the tooth. */
  private static final double SEVERAL = 3;

  /**
   * The values of beta. The first keeps what the data leave open from settling early. Chosen on the
   * discs.
   */
  private static final double[] DEEPENING = {-1, -0.3, 0, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1};

  /**
   * The last beta on a finer grid. Deep wells would pin a border to pixels that are not yet the
   * image's own. Chosen on the discs and the pores.
   */
  private static final double SHALLOW = 0.3;

  private static final double DEEP = 1.5;

  /** The phase field's weight beside each second opinion. Chosen on the discs and the pores. */
  private static final double OWN_VOTE = 0.55;

  /** The work of one stage, about a fifth of a second, and the bounds on its steps. */
  private static final double BUDGET = 5e7;

  private static final int FEWEST = 15;
  private static final int MOST = 150;

  private final Pyramid pyramid;
  private final Settings settings;
  private final int count;

  /** The values in the data's units, if they are known. */
  private final double[] known;

  private final double peak;
  private final double factor;
  private Relaxation fit;
  private int step;
  private boolean voted;

  /** The mean image of the stages, and the last grid that went through them. */
  private double[] course = {};

  private Grid courseGrid;

  /** Of the last grid that was solved from the start. */
  Strain strain = Strain.NONE;

  /** The cost of a jump, in the data's units. */
  private final double lambda;

  /** The cost is NaN if it is to follow from the noise. */
  MaterialSearch(Pyramid pyramid, Settings settings, int count, double[] known, double cost) {
    this.pyramid = pyramid;
    this.settings = settings;
    this.count = count;
    this.known = known;
    step = pyramid.steps() - 1;
    Resolution level = pyramid.at(step);
    double largest = level.peak();
    peak = largest > 0 ? largest : 1;
    double automatic = NATS * variance(pyramid.noise());
    lambda = Double.isNaN(cost) ? settings.factor() * automatic : cost;
    // The steps follow alpha, so it can be neither zero nor endless.
    factor = Vectors.clamp(lambda / automatic, 1e-3, 1e9);
    Grid grid = level.operator.domain();
    courseGrid = grid;
    // A first guess: the longest path crosses most of the grid.
    double longest =
        known.length > 0
            ? peak / Wells.gap(known) / (1 << step)
            : pyramid.hasAir() ? 0.8 * grid.size(0) : 1;
    fit = relaxation(level, new double[] {longest}, new double[grid.samples()]);
    fit.wells =
        known.length > 0 ? Vectors.map(known, value -> value / Wells.gap(known)) : unbounded();
  }

  private double variance(double noise) {
    double deviation =
        Math.max(noise, MODEL_ERROR * peak * (count > 2 && known.length == 0 ? SEVERAL : 1));
    return deviation * deviation;
  }

  private Relaxation relaxation(Resolution level, double[] coefficients, double[] start) {
    Relaxation next = new Relaxation(level, new ResponseCurve(level, peak, coefficients), start);
    next.knee =
        settings.loss().family().isRobust()
            ? TvStart.ROBUST_REACH / Math.sqrt(NATS * factor)
            : Double.POSITIVE_INFINITY;
    return next;
  }

  private double[] unbounded() {
    return new double[] {pyramid.hasAir() ? 0 : Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
  }

  private void weigh() {
    double scale = fit.curve.longest() / peak;
    fit.weigh(factor * NATS * variance(fit.level.noise) * scale * scale);
  }

  private int iterations() {
    return (settings.effort() == Effort.THOROUGH ? 3 : 1)
        * (int)
            Vectors.clamp(
                BUDGET / fit.level.work(), step == pyramid.steps() - 1 ? 2 * FEWEST : FEWEST, MOST);
  }

  /** Solves the coarsest grid. */
  void begin(Monitor monitor) {
    if (known.length == 0) {
      weigh();
      fit.run(Math.max(40, count > 2 ? 2 * iterations() : 0), 0, monitor.part(0, 0.1));
      findWells();
    }
    deepen(monitor.part(0.1, 1));
  }

  /** Takes the wells from an image of free values, and scales it so that they lie about 1 apart. */
  private void findWells() {
    double[] wells = Wells.cluster(fit.u, fit.level.operator.domain(), count);
    if (pyramid.hasAir()) {
      wells[0] = 0;
      // Few views smear the material, so the values of its core count.
      double core = 0.3 * Vectors.maxAbs(fit.u);
      wells[1] =
          count == 2 && core > 0
              ? Vectors.absQuantile(
                  Arrays.stream(fit.u).filter(value -> value > core).toArray(), 0.5)
              : wells[1];
    }
    double gap = Wells.gap(wells);
    fit.wells = Vectors.map(wells, value -> value / gap);
    fit.restart(
        Vectors.map(fit.u, value -> Vectors.clamp(value, wells[0], wells[count - 1]) / gap));
    fit.curve.coefficients[0] /= gap;
  }

  private void deepen(Monitor monitor) {
    boolean curved =
        known.length == 0 && count == 2 && pyramid.hasAir() && Vectors.maxAbs(fit.u) > 0;
    fit.curve.free = !curved ? 0 : pyramid.mayHarden() ? ResponseCurve.TERMS : 1;
    course = new double[fit.u.length];
    courseGrid = fit.level.operator.domain();
    int stages = DEEPENING.length;
    for (int k = 0; k < stages; k++) {
      weigh();
      double beta =
          k == stages - 1 && step == 0
              ? DEEP
              : count > 2 ? Math.max(0, DEEPENING[k]) : DEEPENING[k];
      fit.run(iterations(), beta, monitor.part(k / (stages + 1.0), (k + 1) / (stages + 1.0)));
      Vectors.add(course, DEEPENING[k] < 0 ? 0 : 1.0 / (stages - 2), fit.u, course);
      if (known.length == 0 && !curved) {
        fit.wells = Wells.refit(fit, pyramid.hasAir());
      }
    }
    fit.curve.free = 0;
    strain =
        Strain.of(fit, 2 * iterations(), unbounded(), monitor.part(stages / (stages + 1.0), 1));
  }

  /**
   * Goes on to the image's own grid. That one is only interpolated where it would cost more than
   * all the rest, and the grid before it found nothing new.
   */
  MaterialShares refine(Grid image, Monitor monitor) {
    boolean news = true;
    vote(monitor.part(0, 0.7 / (1 << step)));
    while (step > 1 || (step == 1 && (news || isCheap()))) {
      news = refineOnce(strain.isSevere(), monitor.part(0.7 / (1 << step), 1.4 / (1 << step)));
    }
    double[] k = fit.curve.quadratic();

    double unit = unit();
    double[] values = known.length > 0 ? known : Vectors.map(fit.wells, well -> well * unit);
    MaterialShares shares =
        new MaterialShares(
            image,
            Resampling.enlarged(fit.u, fit.level.operator.domain(), image),
            fit.wells,
            values);
    shares.steer(course, courseGrid);
    shares.hardening = k[1] / k[0] / peak;
    shares.lambda = lambda;
    shares.strain = strain;
    shares.blind = fit.level.wedge > Resolution.WIDE_WEDGE && !isExact();
    return shares;
  }

  /** The value, in the data's units, of a pixel of 1. */
  private double unit() {
    return peak / fit.curve.quadratic()[0] / (1 << step);
  }

  /** The image on the present grid, in the data's units. */
  double[] image() {
    double unit = unit();
    return Vectors.map(fit.u, share -> share * unit);
  }

  private boolean isCheap() {
    return 4 * fit.level.work() * FEWEST <= BUDGET || settings.effort() == Effort.THOROUGH;
  }

  /** Solves the next grid, and says whether that showed more than where the borders lie. */
  private boolean refineOnce(boolean afresh, Monitor monitor) {
    Grid from = fit.level.operator.domain();
    Resolution level = pyramid.at(--step);
    Grid to = level.operator.domain();
    double[] wells = fit.wells;
    double[] start = Resampling.enlarged(fit.u, from, to);

    fit =
        relaxation(
            level,
            Vectors.map(fit.curve.coefficients, k -> 2 * k),
            step > 0 ? start.clone() : start);
    fit.wells = wells;
    if (afresh) {
      deepen(monitor.part(0, 0.6));
      vote(monitor.part(0.6, 1));
    } else {
      moveBorders(monitor);
    }
    // A pixel that changes by most of a gap was not on a border.
    return afresh
        || step == 0
        || IntStream.range(0, start.length).filter(p -> Math.abs(fit.u[p] - start[p]) > 0.8).count()
            > start.length / 5000;
  }

  /** Whether whole pixels of the materials leave far less than the error that was assumed. */
  private boolean isExact() {
    double[] misses = fit.residuals(Wells.nearest(fit.u, fit.wells));
    return Dispersion.ofAll(misses) < MODEL_ERROR * fit.curve.longest() / 4;
  }

  private void vote(Monitor monitor) {
    voted = !strain.isSevere() && SecondOpinions.suit(fit.level) && !isExact();
    if (!voted) {
      return;
    }
    int steps = (int) Vectors.clamp(3 * BUDGET / fit.level.work(), 25, 60);
    SecondOpinions others =
        new SecondOpinions(
            fit, Math.sqrt(fit.alpha / NATS), known.length == 0 && pyramid.hasAir(), steps);
    others.ask(monitor);
    double share = others.count / (others.count + OWN_VOTE);
    Vectors.add(course, share, Vectors.sum(others.image, -1, course), course);
    fit.restart(Vectors.sum(fit.u, share, Vectors.sum(others.image, -1, fit.u)));
    fit.curve.shorten(1 + share * (others.scale - 1));
    refitWells();
  }

  private void refitWells() {
    if (known.length == 0 && (count > 2 || !pyramid.hasAir())) {
      fit.wells = Wells.refit(fit, pyramid.hasAir());
    }
  }

  private void moveBorders(Monitor monitor) {
    weigh();
    // With no wells, the length of the borders would undo the vote.
    fit.run(voted ? 0 : iterations(), 0, monitor.part(0, 0.4));
    fit.run(iterations(), SHALLOW, monitor.part(0.4, 0.8));
    if (step == 0) {
      fit.run(iterations(), DEEP, monitor.part(0.8, 1));
    }
    refitWells();
  }
}
