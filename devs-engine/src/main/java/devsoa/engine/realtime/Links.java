package devsoa.engine.realtime;

import devsoa.engine.Message;
import devsoa.engine.TaggedChange;
import java.util.List;

/** The ways out to the other servers. Whatever is given must be copied before the call returns. */
public interface Links {
  void send(int server, Serial serial, Message message);

  /** The last chance to choose where a component that a change adds will run. */
  default void settle(TaggedChange change) {}

  void send(int server, Serial serial, TaggedChange change);

  /** Notes may overtake messages, but a server must not be given an older note after a newer. */
  void send(int server, List<Progress> notes);
}
