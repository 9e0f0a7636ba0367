package devsoa.main.coordination;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Which servers the coordinator is waiting for, so that a slow run can say why it is slow. */
final class PendingCalls {
  /** How long a worker gets to finish once its run is over. */
  static final double ENDING_SECONDS = 3;

  private static final double NOTICEABLE_SECONDS = 0.5;

  private final List<String> names;
  private final AtomicLongArray since;
  private final AtomicReferenceArray<String> doing;
  private final AtomicReferenceArray<String> reported;

  PendingCalls(List<String> names) {
    this.names = names;
    since = new AtomicLongArray(names.size());
    String[] nothing = names.stream().map(name -> "").toArray(String[]::new);
    doing = new AtomicReferenceArray<>(nothing);
    reported = new AtomicReferenceArray<>(nothing);
  }

  void begin(int server) {
    since.set(server, System.nanoTime() | 1);
  }

  /** What a server says that it is busy with; empty if it no longer is. */
  void doing(int server, String what) {
    doing.set(server, what);
  }

  /** The same, from a real-time report, which calls made meanwhile do not outdate. */
  void reported(int server, String what) {
    reported.set(server, what);
  }

  void end(int server) {
    since.set(server, 0);
    doing.set(server, "");
  }

  double seconds(int server) {
    long start = since.get(server);
    return start == 0 ? 0 : (System.nanoTime() - start) / 1e9;
  }

  List<String> describe() {
    List<String> slow = new ArrayList<>();
    for (int server = 0; server < names.size(); server++) {
      String what = doing.get(server).isEmpty() ? reported.get(server) : doing.get(server);
      if (!what.isEmpty() || seconds(server) > NOTICEABLE_SECONDS) {
        slow.add(names.get(server) + (what.isEmpty() ? "" : " (" + what + ")"));
      }
    }
    return slow;
  }

  double longestSeconds() {
    double longest = 0;
    for (int server = 0; server < names.size(); server++) {
      longest = Math.max(longest, seconds(server));
    }
    return longest;
  }
}
