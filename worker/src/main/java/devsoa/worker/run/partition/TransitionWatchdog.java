package devsoa.worker.run.partition;

import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Looks at the model's threads from outside, to tell a long function from many short ones. */
public final class TransitionWatchdog {
  public static final long TICK_MILLIS = 50;

  private volatile int ticks;
  private volatile List<Sighting> sightings = List.of();

  public void watch(List<AtomicInvoker> turns) {
    List<Sighting> all = new ArrayList<>();
    turns.forEach(invoker -> all.add(new Sighting(invoker)));
    sightings = all;
  }

  /** Goes up with each tick: a cheaper clock for the kernel's loop than the system's. */
  public int ticks() {
    return ticks;
  }

  /** Called by one thread, every {@link #TICK_MILLIS}. */
  @SuppressWarnings("NonAtomicVolatileUpdate")
  public // There is one writer.
  void tick() {
    ticks++;
    for (Sighting sighting : sightings) {
      int count = sighting.invoker.count();
      if (count != sighting.count || sighting.invoker.atomic() == null) {
        sighting.count = count;
        sighting.ticks = 0;
      } else {
        sighting.ticks = sighting.ticks + 1;
      }
    }
  }

  /**
   * A turn whose function has been running for at least that long. It counts ticks and not clock
   * time, so a model is not blamed for the time in which the whole worker stood still.
   */
  public Optional<AtomicInvoker> slowerThan(double seconds) {
    for (Sighting sighting : sightings) {
      if (sighting.invoker.atomic() != null
          && sighting.ticks * TICK_MILLIS >= seconds * TimeUnit.SECONDS.toMillis(1)) {
        return Optional.of(sighting.invoker);
      }
    }
    return Optional.empty();
  }

  /** Who is running, as "gpt/proc in deltext at time 5.0". */
  public static String describe(AtomicInvoker invoker) {
    Atomic atomic = invoker.atomic();
    return atomic == null
        ? ""
        : atomic.path() + " in " + invoker.call().label() + " at time " + invoker.tag().time();
  }

  private static final class Sighting {
    final AtomicInvoker invoker;
    int count;
    volatile long ticks;

    Sighting(AtomicInvoker invoker) {
      this.invoker = invoker;
    }
  }
}
