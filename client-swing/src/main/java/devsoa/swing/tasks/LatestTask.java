package devsoa.swing.tasks;

import devsoa.client.results.FailureInfo;
import devsoa.common.DevsoaException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One background task. Starting a task cancels the previous one and discards its result. */
public final class LatestTask {
  private final BackgroundExecutor background;
  private @Nullable Future<?> running;
  private long generation;

  public LatestTask(BackgroundExecutor background) {
    this.background = background;
  }

  public <T> void start(Supplier<T> work, Consumer<T> onSuccess, Consumer<FailureInfo> onFailure) {
    startWithUpdates(uiThread -> work.get(), onSuccess, onFailure);
  }

  /**
   * Like {@link #start}, for work that publishes intermediate updates. The work receives an
   * executor that runs an update on the UI thread and waits for it. Updates are discarded once the
   * work has been cancelled or replaced.
   */
  public <T> void startWithUpdates(
      Function<Executor, T> work, Consumer<T> onSuccess, Consumer<FailureInfo> onFailure) {
    cancel();
    long taskGeneration = generation;
    Executor uiThread = task -> background.postAndWait(ifCurrent(taskGeneration, task));
    running =
        background.submit(
            () -> {
              Runnable outcome = attempt(() -> work.apply(uiThread), onSuccess, onFailure);
              background.post(ifCurrent(taskGeneration, () -> finish(outcome)));
            });
    background.notifyChanged();
  }

  private Runnable ifCurrent(long taskGeneration, Runnable task) {
    return () -> {
      if (generation == taskGeneration) {
        task.run();
      }
    };
  }

  private void finish(Runnable outcome) {
    running = null;
    outcome.run();
  }

  private static <T> Runnable attempt(
      Supplier<T> work, Consumer<T> onSuccess, Consumer<FailureInfo> onFailure) {
    try {
      T result = work.get();
      return () -> onSuccess.accept(result);
    } catch (DevsoaException e) {
      return () -> onFailure.accept(new FailureInfo(e.kind(), e.getMessage()));
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      String message = "This failed unexpectedly: " + e;
      return () -> onFailure.accept(new FailureInfo(DevsoaException.Kind.FARM, message));
    }
  }

  public void cancel() {
    generation++;
    if (running != null) {
      running.cancel(true);
      running = null;
    }
  }

  public boolean isBusy() {
    return running != null;
  }
}
