package devsoa.cli.server;

import java.util.List;
import org.slf4j.LoggerFactory;

/** Does work ahead of need, on the side, so that a start uses every core. */
public final class Ahead {

  private Ahead() {}

  /** Each step must be one that is done anyway when it is needed, and then reports its failure. */
  public static void of(Runnable... steps) {
    Thread thread = new Thread(() -> List.of(steps).forEach(Runnable::run), "devsoa-ahead");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler(
        (t, e) -> LoggerFactory.getLogger(Ahead.class).debug("Work ahead of need failed", e));
    thread.start();
  }
}
