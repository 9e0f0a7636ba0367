package devsoa.main.threads;

import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;

/** Attaches a callback to a future and logs its exceptions, which would otherwise be lost. */
public final class CompletionCallbacks {
  private CompletionCallbacks() {}

  /** Runs the action when the future completes, normally or not, or now if it is complete. */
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
