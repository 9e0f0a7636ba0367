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

/** Makes the transitions of one step on several threads, the caller's among them. */
final class ParallelTransitions {
  private final Executor executor;
  private final Set<Long> sharers;
  private final Scheduler agenda;
  private final List<AtomicInvoker> turns = new ArrayList<>();
  private final List<InputBags.Cursor> cursors = new ArrayList<>();
  private final AtomicInteger claimed = new AtomicInteger();
  private @Nullable ModelFailure failure;

  ParallelTransitions(
      Executor executor,
      int threads,
      Set<Long> sharers,
      AtomicInvoker own,
      Scheduler agenda,
      InputBags bags) {
    this.executor = executor;
    this.sharers = sharers;
    this.agenda = agenda;
    for (int i = 0; i < threads; i++) {
      turns.add(i == 0 ? own : new AtomicInvoker());
      cursors.add(bags.new Cursor());
    }
  }

  List<AtomicInvoker> turns() {
    return turns;
  }

  /** If several fail, the failure is that of the lowest rank, as it would be on one thread. */
  void transition(Tag tag, int count) {
    int hands = Math.min(turns.size(), count);
    int chunk = Math.max(1, count / (8 * hands));
    claimed.set(0);
    CompletableFuture<?>[] others = new CompletableFuture<?>[hands - 1];
    for (int i = 1; i < hands; i++) {
      AtomicInvoker turn = turns.get(i);
      InputBags.Cursor cursor = cursors.get(i);
      others[i - 1] =
          CompletableFuture.runAsync(
              () -> {
                turn.bindToThread();
                turn.setTag(tag);
                work(turn, cursor, count, chunk);
              },
              executor);
    }
    if (!sharers.isEmpty()) {
      transition(turns.get(0), cursors.get(0), 0, count, true);
    }
    work(turns.get(0), cursors.get(0), count, chunk);
    CompletableFuture.allOf(others).join();
    if (failure != null) {
      throw failure;
    }
  }

  private void work(AtomicInvoker turn, InputBags.Cursor cursor, int count, int chunk) {
    for (int from = claimed.getAndAdd(chunk); from < count; from = claimed.getAndAdd(chunk)) {
      transition(turn, cursor, from, Math.min(count, from + chunk), false);
    }
  }

  private void transition(
      AtomicInvoker turn, InputBags.Cursor cursor, int from, int to, boolean ofSharers) {
    try {
      for (int i = from; i < to; i++) {
        Atomic atomic = agenda.taken(i);
        if (sharers.isEmpty() || sharers.contains(atomic.id) == ofSharers) {
          turn.transition(atomic, cursor.take(atomic));
        }
      }
    } catch (ModelFailure failed) {
      keepFirst(failed);
    } finally {
      turn.clearCurrent();
    }
  }

  private synchronized void keepFirst(ModelFailure failed) {
    if (failure == null || failed.atomic().rank < failure.atomic().rank) {
      failure = failed;
    }
  }
}
