package devsoa.worker.run;

import devsoa.engine.Message;
import devsoa.engine.TaggedChange;
import devsoa.engine.realtime.Links;
import devsoa.engine.realtime.Progress;
import devsoa.engine.realtime.Serial;
import devsoa.worker.protocol.Bytes;
import devsoa.worker.protocol.Frames;
import devsoa.worker.protocol.Push;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Gathers what the kernel sends into bundles, one per server and priority, until it is flushed. */
final class PeerLinks implements Links {
  /** Bundles stay small, so that an urgent one never waits long behind another. */
  private static final int MAX_ITEMS = 256;

  private final int here;
  private final Cargo cargo;
  private final LongSupplier clock;
  private final Consumer<Push> out;
  private final Map<Integer, NavigableMap<Integer, List<Bundle.Item>>> queued = new TreeMap<>();
  private final Map<Integer, Bundle.Notes> notes = new TreeMap<>();
  private long version;

  PeerLinks(int here, Cargo cargo, LongSupplier clock, Consumer<Push> out) {
    this.here = here;
    this.cargo = cargo;
    this.clock = clock;
    this.out = out;
  }

  @Override
  public void send(int server, Serial serial, Message message) {
    queue(
        server,
        message.policy().priority(),
        new Bundle.Letter(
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
  public void settle(TaggedChange change) {
    cargo.settle(change);
  }

  @Override
  public void send(int server, Serial serial, TaggedChange change) {
    queue(server, 0, new Bundle.Restructuring(serial, cargo.pack(change, to -> to == server)));
  }

  @Override
  public void send(int server, List<Progress> progress) {
    notes.put(server, new Bundle.Notes(++version, progress));
  }

  void queue(int server, int priority, Bundle.Item item) {
    queued
        .computeIfAbsent(server, unused -> new TreeMap<>(Collections.reverseOrder()))
        .computeIfAbsent(priority, unused -> new ArrayList<>())
        .add(item);
  }

  /** Sends the most urgent first. Notes ride with the last bundle, or go alone if there is none. */
  void flush() {
    queued.forEach(
        (server, byPriority) -> {
          Bundle.Notes note = notes.remove(server);
          if (note != null) {
            byPriority.lastEntry().getValue().add(note);
          }
          byPriority.forEach((priority, items) -> push(server, priority, false, items));
        });
    queued.clear();
    notes.forEach((server, note) -> push(server, 0, true, List.of(note)));
    notes.clear();
  }

  private void push(int server, int priority, boolean note, List<Bundle.Item> items) {
    for (int from = 0; from < items.size(); from += MAX_ITEMS) {
      Bundle bundle =
          new Bundle(here, items.subList(from, Math.min(items.size(), from + MAX_ITEMS)));
      out.accept(
          new Push.Outgoing(
              server, priority, note, new Bytes(Frames.encode(Bundle.class, bundle))));
    }
  }
}
