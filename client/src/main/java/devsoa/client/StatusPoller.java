package devsoa.client;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** Asks how something stands a few times a second, and less often where the answer is costly. */
final class StatusPoller<T> {

  /** How long a server holds a request for news when there is none. */
  static final double WAIT_SECONDS = 0.3;

  /** The same where nobody watches. Each request takes milliseconds from the run's own server. */
  static final double UNWATCHED_WAIT_SECONDS = 1.5;

  private static final long PERIOD_NANOS = 250_000_000;
  private static final long LONGEST_PERIOD_NANOS = 2_000_000_000;

  private final Supplier<T> question;
  private final Consumer<T> listener;
  private final long period;
  private long due = System.nanoTime();

  StatusPoller(Supplier<T> question, Consumer<T> listener) {
    this(question, listener, true);
  }

  StatusPoller(Supplier<T> question, Consumer<T> listener, boolean watched) {
    period = watched ? PERIOD_NANOS : LONGEST_PERIOD_NANOS;
    this.question = question;
    this.listener = listener;
  }

  void pollIfDue() {
    if (System.nanoTime() - due >= 0) {
      pollNow();
    }
  }

  void pollNow() {
    long begun = System.nanoTime();
    listener.accept(question.get());
    long end = System.nanoTime();
    due = end + Math.min(Math.max(period, 10 * (end - begun)), LONGEST_PERIOD_NANOS);
  }
}
