package devsoa.worker.run;

import devsoa.engine.Origin;
import devsoa.engine.PortPolicy;
import devsoa.engine.Target;
import devsoa.engine.realtime.Progress;
import devsoa.engine.realtime.Serial;
import devsoa.worker.protocol.PackedChange;
import devsoa.worker.protocol.Value;
import java.util.List;

/** What one real-time worker sends another at a time. Their servers pass it on unread. */
record Bundle(int from, List<Item> items) {
  /** One thing in a bundle. */
  sealed interface Item {}

  /** A model's message. {@code sentAt} is on the run's clock. */
  record Letter(
      Serial serial,
      Origin origin,
      long sender,
      String port,
      Value value,
      List<Target> targets,
      PortPolicy policy,
      double validity,
      long sentAt)
      implements Item {}

  record Restructuring(Serial serial, PackedChange change) implements Item {}

  /** Progress notes. Priorities can reorder bundles, so a version says which is the newest. */
  record Notes(long version, List<Progress> notes) implements Item {}

  /** Goes back and forth that many more times, to warm a link. */
  record Ping(int bounces) implements Item {}
}
