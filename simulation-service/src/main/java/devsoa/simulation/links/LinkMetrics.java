package devsoa.simulation.links;

import devsoa.wsdl.ServerAddress;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** How many real-time messages this server has exchanged with each peer. Notes do not count. */
public final class LinkMetrics {
  private record Way(String direction, ServerAddress peer) {}

  private final Map<Way, LongAdder> counts = new ConcurrentHashMap<>();
  private @Nullable MeterRegistry registry;

  public LinkMetrics() {}

  public long sentTo(ServerAddress peer) {
    return counts.getOrDefault(new Way("sent", peer), new LongAdder()).sum();
  }

  public long receivedFrom(ServerAddress peer) {
    return counts.getOrDefault(new Way("received", peer), new LongAdder()).sum();
  }

  public void countSent(ServerAddress peer, int messages) {
    count(new Way("sent", peer)).add(messages);
  }

  public void countReceived(ServerAddress peer, int messages) {
    count(new Way("received", peer)).add(messages);
  }

  public synchronized void bindTo(MeterRegistry meters) {
    registry = meters;
    counts.forEach((way, count) -> register(meters, way, count));
  }

  private synchronized LongAdder count(Way way) {
    LongAdder count = counts.get(way);
    if (count == null) {
      count = new LongAdder();
      counts.put(way, count);
      if (registry != null) {
        register(registry, way, count);
      }
    }
    return count;
  }

  private static void register(MeterRegistry meters, Way way, LongAdder count) {
    FunctionCounter.builder("devsoa.link.messages", count, LongAdder::sum)
        .description("Real-time messages exchanged directly with a peer")
        .tags("direction", way.direction(), "peer", way.peer().toString())
        .register(meters);
  }
}
