package devsoa.main.coordination;

import devsoa.engine.message.Tag;

/** Called periodically on the caller's thread while a call to a partition is taking long. */
interface SlowCallListener {
  SlowCallListener NONE = step -> {};

  /** {@code step} is the tag of the step that the partition is making, or {@link Tag#START}. */
  void stillWorking(Tag step);
}
