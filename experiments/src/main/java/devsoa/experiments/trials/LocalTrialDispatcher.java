package devsoa.experiments.trials;

import devsoa.main.threads.CompletionCallbacks;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** For a server that is in no farm: it makes all the runs itself. */
public final class LocalTrialDispatcher implements TrialDispatcher {
  private final TrialSlots slots;

  public LocalTrialDispatcher(TrialSlots slots) {
    this.slots = slots;
  }

  @Override
  public void dispatch(TrialSource work) {
    AtomicInteger taken = new AtomicInteger();
    for (int i = 0; i < slots.count(); i++) {
      SlotLoop lane = new SlotLoop(work, taken);
      CompletionCallbacks.whenDone(work.over(), lane::stop);
      lane.next();
    }
  }

  /** One run after another. */
  private final class SlotLoop {
    private final TrialSource work;
    private final AtomicInteger taken;
    private final AtomicReference<CompletableFuture<TrialResult>> current =
        new AtomicReference<>(new CompletableFuture<>());

    SlotLoop(TrialSource work, AtomicInteger taken) {
      this.work = work;
      this.taken = taken;
    }

    void next() {
      for (int run = taken.incrementAndGet(); run <= work.total(); run = taken.incrementAndGet()) {
        if (work.needs(run)) {
          make(run);
          return;
        }
      }
    }

    private void make(int run) {
      CompletableFuture<TrialResult> attempt = slots.submit(work.trial(run));
      current.set(attempt);
      if (work.over().isDone()) {
        stop();
      }
      // On another thread, or runs that end at once would pile up on this one's stack.
      CompletionCallbacks.whenDone(
          attempt, () -> ForkJoinPool.commonPool().execute(() -> settle(attempt)));
    }

    private void settle(CompletableFuture<TrialResult> made) {
      if (made.isCancelled()) {
        return;
      }
      TrialResult attempt = made.join();
      work.report(attempt);
      if (attempt.spoiled()) {
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(() -> make(attempt.run()));
      } else {
        next();
      }
    }

    void stop() {
      current.getAndSet(new CompletableFuture<>()).cancel(false);
    }
  }
}
