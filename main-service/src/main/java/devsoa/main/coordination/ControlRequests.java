package devsoa.main.coordination;

import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** What other threads want of a run. The run's thread looks at it between steps. */
final class ControlRequests {
  private static final long PATIENCE_SECONDS = 5;

  private final Queue<Errand<?>> errands = new ArrayDeque<>();
  private volatile boolean cancelled;
  private volatile boolean paused;
  private volatile boolean hasErrands;
  private long steps;
  private boolean stirred;
  private boolean closed;

  ControlRequests(boolean paused) {
    this.paused = paused;
  }

  synchronized void cancel() {
    cancelled = true;
    stir();
  }

  synchronized void setPaused(boolean pause) {
    paused = pause;
    steps = 0;
    stir();
  }

  /** Pauses after that many more iterations. */
  synchronized void step(long count) {
    paused = true;
    steps = Math.max(steps, steps + count);
    stir();
  }

  boolean isCancelled() {
    return cancelled;
  }

  boolean isPaused() {
    return paused;
  }

  /** Whether the run should come to the end of a step and look. */
  boolean wantAttention() {
    return paused || hasErrands || cancelled;
  }

  synchronized long takeSteps() {
    long taken = steps;
    steps = 0;
    return taken;
  }

  /** Ends the run thread's {@link #await}. */
  synchronized void stir() {
    stirred = true;
    notifyAll();
  }

  synchronized void await(long millis) {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    try {
      for (long left = end - System.nanoTime();
          !stirred && left > 0;
          left = end - System.nanoTime()) {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      cancelled = true;
    }
    stirred = false;
  }

  /**
   * Has the run's thread do something, and waits for that a little while.
   *
   * @return empty if the run is still in a long step; the errand is then done after it
   */
  <T> Optional<T> ask(Function<Coordinator, T> task) {
    Errand<T> errand = new Errand<>(task, new CompletableFuture<>());
    synchronized (this) {
      if (closed) {
        throw ended();
      }
      errands.add(errand);
      hasErrands = true;
      stir();
    }
    try {
      return Optional.of(errand.result.get(PATIENCE_SECONDS, TimeUnit.SECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof FailureException refusal ? refusal : ended();
    }
  }

  /** Does the waiting errands. One that was wrongly asked for is refused, and the run goes on. */
  void serve(Coordinator coordinator) {
    while (hasErrands) {
      Errand<?> errand;
      synchronized (this) {
        errand = errands.remove();
        hasErrands = !errands.isEmpty();
      }
      errand.perform(coordinator);
    }
  }

  synchronized void close() {
    closed = true;
    errands.forEach(errand -> errand.result.completeExceptionally(ended()));
    errands.clear();
    hasErrands = false;
  }

  private static FailureException ended() {
    return new FailureException(Failure.Blame.USAGE, "The run has ended.");
  }

  private record Errand<T>(Function<Coordinator, T> task, CompletableFuture<T> result) {
    void perform(Coordinator coordinator) {
      try {
        result.complete(task.apply(coordinator));
      } catch (RunStoppedException stopped) {
        if (stopped.failure().filter(failure -> failure.blame() == Failure.Blame.USAGE).isEmpty()) {
          throw stopped;
        }
        result.completeExceptionally(
            new FailureException(Failure.Blame.USAGE, String.valueOf(stopped.getMessage())));
      } finally {
        result.completeExceptionally(ended());
      }
    }
  }
}
