package devsoa.worker.run.realtime;

import devsoa.engine.TaggedChange;
import devsoa.engine.message.Tag;
import devsoa.engine.realtime.LinkSequence;
import devsoa.engine.realtime.MessageHeader;
import devsoa.engine.realtime.PeerOutput;
import devsoa.engine.realtime.ProgressNote;
import devsoa.protocol.Credit;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.PushFrame;
import devsoa.protocol.Value;
import devsoa.protocol.codec.FrameCodec;
import devsoa.worker.run.partition.FrameSink;
import devsoa.worker.run.partition.PartitionContext;
import devsoa.worker.run.partition.PayloadCodec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Queues the kernel's output by destination and priority, and sends it in bundles as far as each
 * destination's credit allows. Only {@link #addCredit} may be called from another thread.
 */
final class BundleSender implements PeerOutput {
  /** Bundles stay small, so that an urgent bundle never waits long behind another. */
  private static final int MAX_ITEMS = 256;

  private final int localPartition;
  private final PayloadCodec payloads;
  private final LongSupplier clock;
  private final FrameSink frames;
  private final List<Destination> destinations = new ArrayList<>();
  private long notesVersion;
  private Tag latestTag = Tag.START;
  private boolean blocked;

  BundleSender(PartitionContext context, LongSupplier clock, FrameSink frames) {
    this.clock = clock;
    this.frames = frames;
    localPartition = context.network().localPartition();
    payloads = context.payloads();
    for (int partition = 0; partition < context.partitions(); partition++) {
      destinations.add(new Destination(partition));
    }
  }

  @Override
  public void send(int partition, LinkSequence sequence, MessageHeader header, Object value) {
    Value encoded = payloads.encode(value);
    var message = new MessageBundle.Message(sequence, header, encoded, clock.getAsLong());
    queue(partition, header.policy().priority(), message);
  }

  @Override
  public void placeAdded(TaggedChange change) {
    payloads.placeAdded(change);
  }

  @Override
  public void send(int partition, LinkSequence sequence, TaggedChange change) {
    var item =
        new MessageBundle.Change(sequence, payloads.encodeChange(change, to -> to == partition));
    queue(partition, 0, item);
  }

  @Override
  public void send(int partition, List<ProgressNote> notes) {
    destinations.get(partition).notes = new MessageBundle.Notes(++notesVersion, notes);
  }

  void queue(int partition, int priority, MessageBundle.Item item) {
    latestTag = Tag.max(latestTag, item.tag());
    Destination destination = destinations.get(partition);
    destination.queues.computeIfAbsent(priority, unused -> new ArrayDeque<>()).add(item);
  }

  /** Sends the queued items that have credit, most urgent first, and all progress notes. */
  void flush() {
    blocked = false;
    for (Destination destination : destinations) {
      destination.flush();
      blocked |= !destination.queues.isEmpty();
    }
  }

  /** Whether the last {@link #flush} left items queued for lack of credit. */
  boolean isBlocked() {
    return blocked;
  }

  /** The latest tag of any item that has been queued or sent. */
  Tag latestTag() {
    return latestTag;
  }

  void addCredit(Credit credit) {
    destinations.get(credit.partition()).window.addCredit(credit.bytes());
  }

  private final class Destination {
    final int partition;
    final CreditWindow window = new CreditWindow();

    /** The non-empty queues, highest priority first. */
    final NavigableMap<Integer, Deque<MessageBundle.Item>> queues =
        new TreeMap<>(Collections.reverseOrder());

    MessageBundle.@Nullable Notes notes;

    Destination(int partition) {
      this.partition = partition;
    }

    /** The notes go in the bundle that empties the queues, or else in a bundle of their own. */
    void flush() {
      while (!queues.isEmpty() && window.isOpen()) {
        int priority = queues.firstKey();
        List<MessageBundle.Item> items = removeMostUrgent();
        if (queues.isEmpty() && notes != null) {
          items.add(notes);
          notes = null;
        }
        window.charge(sendBundle(priority, items));
      }
      if (notes != null) {
        sendBundle(0, List.of(notes));
        notes = null;
      }
    }

    private List<MessageBundle.Item> removeMostUrgent() {
      Deque<MessageBundle.Item> queue = queues.firstEntry().getValue();
      List<MessageBundle.Item> items = new ArrayList<>();
      while (items.size() < MAX_ITEMS && !queue.isEmpty()) {
        items.add(queue.remove());
      }
      if (queue.isEmpty()) {
        queues.pollFirstEntry();
      }
      return items;
    }

    /** Returns the length of the payload. */
    private int sendBundle(int priority, List<MessageBundle.Item> items) {
      MessageBundle bundle = new MessageBundle(localPartition, items);
      OpaqueBytes payload = new OpaqueBytes(FrameCodec.encode(MessageBundle.class, bundle));
      frames.send(new PushFrame.Bundle(partition, priority, bundle.isNotesOnly(), payload));
      return payload.length();
    }
  }
}
