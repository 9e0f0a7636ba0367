package devsoa.server;

import java.util.List;
import org.slf4j.LoggerFactory;

/** Runs initialization on a background thread, so that start-up uses every core. */
final class BackgroundInitializer {

  private BackgroundInitializer() {}

  /** A failure is only logged, so each step must be one that is repeated on first real use. */
  static void start(Runnable... steps) {
    Thread thread = new Thread(() -> List.of(steps).forEach(Runnable::run), "devsoa-preload");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(
        (t, e) ->
            LoggerFactory.getLogger(BackgroundInitializer.class).debug("Preloading failed", e));
    thread.start();
  }
}
