package devsoa.worker.sharedstate;

import java.util.Arrays;

/** Disjoint sets of the numbers below a size. Each set is led by its smallest member. */
public final class UnionFind {
  private final int[] leader;

  public UnionFind(int size) {
    leader = new int[size];
    Arrays.setAll(leader, member -> member);
  }

  public int leaderOf(int member) {
    int at = member;
    while (leader[at] != at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }

  /** Returns whether they were apart. */
  public boolean join(int one, int other) {
    int first = leaderOf(one);
    int second = leaderOf(other);
    leader[Math.max(first, second)] = Math.min(first, second);
    return first != second;
  }
}
