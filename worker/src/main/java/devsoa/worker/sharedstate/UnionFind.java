package devsoa.worker.sharedstate;

import java.util.Arrays;

/** Disjoint sets of the integers below a size. A set is represented by its smallest member. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int size) {
    parent = new int[size];
    Arrays.setAll(parent, member -> member);
  }

  public int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Merges the sets of two members. Returns whether they were different sets. */
  public boolean union(int one, int other) {
    int first = find(one);
    int second = find(other);
    parent[Math.max(first, second)] = Math.min(first, second);
    return first != second;
  }
}
