package devsoa.engine.realtime;

import devsoa.engine.TaggedChange;
import java.util.List;

/** Takes what the real-time kernel sends to other partitions, and copies it before returning. */
public interface PeerOutput {
  void send(int partition, LinkSequence sequence, MessageHeader header, Object value);

  /** May change the partition of a component that the change adds, before the change is sent. */
  default void placeAdded(TaggedChange change) {}

  void send(int partition, LinkSequence sequence, TaggedChange change);

  /** Notes may overtake messages, but must not arrive after newer notes. */
  void send(int partition, List<ProgressNote> notes);
}
