package devsoa.swing.tasks;

import devsoa.client.results.FailureInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Keeps slow work off the home thread, which in the window is the event thread. Whatever comes back
 * to the home thread counts as a change, and the views are told.
 */
public final class BackgroundExecutor implements AutoCloseable {
  private final Executor home;
  private final List<Runnable> listeners = new ArrayList<>();
  private final ExecutorService workers =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          30,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          BackgroundExecutor::daemon,
          new ThreadPoolExecutor.DiscardPolicy());
  private volatile boolean closed;

  public BackgroundExecutor(Executor home) {
    this.home = home;
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "devsoa-desktop");
    thread.setDaemon(true);
    return thread;
  }

  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  /** Tells the listeners that some state has changed. */
  public void notifyChanged() {
    listeners.forEach(Runnable::run);
  }

  /** Does work that nothing cancels. One of the two callbacks runs on the home thread. */
  public <T> void call(Supplier<T> work, Consumer<T> done, Consumer<FailureInfo> failed) {
    new LatestTask(this).start(work, done, failed);
  }

  /** Does work that has no result. */
  public void run(Runnable work, Consumer<FailureInfo> failed) {
    call(
        () -> {
          work.run();
          return true;
        },
        done -> {},
        failed);
  }

  /** Runs a task on the home thread after a pause. */
  public void schedule(Duration pause, Runnable task) {
    CompletableFuture.delayedExecutor(pause.toMillis(), TimeUnit.MILLISECONDS, this::post)
        .execute(task);
  }

  /** From a worker: runs a task at home and waits for it, so a fast sender is held back. */
  void postAndWait(Runnable task) {
    try {
      CompletableFuture.runAsync(task, this::post).get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    }
  }

  void post(Runnable task) {
    home.execute(
        () -> {
          if (!closed) {
            task.run();
            notifyChanged();
          }
        });
  }

  Future<?> submit(Runnable work) {
    return workers.submit(work);
  }

  @Override
  public void close() {
    closed = true;
    workers.shutdownNow();
  }
}
