package devsoa.swing.tasks;

import devsoa.client.errors.DevsoaException;
import devsoa.client.results.FailureInfo;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** At most one piece of background work. A new one takes its place, and it is never heard of. */
public final class LatestTask {
  private final BackgroundExecutor background;
  private @Nullable Future<?> running;
  private long generation;

  public LatestTask(BackgroundExecutor background) {
    this.background = background;
  }

  public <T> void start(Supplier<T> work, Consumer<T> done, Consumer<FailureInfo> failed) {
    startWithUpdates(home -> work.get(), done, failed);
  }

  /**
   * As {@link #start}, for work that has news on the way. The executor that it is given runs a task
   * at home and waits for it, and drops the task if the work has been cancelled or replaced.
   */
  public <T> void startWithUpdates(
      Function<Executor, T> work, Consumer<T> done, Consumer<FailureInfo> failed) {
    cancel();
    long mine = generation;
    Executor home = task -> background.postAndWait(ifCurrent(mine, task));
    running =
        background.submit(
            () -> {
              Runnable outcome = attempt(() -> work.apply(home), done, failed);
              background.post(ifCurrent(mine, () -> finish(outcome)));
            });
    background.notifyChanged();
  }

  private Runnable ifCurrent(long mine, Runnable task) {
    return () -> {
      if (generation == mine) {
        task.run();
      }
    };
  }

  private void finish(Runnable outcome) {
    running = null;
    outcome.run();
  }

  private static <T> Runnable attempt(
      Supplier<T> work, Consumer<T> done, Consumer<FailureInfo> failed) {
    FailureInfo failure;
    try {
      T result = work.get();
      return () -> done.accept(result);
    } catch (DevsoaException e) {
      failure = new FailureInfo(e.kind(), e.getMessage());
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      failure = new FailureInfo(DevsoaException.Kind.FARM, "This failed unexpectedly: " + e);
    }
    FailureInfo reason = failure;
    return () -> failed.accept(reason);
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
