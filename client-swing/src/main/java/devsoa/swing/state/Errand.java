package devsoa.swing.state;

import devsoa.client.DevsoaException;
import devsoa.client.results.Failure;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** At most one piece of background work. A new one takes its place, and it is never heard of. */
public final class Errand {
  private final Background background;
  private @Nullable Future<?> running;
  private long turn;

  public Errand(Background background) {
    this.background = background;
  }

  public <T> void start(Supplier<T> work, Consumer<T> done, Consumer<Failure> failed) {
    follow(home -> work.get(), done, failed);
  }

  /**
   * As {@link #start}, for work that has news on the way. The executor that it is given runs a task
   * at home and waits for it, and drops the task if the work has been cancelled or replaced.
   */
  <T> void follow(Function<Executor, T> work, Consumer<T> done, Consumer<Failure> failed) {
    cancel();
    long mine = turn;
    Executor home = task -> background.hand(ifStill(mine, task));
    running =
        background.submit(
            () -> {
              Runnable outcome = attempt(() -> work.apply(home), done, failed);
              background.post(ifStill(mine, () -> finish(outcome)));
            });
    background.changed();
  }

  private Runnable ifStill(long mine, Runnable task) {
    return () -> {
      if (turn == mine) {
        task.run();
      }
    };
  }

  private void finish(Runnable outcome) {
    running = null;
    outcome.run();
  }

  private static <T> Runnable attempt(
      Supplier<T> work, Consumer<T> done, Consumer<Failure> failed) {
    Failure failure;
    try {
      T result = work.get();
      return () -> done.accept(result);
    } catch (DevsoaException e) {
      failure = new Failure(e.kind(), e.getMessage());
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      failure = new Failure(DevsoaException.Kind.FARM, "This failed unexpectedly: " + e);
    }
    Failure reason = failure;
    return () -> failed.accept(reason);
  }

  public void cancel() {
    turn++;
    if (running != null) {
      running.cancel(true);
      running = null;
    }
  }

  public boolean isBusy() {
    return running != null;
  }
}
