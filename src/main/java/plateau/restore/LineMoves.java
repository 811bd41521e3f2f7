package plateau.restore;

import plateau.array.Grid;
import plateau.array.Parallel;
import plateau.function.SeparableLoss;
import plateau.monitor.Monitor;
import plateau.operator.Differences;
import plateau.operator.SparseVector;
import plateau.potts.DenoisingProblem;
import plateau.potts.region.Partition;

/**
 * Shifts borders a line at a time. Along each run of border pixels, in each direction, Viterbi's
 * algorithm (1967) picks the best labels with the regions' values and all other pixels held. Bands
 * of rows that do not touch are worked on in parallel.
 */
final class LineMoves {
  /** Rows in a band. It is fixed, so that the result is the same on any number of threads. */
  private static final int BAND = 32;

  private final Differences differences;
  private final SeparableLoss loss;
  private final double[] data;
  private final double[] values;
  private final int regions;
  private final int[] labels;
  private final boolean[] border;
  private final double jumpCost;

  private LineMoves(DenoisingProblem task, Partition start, double jumpCost) {
    differences = task.differences;
    loss = task.loss.forMoves();
    data = task.data;
    values = task.levels(start).values;
    regions = start.count;
    labels = start.labels.clone();
    border = new boolean[labels.length];
    this.jumpCost = jumpCost;
    differences.forEachJump(
        labels,
        (direction, p, q) -> {
          border[p] = true;
          border[q] = true;
        });
  }

  static Partition apply(DenoisingProblem task, Partition start, double jumpCost, Monitor monitor) {
    LineMoves moves = new LineMoves(task, start, jumpCost);
    int bands = (task.differences.domain().extent(1) - 1) / BAND + 1;
    Parallel.tasks((bands + 1) / 2, i -> moves.new Band(2 * i).sweep(monitor));
    Parallel.tasks(bands / 2, i -> moves.new Band(2 * i + 1).sweep(monitor));
    return Partition.ofLabels(task.differences, moves.labels);
  }

  private double misfit(int pixel, int label) {
    double sum = 0;
    for (int p = pixel, k = label; p < data.length; p += labels.length, k += regions) {
      sum += Double.isNaN(data[p]) ? 0 : loss.at(values[k], data[p]);
    }
    return sum;
  }

  /** The rows of one band, in all slices, and the labels that compete along the current run. */
  private final class Band {
    /** Half are kept, which leaves room for the labels of a voxel and its 26 neighbours. */
    private static final int MOST_STATES = 64;

    private final Grid grid = differences.domain();
    private final int width = grid.size(0);
    private final int height = grid.extent(1);
    private final int top;
    private final int[] bestLabel = new int[Math.max(Math.max(width, BAND), grid.extent(2))];
    private final int[] bestStart = new int[bestLabel.length];
    private final int[] stateLabel = new int[MOST_STATES];
    private final int[] stateStart = new int[MOST_STATES];
    private final double[] stateCost = new double[MOST_STATES];
    private final SparseVector neighbours = new SparseVector();
    private int states;

    Band(int index) {
      top = index * BAND;
    }

    void sweep(Monitor monitor) {
      for (int d = 0; d < differences.directions(); d++) {
        for (int z = 0; z < grid.extent(2); z++) {
          monitor.check();
          scan(d, (z * height + top) * width, (z * height + Math.min(height, top + BAND)) * width);
        }
      }
    }

    private void scan(int direction, int from, int to) {
      int offset = differences.offset(direction);
      for (int p = from; p < to; p++) {
        if (border[p] && !(p >= offset && border[p - offset] && continues(direction, p - offset))) {
          int length = 1;
          while (continues(direction, p + (length - 1) * offset)) {
            length++;
          }
          improve(direction, p, length);
        }
      }
    }

    /** Whether a run in this band goes on from the pixel to the next. */
    private boolean continues(int direction, int pixel) {
      int next = pixel + differences.offset(direction);
      if (next >= border.length || !border[next] || !differences.hasNeighbour(direction, pixel)) {
        return false;
      }
      int row = pixel / width % height - top;
      int nextRow = row + differences.step(direction, 1);
      return Math.min(row, nextRow) >= 0 && Math.max(row, nextRow) < BAND;
    }

    private void improve(int direction, int first, int length) {
      int offset = differences.offset(direction);
      double entry = 0;
      states = 0;
      for (int i = 0, p = first; i < length; i++, p += offset) {
        admit(p, i, i > 0 ? p - offset : -1, i + 1 < length ? p + offset : -1, entry);
        entry = advance(p, i, jumpCost * differences.weight(direction));
      }
      for (int end = length - 1; end >= 0; end = bestStart[end] - 1) {
        for (int i = bestStart[end]; i <= end; i++) {
          assign(first + i * offset, bestLabel[end]);
        }
      }
    }

    /** Lets labels at and around the pixel compete; credits each with its off-run neighbours. */
    private void admit(int pixel, int place, int before, int after, double entry) {
      // The present label wins a tie.
      int own = state(labels[pixel], place, entry);
      stateCost[own] -= 1e-9 * jumpCost;
      differences.neighbours(pixel, neighbours);
      for (int k = 0; k < neighbours.size(); k++) {
        int q = neighbours.index(k);
        int state = labels[q] == labels[pixel] ? own : state(labels[q], place, entry);
        stateCost[state] -= q == before || q == after ? 0 : jumpCost * neighbours.value(k);
      }
    }

    private int state(int label, int place, double entry) {
      for (int s = 0; s < states; s++) {
        if (stateLabel[s] == label) {
          return s;
        }
      }
      stateLabel[states] = label;
      stateStart[states] = place;
      stateCost[states] = entry;
      return states++;
    }

    /** Charges the pixel's misfit, drops hopeless labels, and returns the cost of starting anew. */
    private double advance(int pixel, int place, double switchCost) {
      int best = 0;
      for (int s = 0; s < states; s++) {
        stateCost[s] += misfit(pixel, stateLabel[s]);
        best = stateCost[s] < stateCost[best] ? s : best;
      }
      bestLabel[place] = stateLabel[best];
      bestStart[place] = stateStart[best];
      double entry = stateCost[best] + switchCost;
      int kept = 0;
      for (int s = 0; s < states && kept < MOST_STATES / 2; s++) {
        if (stateCost[s] < entry) {
          stateLabel[kept] = stateLabel[s];
          stateStart[kept] = stateStart[s];
          stateCost[kept++] = stateCost[s];
        }
      }
      states = kept;
      return entry;
    }

    private void assign(int pixel, int label) {
      if (labels[pixel] != label) {
        labels[pixel] = label;
        differences.neighbours(pixel, neighbours);
        for (int k = 0; k < neighbours.size(); k++) {
          border[neighbours.index(k)] = true;
        }
      }
    }
  }
}
