package devsoa.client;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** Asks how something stands a few times a second, and less often where the answer is costly. */
final class Polling<T> {

  /** How long a server holds a request for news when there is none. */
  static final double WAIT_SECONDS = 0.3;

  private static final long PERIOD_NANOS = 250_000_000;

  private final Supplier<T> question;
  private final Consumer<T> listener;
  private long due = System.nanoTime();

  Polling(Supplier<T> question, Consumer<T> listener) {
    this.question = question;
    this.listener = listener;
  }

  void ifDue() {
    long begun = System.nanoTime();
    if (begun - due >= 0) {
      listener.accept(question.get());
      due = begun + Math.max(PERIOD_NANOS, 10 * (System.nanoTime() - begun));
    }
  }
}
