package devsoa.main.experiments;

import devsoa.main.threads.Afterwards;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** For a server that is in no farm: it makes all the runs itself. */
public final class LocalDispatcher implements Dispatcher {
  private final Slots slots;

  public LocalDispatcher(Slots slots) {
    this.slots = slots;
  }

  @Override
  public void dispatch(Work work) {
    AtomicInteger taken = new AtomicInteger();
    for (int i = 0; i < slots.count(); i++) {
      Lane lane = new Lane(work, taken);
      Afterwards.run(work.over(), lane::stop);
      lane.next();
    }
  }

  /** One run after another. */
  private final class Lane {
    private final Work work;
    private final AtomicInteger taken;
    private final AtomicReference<CompletableFuture<Attempt>> current =
        new AtomicReference<>(new CompletableFuture<>());

    Lane(Work work, AtomicInteger taken) {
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
      CompletableFuture<Attempt> attempt = slots.submit(work.trial(run));
      current.set(attempt);
      if (work.over().isDone()) {
        stop();
      }
      // On another thread, or runs that end at once would pile up on this one's stack.
      Afterwards.run(attempt, () -> ForkJoinPool.commonPool().execute(() -> settle(attempt)));
    }

    private void settle(CompletableFuture<Attempt> made) {
      if (made.isCancelled()) {
        return;
      }
      Attempt attempt = made.join();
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
