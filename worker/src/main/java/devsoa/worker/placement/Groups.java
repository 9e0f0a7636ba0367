package devsoa.worker.placement;

import java.util.Arrays;

/** Disjoint sets of the numbers below a size. Each set is led by its smallest member. */
final class Groups {
  private final int[] leader;

  Groups(int size) {
    leader = new int[size];
    Arrays.setAll(leader, member -> member);
  }

  int leaderOf(int member) {
    int at = member;
    while (leader[at] != at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }

  void join(int one, int other) {
    int first = leaderOf(one);
    int second = leaderOf(other);
    leader[Math.max(first, second)] = Math.min(first, second);
  }
}
