package devsoa.engine.realtime;

import devsoa.engine.TaggedChange;
import devsoa.engine.message.RemoteMessage;
import java.util.List;

/** The ways out to the other servers. Whatever is given must be copied before the call returns. */
public interface PeerOutput {
  void send(int server, LinkSequence serial, RemoteMessage message);

  /** The last chance to choose where a component that a change adds will run. */
  default void placeAdded(TaggedChange change) {}

  void send(int server, LinkSequence serial, TaggedChange change);

  /** Notes may overtake messages, but a server must not be given an older note after a newer. */
  void send(int server, List<ProgressNote> notes);
}
