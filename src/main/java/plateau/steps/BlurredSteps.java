package plateau.steps;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.array.Vectors;
import plateau.function.Loss;
import plateau.function.SeparableLoss;
import plateau.operator.SparseVector;
import plateau.operator.blur.StepResponse;
import plateau.potts.ScaledProblem;
import plateau.potts.region.RegionModel;

/**
 * Steps behind a blur, with their prediction kept current, and the smallest changes to them. A
 * level is named by the sample at which it begins.
 */
final class BlurredSteps {
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  final int length;

  /** How far the blur carries a sample. */
  final int reach;

  private final ScaledProblem task;
  private final Loss loss;
  private final StepResponse runs;
  private final double noise;

  private final int channels;
  private final int[] next;
  private final int[] previous;

  /** Channel c of the level that begins at sample i is at {@code c * length + i}. */
  private final double[] levels;

  private final double[] prediction;
  private final SparseVector column = new SparseVector();

  /** Takes the cuts, and an image that is flat between them. */
  BlurredSteps(
      ScaledProblem task,
      RegionModel model,
      StepResponse runs,
      double noise,
      int[] cuts,
      double[] image) {
    this.task = task;
    this.runs = runs;
    reach = runs.reach();
    this.noise = noise;
    loss = model.loss;
    channels = model.channels();
    length = image.length / channels;
    levels = image.clone();
    prediction = model.operator.apply(image);
    next = new int[length + 1];
    previous = new int[length + 1];
    for (int k = 0; k + 1 < cuts.length; k++) {
      link(cuts[k], cuts[k + 1]);
    }
  }

  private void link(int start, int end) {
    next[start] = end;
    previous[end] = start;
  }

  int next(int start) {
    return next[start];
  }

  /** The start of the level before, or 0 for the first. */
  int previous(int start) {
    return previous[start];
  }

  int[] cuts() {
    IntStream.Builder cuts = IntStream.builder();
    for (int start = 0; start < length; start = next[start]) {
      cuts.add(start);
    }
    return cuts.add(length).build().toArray();
  }

  double[] image() {
    double[] image = new double[levels.length];
    for (int base = 0; base < image.length; base += length) {
      for (int start = 0; start < length; start = next[start]) {
        Arrays.fill(image, base + start, base + next[start], levels[base + start]);
      }
    }
    return image;
  }

  private void list(int channel, int from, int to) {
    column.clear();
    for (int row = Math.max(0, from - reach); row < Math.min(length, to + reach); row++) {
      if (task.isSeen(channel * length + row)) {
        column.add(channel * length + row, runs.at(row, from, to));
      }
    }
  }

  /** Gives samples another level's values in the prediction, and returns the change of the loss. */
  private double repaint(int from, int to, int old, int wanted) {
    double change = 0;
    for (int c = 0; c < channels; c++) {
      double step = levels[c * length + wanted] - levels[c * length + old];
      list(c, from, to);
      change += loss.change(prediction, column, step);
      column.addTo(prediction, step);
    }
    return change;
  }

  /** Joins a level to the one before, or to the one after, at that one's value. */
  double dissolve(int start, boolean intoPrevious) {
    int end = next[start];
    double change = repaint(start, end, start, intoPrevious ? previous[start] : end);
    if (intoPrevious) {
      link(previous[start], end);
    } else {
      copyLevel(end, start);
      link(start, next[end]);
    }
    return change;
  }

  /** Cuts a level in two of the same value. */
  void split(int start, int at) {
    copyLevel(start, at);
    link(at, next[start]);
    link(start, at);
  }

  private void copyLevel(int from, int to) {
    for (int base = 0; base < levels.length; base += length) {
      levels[base + to] = levels[base + from];
    }
  }

  /** Moves a jump to a place between its neighbours. */
  double move(int jump, int to) {
    int before = previous[jump];
    int after = next[jump];
    double change = to < jump ? repaint(to, jump, before, jump) : 0;
    change += to > jump ? repaint(jump, to, jump, before) : 0;
    copyLevel(jump, to);
    link(before, to);
    link(to, after);
    return change;
  }

