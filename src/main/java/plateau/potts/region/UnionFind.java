package plateau.potts.region;

/** Disjoint sets with path halving (Tarjan and van Leeuwen, 1984), named by their lowest item. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int items) {
    parent = new int[items];
    for (int i = 0; i < items; i++) {
      parent[i] = i;
    }
  }

  public int find(int item) {
    int at = item;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Joins the sets of two items, and returns the name of the union. */
  public int join(int a, int b) {
    int first = find(a);
    int second = find(b);
    parent[Math.max(first, second)] = Math.min(first, second);
    return Math.min(first, second);
  }

  /** Numbers the sets, in the same memory: nothing may be called afterwards. */
  public Partition partition() {

    int count = 0;
    for (int i = 0; i < parent.length; i++) {
      parent[i] = parent[i] == i ? count++ : parent[parent[i]];
    }
    return new Partition(parent, count);
  }
}
