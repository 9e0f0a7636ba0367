package devsoa.worker.run.partition;

import devsoa.engine.Atomic;
import devsoa.engine.message.Tag;
import devsoa.protocol.ZeroTimeLoopLimit;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Records which atomics are active as the iterations at one model time approach their limit. */
public final class ZeroTimeLoopDetector {
  private final int limit;
  private final Set<String> names = new TreeSet<>();
  private double time;

  public ZeroTimeLoopDetector(int limit) {
    this.limit = limit;
  }

  public boolean isNearLimit(Tag tag) {
    return tag.microstep() >= limit - ZeroTimeLoopLimit.WATCHED_ITERATIONS;
  }

  public boolean isPastLimit(Tag tag) {
    return tag.microstep() >= limit;
  }

  public void recordActive(Tag tag, Atomic active) {
    if (tag.time() != time) {
      names.clear();
      time = tag.time();
    }
    if (names.size() < ZeroTimeLoopLimit.NAMES_KEPT) {
      names.add(active.path());
    }
  }

  public List<String> names(Tag now) {
    return now.time() == time && !names.isEmpty() ? List.copyOf(names) : List.of();
  }

  public String message(Tag now) {
    return ZeroTimeLoopLimit.message(now.time(), limit, names(now));
  }
}