  /** The best place for a jump within a few reaches, with the values held. */
  int bestPlace(int jump) {
    int span = 3 * reach + 2;
    int first = Math.max(previous[jump] + 1, jump - span);
    int last = Math.min(next[jump] - 1, jump + span);
    double change = move(jump, first);
    double least = -1e-9 * loss.nat(noise);
    int best = jump;
    for (int at = first; at <= last; at++) {
      if (change < least) {
        least = change;
        best = at;
      }
      change += at < last ? move(at, at + 1) : 0;
    }
    move(last, jump);
    return best;
  }

  /** Where a cut in the level promises most, by the CUSUM of the loss's slope; or its start. */
  int bestCut(int start) {
    int end = next[start];
    double[] scores = new double[end - start];
    SeparableLoss terms = loss.forMoves();
    for (int base = 0; base < levels.length; base += length) {
      double sum = 0;
      for (int i = start; i + 1 < end; i++) {
        sum +=
            task.isSeen(base + i) ? terms.slopeAt(prediction[base + i], terms.data()[base + i]) : 0;
        scores[i + 1 - start] += sum * sum / (i + 1 - start + reach) / (end - i - 1 + reach);
      }
    }
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      best = scores[i] > scores[best] ? i : best;
    }
    return start + best;
  }

  /** Gives a level its best values, with all else held. */
  double refit(int start) {
    double change = 0;
    for (int c = 0; c < channels; c++) {
      double level = levels[c * length + start];
      list(c, start, next[start]);
      double step =
          Vectors.clamp(bestStep(), task.units.lower[c] - level, task.units.upper[c] - level);
      double gain = loss.change(prediction, column, step);
      if (gain < 0) {
        change += gain;
        column.addTo(prediction, step);
        levels[c * length + start] += step;
      }
    }
    return change;
  }

  /**
   * Minimises along the listed column: by its parabola, or by a bracket and golden sections
   * (Kiefer, 1953), to a quarter of the level's standard error.
   */
  private double bestStep() {
    double width = noise / Math.sqrt(1 + column.squaredLength());
    double up = loss.change(prediction, column, width);
    double down = loss.change(prediction, column, -width);
    if (loss.leastCurvature() > 0) {
      return column.squaredLength() > 1e-12
          ? (down - up) / (2 * width * column.squaredLength())
          : 0;
    }
    double near = -width;
    double middle = 0;
    double far = width;
    double least = 0;
    if (Math.min(up, down) < 0) {
      double trial = Math.min(up, down);
      far = up < down ? width : -width;
      for (int k = 0; k < 40 && trial < least; k++) {
        near = middle;
        middle = far;
        least = trial;
        far = 3 * far;
        trial = loss.change(prediction, column, far);
      }
    }
    for (int k = 0; k < 40 && Math.abs(far - near) > width / 4; k++) {
      double side = Math.abs(far - middle) > Math.abs(near - middle) ? far : near;
      double other = near + far - side;
      double probe = middle + GOLDEN * (side - middle);
      double trial = loss.change(prediction, column, probe);
      near = trial < least ? middle : other;
      far = trial < least ? side : probe;
      middle = trial < least ? probe : middle;
      least = Math.min(least, trial);
    }
    return middle;
  }

  /** Returns what undoes any change to the levels from one start up to another. */
  Runnable snapshot(int from, int to) {
    int first = Math.max(0, from - reach);
    int last = Math.min(length, to + reach);
    int[] oldNext = Arrays.copyOfRange(next, from, to);
    double[][] old = new double[2 * channels][];
    for (int c = 0; c < channels; c++) {
      old[c] = Arrays.copyOfRange(levels, c * length + from, c * length + to);
      old[channels + c] = Arrays.copyOfRange(prediction, c * length + first, c * length + last);
    }
    return () -> {
      for (int start = from; start < to; start = next[start]) {
        link(start, oldNext[start - from]);
      }
      for (int c = 0; c < channels; c++) {
        System.arraycopy(old[c], 0, levels, c * length + from, to - from);
        System.arraycopy(old[channels + c], 0, prediction, c * length + first, last - first);
      }
    };
  }
}
