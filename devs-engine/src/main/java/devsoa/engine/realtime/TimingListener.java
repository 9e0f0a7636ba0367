package devsoa.engine.realtime;

import devsoa.engine.Atomic;
import devsoa.engine.TaggedChange;
import devsoa.engine.message.Tag;
import org.jspecify.annotations.Nullable;

/** Told how a run keeps real time. Delays are nanoseconds past the wall time of a model time. */
public interface TimingListener {
  /** An internal event is about to happen. */
  default void lag(long delay) {}

  /** A message has come too late for its own tag, and will be delivered at a later one. */
  default void late(Delivery delivery, Atomic receiver, long delay) {}

  /** A change has come after steps that it should have come before. It is applied all the same. */
  default void late(TaggedChange change, long delay) {}

  /** A message is not delivered: its validity has run out, or its receiver is gone. */
  default void dropped(Delivery delivery, @Nullable Atomic receiver, long delay) {}

  /** A message is delivered after its port's deadline. */
  default void missed(Delivery delivery, Atomic receiver, long delay) {}

  /** An internal event happens after the upper end of its time advance. */
  default void missed(Atomic atomic, Tag tag, long delay) {}

  /** Input from outside, or a late message, is being delivered at this tag. */
  default void unforeseen(Delivery delivery, Atomic receiver, Tag tag) {}
}
