package devsoa.worker.run.realtime;

import devsoa.engine.PortPolicy;
import devsoa.engine.message.MessageOrigin;
import devsoa.engine.message.TargetPort;
import devsoa.engine.realtime.LinkSequence;
import devsoa.engine.realtime.ProgressNote;
import devsoa.protocol.EncodedStructureChange;
import devsoa.protocol.Value;
import java.util.List;

/** What one real-time worker sends another at a time. Their servers pass it on unread. */
record MessageBundle(int from, List<Item> items) {
  /** One thing in a bundle. */
  sealed interface Item {}

  /** A model's message. {@code sentAt} is on the run's clock. */
  record Letter(
      LinkSequence serial,
      MessageOrigin origin,
      long sender,
      String port,
      Value value,
      List<TargetPort> targets,
      PortPolicy policy,
      double validity,
      long sentAt)
      implements Item {}

  record Restructuring(LinkSequence serial, EncodedStructureChange change) implements Item {}

  /** Progress notes. Priorities can reorder bundles, so a version says which is the newest. */
  record Notes(long version, List<ProgressNote> notes) implements Item {}

  /** Goes back and forth that many more times, to warm a link. */
  record Ping(int bounces) implements Item {}
}
