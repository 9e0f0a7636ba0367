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

/**
 * The open {@link ExternalInput}s of one partition. Each value is tagged on the thread that
 * delivers it, and then passed to the kernel's thread.
 */
final class ExternalInputRegistry {
  private final RealTimeKernel kernel;
  private final Executor kernelThread;
  private final KernelObserver observer;

  /** Used only on the kernel's thread, so an input stays open until its values are scheduled. */
  private final Set<OpenInput> open = new HashSet<>();

  ExternalInputRegistry(RealTimeKernel kernel, RealTimeKernelContext dependencies) {
    this.kernel = kernel;
    kernelThread = dependencies.kernelThread();
    observer = dependencies.observer();
  }

  ExternalInput open(Atomic receiver) {
    OpenInput input = new OpenInput(receiver);
    open.add(input);
    return input;
  }

  boolean hasOpenInputs() {
    open.removeIf(input -> input.receiver.isRemoved());
    return !open.isEmpty();
  }

  private final class OpenInput implements ExternalInput {
    private final Atomic receiver;
    private volatile boolean closed;

    OpenInput(Atomic receiver) {
      this.receiver = receiver;
    }

    @Override
    public void deliver(String port, Object value) {
      if (!closed) {
        Tag tag = kernel.currentTag();
        kernelThread.execute(() -> kernel.scheduleExternal(tag, receiver, port, value));
      }
    }

    @Override
    public void warn(String message) {
      kernelThread.execute(() -> observer.warn(receiver.path() + ": " + message));
    }

    @Override
    public void fail(Throwable cause) {
      if (!closed) {
        Tag tag = kernel.currentTag();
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
