package devsoa.simulation.links;

import devsoa.wsdl.ServerAddress;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Counts the bundles of real-time messages exchanged with each peer, progress notes aside. */
public final class LinkMetrics {
  private record Key(String direction, ServerAddress peer) {}

  private final Map<Key, LongAdder> counts = new HashMap<>();
  private @Nullable MeterRegistry registry;

  public LongAdder sentTo(ServerAddress peer) {
    return count(new Key("sent", peer));
  }

  public LongAdder receivedFrom(ServerAddress peer) {
    return count(new Key("received", peer));
  }

  public synchronized void bindTo(MeterRegistry meters) {
    registry = meters;
    counts.forEach((key, count) -> register(meters, key, count));
  }

  private synchronized LongAdder count(Key key) {
    LongAdder count = counts.get(key);
    if (count == null) {
      count = new LongAdder();
      counts.put(key, count);
      if (registry != null) {
        register(registry, key, count);
      }
    }
    return count;
  }

  private static void register(MeterRegistry meters, Key key, LongAdder count) {
    FunctionCounter.builder("devsoa.link.messages", count, LongAdder::sum)
        .description("Real-time messages exchanged directly with a peer")
        .tags("direction", key.direction(), "peer", key.peer().toString())
        .register(meters);
  }
}
