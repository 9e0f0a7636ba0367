package devsoa.engine.logical;

import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.ModelFailure;
import devsoa.engine.message.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Makes the transitions of one step on several threads, including the calling thread. */
final class ParallelTransitions {
  private final Executor executor;
  private final Set<Long> atomicsSharingState;
  private final Scheduler scheduler;
  private final List<AtomicInvoker> invokers = new ArrayList<>();
  private final InputBags bags;
  private final AtomicInteger nextIndex = new AtomicInteger();
  private @Nullable ModelFailure failure;

  ParallelTransitions(
      Executor executor,
      int threads,
      Set<Long> atomicsSharingState,
      AtomicInvoker callerInvoker,
      Scheduler scheduler,
      InputBags bags) {
    this.executor = executor;
    this.atomicsSharingState = atomicsSharingState;
    this.scheduler = scheduler;
    this.bags = bags;
    for (int i = 0; i < threads; i++) {
      invokers.add(i == 0 ? callerInvoker : new AtomicInvoker());
    }
  }

  List<AtomicInvoker> invokers() {
    return invokers;
  }

  /** If several transitions fail, throws the failure with the lowest rank, as one thread would. */
  void transition(Tag tag, int count) {
    int threads = Math.min(invokers.size(), count);
    int chunk = Math.max(1, count / (8 * threads));
    nextIndex.set(0);
    CompletableFuture<?>[] others = new CompletableFuture<?>[threads - 1];
    for (int i = 1; i < threads; i++) {
      AtomicInvoker invoker = invokers.get(i);
      others[i - 1] =
          CompletableFuture.runAsync(
              () -> {
                invoker.bindToThread();
                invoker.setTag(tag);
                claimChunks(invoker, count, chunk);
              },
              executor);
    }
    if (!atomicsSharingState.isEmpty()) {
      transition(invokers.get(0), 0, count, true);
    }
    claimChunks(invokers.get(0), count, chunk);
    CompletableFuture.allOf(others).join();
    if (failure != null) {
      throw failure;
    }
  }

  private void claimChunks(AtomicInvoker invoker, int count, int chunk) {
    for (int from = nextIndex.getAndAdd(chunk); from < count; from = nextIndex.getAndAdd(chunk)) {
      transition(invoker, from, Math.min(count, from + chunk), false);
    }
  }

  private void transition(AtomicInvoker invoker, int from, int to, boolean sharingState) {
    InputBags.Cursor cursor = bags.new Cursor();
    try {
      for (int i = from; i < to; i++) {
        Atomic atomic = scheduler.taken(i);
        if (atomicsSharingState.isEmpty()
            || atomicsSharingState.contains(atomic.id()) == sharingState) {
          invoker.transition(atomic, cursor.take(atomic));
        }
      }
    } catch (ModelFailure failed) {
      keepLowestRanked(failed);
    } finally {
      invoker.clearCurrent();
    }
  }

  private synchronized void keepLowestRanked(ModelFailure failed) {
    if (failure == null || failed.atomic().rank() < failure.atomic().rank()) {
      failure = failed;
    }
  }
}
