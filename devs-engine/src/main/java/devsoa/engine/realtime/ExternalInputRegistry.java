package devsoa.engine.realtime;

import devsoa.engine.Atomic;
import devsoa.engine.ExternalInput;
import devsoa.engine.KernelObserver;
import devsoa.engine.ModelFailure;
import devsoa.engine.ModelFunction;
import devsoa.engine.message.Tag;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** The doors of one server. What comes through them is tagged at once and handed to the kernel. */
final class ExternalInputRegistry {
  private final Executor kernelThread;
  private final Supplier<Tag> present;
  private final Entrance entrance;
  private final KernelObserver observer;

  /** Touched only on the kernel's thread, so a door counts as open until its input is booked. */
  private final Set<OpenDoor> open = new HashSet<>();

  ExternalInputRegistry(
      Executor kernelThread, Supplier<Tag> present, Entrance entrance, KernelObserver observer) {
    this.kernelThread = kernelThread;
    this.present = present;
    this.entrance = entrance;
    this.observer = observer;
  }

  ExternalInput open(Atomic receiver) {
    OpenDoor door = new OpenDoor(receiver);
    open.add(door);
    return door;
  }

  boolean anyOpen() {
    open.removeIf(door -> door.receiver.isRemoved());
    return !open.isEmpty();
  }

  /** Books input from outside. */
  interface Entrance {
    void enter(Tag tag, Atomic receiver, String port, Object value);
  }

  private final class OpenDoor implements ExternalInput {
    private final Atomic receiver;
    private volatile boolean closed;

    OpenDoor(Atomic receiver) {
      this.receiver = receiver;
    }

    @Override
    public void deliver(String port, Object value) {
      if (!closed) {
        Tag tag = present.get();
        kernelThread.execute(() -> entrance.enter(tag, receiver, port, value));
      }
    }

    @Override
    public void warn(String message) {
      kernelThread.execute(() -> observer.warn(receiver.path() + ": " + message));
    }

    @Override
    public void fail(Throwable cause) {
      if (!closed) {
        Tag tag = present.get();
        kernelThread.execute(
            () -> {
              throw new ModelFailure(receiver, ModelFunction.ACTIVITY, tag, cause);
            });
      }
    }

    @Override
    public void close() {
      closed = true;
      kernelThread.execute(() -> open.remove(this));
    }
  }
}
