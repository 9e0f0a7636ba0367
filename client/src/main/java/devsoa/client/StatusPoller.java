package devsoa.client;

import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Fetches the status of a run or an experiment at intervals, and passes it to a listener. The
 * interval grows to ten times the duration of a poll, up to two seconds.
 */
final class StatusPoller<T> {

  /** How often a client that follows a run or an experiment sends requests. */
  enum Rate {
    /** For a listener that shows progress. */
    FAST(250_000_000, 0.3),
    /** For other listeners: each request takes milliseconds from the server that hosts the run. */
    SLOW(MAX_INTERVAL_NANOS, 1.5);

    private final long intervalNanos;
    private final double longPollSeconds;

    Rate(long intervalNanos, double longPollSeconds) {
      this.intervalNanos = intervalNanos;
      this.longPollSeconds = longPollSeconds;
    }
  }

  private static final long MAX_INTERVAL_NANOS = 2_000_000_000;

  private final Supplier<T> query;
  private final Consumer<T> listener;
  private final Rate rate;
  private long nextPollNanos = System.nanoTime();

  StatusPoller(Supplier<T> query, Consumer<T> listener, Rate rate) {
    this.query = query;
    this.listener = listener;
    this.rate = rate;
  }

  /** How long a request for events or rows may block on the server between two polls. */
  double longPollSeconds() {
    return rate.longPollSeconds;
  }

  void pollIfDue() {
    if (System.nanoTime() - nextPollNanos >= 0) {
      pollNow();
    }
  }

  void pollNow() {
    long start = System.nanoTime();
    listener.accept(query.get());
    long end = System.nanoTime();
    long interval = Math.max(rate.intervalNanos, 10 * (end - start));
    nextPollNanos = end + Math.min(interval, MAX_INTERVAL_NANOS);
  }
}
