package devsoa.worker.run.realtime;

import devsoa.engine.message.Tag;
import devsoa.engine.realtime.RealTimeKernel;
import devsoa.protocol.Credit;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.worker.run.partition.FrameSink;
import devsoa.worker.run.partition.PartitionContext;
import devsoa.worker.run.partition.PayloadCodec;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;

/**
 * Gives the bundles from other partitions to the kernel, and grants credit to their senders.
 *
 * <p>Every bundle goes to the kernel on arrival, and earns its credit once its latest tag is not
 * after this partition's <em>credit limit</em>. The limit is the kernel's next tag, so a slow or
 * blocked kernel holds about one window of later messages from each sender. While a full link
 * blocks this partition, the limit is at least the latest tag that the partition has sent or
 * queued.
 *
 * <p>That second rule keeps a cycle of full links from deadlocking:
 *
 * <ol>
 *   <li>Earned credit is granted as soon as it reaches a quarter of a window. So if partition P
 *       stays blocked by its link to Q, then Q holds a bundle from P with a tag after Q's limit.
 *   <li>If no link blocks Q, its kernel will reach that tag. Q waits only for the wall time, the
 *       confluent window, the coordinator's credit or the end of a pause, none of which needs P.
 *   <li>If a link blocks Q too, then P's latest tag is strictly after Q's. That cannot hold all the
 *       way round a cycle.
 * </ol>
 *
 * <p>Only {@link #enqueue} and {@link #awaitPings} may be called from other threads.
 */
final class BundleReceiver {
  /** Credit is granted in amounts of at least this, so that ordinary runs send few frames. */
  private static final long MIN_GRANT_BYTES = Credit.WINDOW_BYTES / 4;

  private final PayloadCodec payloads;
  private final RealTimeKernel kernel;
  private final BundleSender sender;
  private final TimingStats timing;
  private final FrameSink frames;
  private final Queue<Arrival> arrivals = new ConcurrentLinkedQueue<>();
  private final Queue<Uncredited> uncredited =
      new PriorityQueue<>(Comparator.comparing(Uncredited::latestTag));
  private final Semaphore finishedPings = new Semaphore(0);

  /** By sending partition, the credit that is earned and not yet granted. */
  private final long[] earnedBytes;

  private final long[] notesVersions;

  BundleReceiver(
      PartitionContext context,
      RealTimeKernel kernel,
      BundleSender sender,
      TimingStats timing,
      FrameSink frames) {
    this.kernel = kernel;
    this.sender = sender;
    this.timing = timing;
    this.frames = frames;
    payloads = context.payloads();
    earnedBytes = new long[context.partitions()];
    notesVersions = new long[context.partitions()];
  }

  /** Queues a bundle for {@link #deliverArrivals}. No model code runs. */
  void enqueue(OpaqueBytes payload, long arrivedAt) throws DamagedFrameException {
    MessageBundle bundle = FrameCodec.decode(MessageBundle.class, payload.array());
    arrivals.add(new Arrival(bundle, payload.length(), arrivedAt));
  }

  boolean hasArrivals() {
    return !arrivals.isEmpty();
  }

  void deliverArrivals() {
    for (Arrival arrival = arrivals.poll(); arrival != null; arrival = arrivals.poll()) {
      MessageBundle bundle = arrival.bundle;
      Tag latest = Tag.START;
      for (MessageBundle.Item item : bundle.items()) {
        latest = Tag.max(latest, item.tag());
        deliver(bundle.from(), item, arrival.arrivedAt);
      }
      if (!bundle.isNotesOnly()) {
        uncredited.add(new Uncredited(latest, bundle.from(), Credit.cost(arrival.length)));
      }
    }
  }

  /** Grants the credit that the bundles up to the credit limit have earned. */
  void grantCredit() {
    if (uncredited.isEmpty()) {
      return;
    }
    Tag limit = Tag.max(kernel.nextTag(), sender.isBlocked() ? sender.latestTag() : Tag.START);
    while (!uncredited.isEmpty() && !limit.isBefore(uncredited.element().latestTag)) {
      Uncredited bundle = uncredited.remove();
      earnedBytes[bundle.from] += bundle.cost;
      if (earnedBytes[bundle.from] >= MIN_GRANT_BYTES) {
        frames.send(new Credit(bundle.from, earnedBytes[bundle.from]));
        earnedBytes[bundle.from] = 0;
      }
    }
  }

  /** Blocks until that many pings have come back for the last time. */
  void awaitPings(int count) throws InterruptedException {
    finishedPings.acquire(count);
  }

  private void deliver(int from, MessageBundle.Item item, long arrivedAt) {
    if (item instanceof MessageBundle.Message message) {
      timing.recordLatency(from, arrivedAt - message.sentAt());
      kernel.receive(message.sequence(), message.header(), payloads.decode(message.value()));
    } else if (item instanceof MessageBundle.Notes notes && notes.version() > notesVersions[from]) {
      notesVersions[from] = notes.version();
      kernel.receive(notes.notes());
    } else if (item instanceof MessageBundle.Change change) {
      kernel.receive(change.sequence(), payloads.decodeChange(change.change()));
    } else if (item instanceof MessageBundle.Ping ping) {
      if (ping.bounces() == 0) {
        finishedPings.release();
      } else {
        sender.queue(from, 0, new MessageBundle.Ping(ping.bounces() - 1));
        sender.flush();
      }
    }
  }

  private record Arrival(MessageBundle bundle, int length, long arrivedAt) {}

  private record Uncredited(Tag latestTag, int from, long cost) {}
}
