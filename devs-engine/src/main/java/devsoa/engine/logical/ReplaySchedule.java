package devsoa.engine.logical;

import devsoa.engine.Atomic;
import devsoa.engine.message.Tag;

/** When a recorded real-time run delivered each message. */
@FunctionalInterface
public interface ReplaySchedule {
  /** {@code sent} itself if it was on time, and {@link Tag#NEVER} if it expired. */
  Tag delivery(Tag sent, Atomic sender, int ordinal, Atomic receiver, String port);
}
