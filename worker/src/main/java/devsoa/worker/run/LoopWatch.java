package devsoa.worker.run;

import devsoa.engine.Atomic;
import devsoa.engine.Tag;
import devsoa.worker.protocol.ZeroTimeLoop;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Notes who is active during the last iterations that one instant is allowed. */
final class LoopWatch {
  private final int limit;
  private final Set<String> names = new TreeSet<>();
  private double time;

  LoopWatch(int limit) {
    this.limit = limit;
  }

  boolean isNearLimit(Tag tag) {
    return tag.microstep() >= limit - ZeroTimeLoop.WATCHED_ITERATIONS;
  }

  boolean isPastLimit(Tag tag) {
    return tag.microstep() >= limit;
  }

  void note(Tag tag, Atomic active) {
    if (tag.time() != time) {
      names.clear();
      time = tag.time();
    }
    if (names.size() < ZeroTimeLoop.NAMES_KEPT) {
      names.add(active.path());
    }
  }

  List<String> names(Tag now) {
    return now.time() == time && !names.isEmpty() ? List.copyOf(names) : List.of();
  }

  String message(Tag now) {
    return ZeroTimeLoop.message(now.time(), limit, names(now));
  }
}
