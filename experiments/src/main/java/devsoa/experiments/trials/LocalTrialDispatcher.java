package devsoa.experiments.trials;

import devsoa.main.threads.CompletionCallbacks;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** Runs all trials in this server's own slots, for a server that is in no farm. */
public final class LocalTrialDispatcher implements TrialDispatcher {
  private final TrialSlots slots;

  public LocalTrialDispatcher(TrialSlots slots) {
    this.slots = slots;
  }

  @Override
  public void dispatch(TrialSource source) {
    AtomicInteger lastTaken = new AtomicInteger();
    for (int i = 0; i < slots.count(); i++) {
      SlotLoop loop = new SlotLoop(source, lastTaken);
      CompletionCallbacks.whenDone(source.completion(), loop::stop);
      loop.submitNext();
    }
  }

  /** Runs trials in one slot, one after another. */
  private final class SlotLoop {
    private final TrialSource source;
    private final AtomicInteger lastTaken;
    private final AtomicReference<CompletableFuture<TrialResult>> current =
        new AtomicReference<>(new CompletableFuture<>());

    SlotLoop(TrialSource source, AtomicInteger lastTaken) {
      this.source = source;
      this.lastTaken = lastTaken;
    }

    void submitNext() {
      for (int number = lastTaken.incrementAndGet();
          number <= source.trialCount();
          number = lastTaken.incrementAndGet()) {
        if (source.isPending(number)) {
          submit(number);
          return;
        }
      }
    }

    private void submit(int number) {
      CompletableFuture<TrialResult> future = slots.submit(source.trial(number));
      current.set(future);
      if (source.completion().isDone()) {
        stop();
      }
      // Continue on another thread, or trials that end immediately would overflow the stack.
      CompletionCallbacks.whenDone(
          future, () -> ForkJoinPool.commonPool().execute(() -> onResult(future)));
    }

    private void onResult(CompletableFuture<TrialResult> future) {
      if (future.isCancelled()) {
        return;
      }
      TrialResult result = future.join();
      source.report(result);
      if (result.serverFailed()) {
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS)
            .execute(() -> submit(result.trialNumber()));
      } else {
        submitNext();
      }
    }

    void stop() {
      current.getAndSet(new CompletableFuture<>()).cancel(false);
    }
  }
}
