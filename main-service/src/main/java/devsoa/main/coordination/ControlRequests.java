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
import java.util.function.Supplier;

/**
 * Requests from other threads to cancel, pause or step a run, or to run a command on its thread.
 * The run's thread checks them between steps.
 */
class ControlRequests {
  private static final long RESULT_TIMEOUT_SECONDS = 5;

  private final Queue<Command<?>> commands = new ArrayDeque<>();
  private volatile boolean cancelled;
  private volatile boolean paused;
  private volatile boolean hasCommands;
  private long requestedSteps;

  /** While paused, the iteration that single steps have been granted up to. */
  private long grantedIteration;

  private boolean woken;
  private boolean closed;

  ControlRequests(boolean paused) {
    this.paused = paused;
  }

  synchronized void cancel() {
    cancelled = true;
    wakeUp();
  }

  synchronized void setPaused(boolean pause) {
    paused = pause;
    requestedSteps = 0;
    wakeUp();
  }

  /** Pauses after {@code count} more iterations. */
  synchronized void step(long count) {
    paused = true;
    requestedSteps = Math.max(requestedSteps, requestedSteps + count);
    wakeUp();
  }

  boolean isCancelled() {
    return cancelled;
  }

  boolean isPaused() {
    return paused;
  }

  /** Whether the run's thread should stop running ahead and attend to a request. */
  boolean hasPendingRequest() {
    return paused || hasCommands || cancelled;
  }

  /** The last iteration that a run which is at {@code iteration} may make for now. */
  synchronized long lastAllowedIteration(long iteration, long limit) {
    if (!paused) {
      grantedIteration = 0;
      return limit;
    }
    grantedIteration = Math.max(grantedIteration, iteration);
    grantedIteration += Math.min(requestedSteps, limit - grantedIteration);
    requestedSteps = 0;
    return grantedIteration;
  }

  /** Makes the current or next {@link #await} return. */
  synchronized void wakeUp() {
    woken = true;
    notifyAll();
  }

  /** Waits for {@link #wakeUp} or the timeout. An interrupt cancels the run. */
  synchronized void await(long millis) {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    try {
      while (!woken && end - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      cancelled = true;
    }
    woken = false;
  }

  /**
   * Queues a command for the run's thread, and waits up to 5 s for its result.
   *
   * @return empty if the run is still in a long step; the command then runs after that step
   */
  <T> Optional<T> submit(Supplier<T> task) {
    try {
      return Optional.of(enqueue(task).get(RESULT_TIMEOUT_SECONDS, TimeUnit.SECONDS));
    } catch (TimeoutException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof FailureException failure ? failure : runEnded();
    }
  }

  /** Queues a command for the run's thread. The result fails if the run ends before the command. */
  <T> CompletableFuture<T> enqueue(Supplier<T> task) {
    Command<T> command = new Command<>(task, new CompletableFuture<>());
    synchronized (this) {
      if (closed) {
        return CompletableFuture.failedFuture(runEnded());
      }
      commands.add(command);
      hasCommands = true;
      wakeUp();
    }
    return command.result;
  }

  /**
   * Runs the queued commands. A usage error goes to the submitter and does not stop the run. A
   * command that another failure interrupts stays in the queue, for the run's next attempt.
   */
  void runCommands() {
    while (hasCommands && !cancelled) {
      Command<?> command;
      synchronized (this) {
        command = commands.element();
      }
      command.run();
      synchronized (this) {
        commands.remove();
        hasCommands = !commands.isEmpty();
      }
    }
  }

  synchronized void close() {
    closed = true;
    commands.forEach(command -> command.result.completeExceptionally(runEnded()));
    commands.clear();
    hasCommands = false;
  }

  private static FailureException runEnded() {
    return new FailureException(Failure.Blame.USAGE, "The run has ended.");
  }

  private record Command<T>(Supplier<T> task, CompletableFuture<T> result) {
    void run() {
      try {
        result.complete(task.get());
      } catch (RunStoppedException stopped) {
        if (!stopped.isUsageError()) {
          throw stopped;
        }
        result.completeExceptionally(
            new FailureException(Failure.Blame.USAGE, String.valueOf(stopped.getMessage())));
      }
    }
  }
}
