package devsoa.engine.realtime;

import devsoa.engine.TaggedChange;
import java.util.List;

/**
 * Takes what the real-time kernel sends to other partitions. Each method must copy its arguments
 * before it returns.
 */
public interface PeerOutput {
  void send(int partition, LinkSequence sequence, RemoteMessage message);

  /** May change the server of a component that the change adds, before the change is sent. */
  default void placeAdded(TaggedChange change) {}

  void send(int partition, LinkSequence sequence, TaggedChange change);

  /**
   * Notes may overtake messages, but a kernel must never receive an older note after a newer note.
   */
  void send(int partition, List<ProgressNote> notes);
}
