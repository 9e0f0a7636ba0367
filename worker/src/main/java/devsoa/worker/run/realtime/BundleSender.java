package devsoa.worker.run.realtime;

import devsoa.engine.TaggedChange;
import devsoa.engine.message.RemoteMessage;
import devsoa.engine.realtime.LinkSequence;
import devsoa.engine.realtime.PeerOutput;
import devsoa.engine.realtime.ProgressNote;
import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.PushFrame;
import devsoa.protocol.codec.FrameCodec;
import devsoa.worker.run.partition.PayloadCodec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Gathers what the kernel sends into bundles, one per server and priority, until it is flushed. */
final class BundleSender implements PeerOutput {
  /** Bundles stay small, so that an urgent one never waits long behind another. */
  private static final int MAX_ITEMS = 256;

  private final int here;
  private final PayloadCodec cargo;
  private final LongSupplier clock;
  private final Consumer<PushFrame> out;
  private final Map<Integer, NavigableMap<Integer, List<MessageBundle.Item>>> queued =
      new TreeMap<>();
  private final Map<Integer, MessageBundle.Notes> notes = new TreeMap<>();
  private long version;

  BundleSender(int here, PayloadCodec cargo, LongSupplier clock, Consumer<PushFrame> out) {
    this.here = here;
    this.cargo = cargo;
    this.clock = clock;
    this.out = out;
  }

  @Override
  public void send(int server, LinkSequence serial, RemoteMessage message) {
    queue(
        server,
        message.policy().priority(),
        new MessageBundle.Letter(
            serial,
            message.origin(),
            message.sender(),
            message.port(),
            cargo.encode(message.value()),
            message.targets(),
            message.policy(),
            message.validity(),
            clock.getAsLong()));
  }

  @Override
  public void placeAdded(TaggedChange change) {
    cargo.settle(change);
  }

  @Override
  public void send(int server, LinkSequence serial, TaggedChange change) {
    queue(
        server, 0, new MessageBundle.Restructuring(serial, cargo.pack(change, to -> to == server)));
  }

  @Override
  public void send(int server, List<ProgressNote> progress) {
    notes.put(server, new MessageBundle.Notes(++version, progress));
  }

  void queue(int server, int priority, MessageBundle.Item item) {
    queued
        .computeIfAbsent(server, unused -> new TreeMap<>(Collections.reverseOrder()))
        .computeIfAbsent(priority, unused -> new ArrayList<>())
        .add(item);
  }

  /** Sends the most urgent first. Notes ride with the last bundle, or go alone if there is none. */
  void flush() {
    queued.forEach(
        (server, byPriority) -> {
          MessageBundle.Notes note = notes.remove(server);
          if (note != null) {
            byPriority.lastEntry().getValue().add(note);
          }
          byPriority.forEach((priority, items) -> push(server, priority, false, items));
        });
    queued.clear();
    notes.forEach((server, note) -> push(server, 0, true, List.of(note)));
    notes.clear();
  }

  private void push(int server, int priority, boolean note, List<MessageBundle.Item> items) {
    for (int from = 0; from < items.size(); from += MAX_ITEMS) {
      MessageBundle bundle =
          new MessageBundle(here, items.subList(from, Math.min(items.size(), from + MAX_ITEMS)));
      out.accept(
          new PushFrame.OutgoingBundle(
              server,
              priority,
              note,
              new OpaqueBytes(FrameCodec.encode(MessageBundle.class, bundle))));
    }
  }
}
