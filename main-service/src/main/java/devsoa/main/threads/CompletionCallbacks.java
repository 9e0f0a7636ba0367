package devsoa.main.threads;

import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;

/** Hangs an action on a future that no one joins, where its exception would otherwise vanish. */
public final class CompletionCallbacks {
  private CompletionCallbacks() {}

  /** Runs the action when the future completes, normally or not, or now if it has. */
  public static void whenDone(CompletableFuture<?> future, Runnable action) {
    var unused =
        future.whenComplete(
            (result, thrown) -> {
              try {
                action.run();
              } catch (RuntimeException e) {
                LoggerFactory.getLogger(CompletionCallbacks.class)
                    .error("A fault in devsoa itself", e);
              }
            });
  }
}
