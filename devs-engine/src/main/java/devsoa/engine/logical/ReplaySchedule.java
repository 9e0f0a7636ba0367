package devsoa.engine.logical;

import devsoa.engine.Atomic;
import devsoa.engine.message.Tag;

/** The tags at which a recorded real-time run delivered its messages. */
@FunctionalInterface
public interface ReplaySchedule {
  /** Returns {@code sent} if the message was on time, and {@link Tag#NEVER} if it expired. */
  Tag delivery(Tag sent, Atomic sender, int ordinal, Atomic receiver, String port);
}
