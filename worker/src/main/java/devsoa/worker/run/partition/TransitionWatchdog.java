package devsoa.worker.run.partition;

import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import java.util.List;
import java.util.Optional;

/** Samples the model's threads at fixed ticks, to detect a call that has been running for long. */
public final class TransitionWatchdog {
  public static final long TICK_MILLIS = 50;

  private volatile int ticks;
  private volatile List<CallTimer> timers = List.of();

  public void watch(List<AtomicInvoker> invokers) {
    timers = invokers.stream().map(CallTimer::new).toList();
  }

  /** The number of ticks so far. The kernel's loop uses it as a clock that is cheap to read. */
  public int ticks() {
    return ticks;
  }

  /** Called by one thread, every {@link #TICK_MILLIS}. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // There is one writer.
  public void tick() {
    ticks++;
    for (CallTimer timer : timers) {
      int count = timer.invoker.callCount();
      if (count != timer.count || timer.invoker.atomic() == null) {
        timer.count = count;
        timer.ticks = 0;
      } else {
        timer.ticks = timer.ticks + 1;
      }
    }
  }

  /**
   * An invoker whose current call has been running for at least that long. Time is counted in
   * ticks, so a model is not blamed for time in which the whole worker was stalled.
   */
  public Optional<AtomicInvoker> slowerThan(double seconds) {
    for (CallTimer timer : timers) {
      if (timer.invoker.atomic() != null && timer.ticks * TICK_MILLIS >= seconds * 1000) {
        return Optional.of(timer.invoker);
      }
    }
    return Optional.empty();
  }

  /** Describes the current call, such as "gpt/proc in deltext at time 5.0". */
  public static String describe(AtomicInvoker invoker) {
    Atomic atomic = invoker.atomic();
    return atomic == null
        ? ""
        : atomic.path() + " in " + invoker.function().label() + " at time " + invoker.tag().time();
  }

  private static final class CallTimer {
    final AtomicInvoker invoker;
    int count;
    volatile long ticks;

    CallTimer(AtomicInvoker invoker) {
      this.invoker = invoker;
    }
  }
}
