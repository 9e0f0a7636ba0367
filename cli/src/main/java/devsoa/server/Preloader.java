package devsoa.server;

import java.util.List;
import org.slf4j.LoggerFactory;

/** Does work ahead of need, on the side, so that a start uses every core. */
public final class Preloader {

  private Preloader() {}

  /** Each step must be one that is done anyway when it is needed, and then reports its failure. */
  public static void start(Runnable... steps) {
    Thread thread = new Thread(() -> List.of(steps).forEach(Runnable::run), "devsoa-ahead");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(
        (t, e) -> LoggerFactory.getLogger(Preloader.class).debug("Work ahead of need failed", e));
    thread.start();
  }
}
