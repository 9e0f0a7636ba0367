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
 * Runs blocking work on background threads and delivers the results on the UI thread. The change
 * listeners are notified after every task that this class runs on the UI thread.
 */
public final class BackgroundExecutor implements AutoCloseable {
  private final Executor uiThread;
  private final List<Runnable> listeners = new ArrayList<>();
  private final ExecutorService pool =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          30,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          BackgroundExecutor::newDaemonThread,
          new ThreadPoolExecutor.DiscardPolicy());
  private volatile boolean closed;

  public BackgroundExecutor(Executor uiThread) {
    this.uiThread = uiThread;
  }

  private static Thread newDaemonThread(Runnable task) {
    Thread thread = new Thread(task, "devsoa-desktop");
    thread.setDaemon(true);
    return thread;
  }

  public void onChange(Runnable listener) {
    listeners.add(listener);
  }

  public void notifyChanged() {
    listeners.forEach(Runnable::run);
  }

  /** Runs work that cannot be cancelled, and then one of the callbacks on the UI thread. */
  public <T> void call(Supplier<T> work, Consumer<T> onSuccess, Consumer<FailureInfo> onFailure) {
    new LatestTask(this).start(work, onSuccess, onFailure);
  }

  /** Like {@link #call}, for work without a result. */
  public void run(Runnable work, Runnable onSuccess, Consumer<FailureInfo> onFailure) {
    call(
        () -> {
          work.run();
          return true;
        },
        ignored -> onSuccess.run(),
        onFailure);
  }

  public void run(Runnable work, Consumer<FailureInfo> onFailure) {
    run(work, () -> {}, onFailure);
  }

  /** Runs a task on the UI thread after a delay. */
  public void schedule(Duration delay, Runnable task) {
    CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, this::post)
        .execute(task);
  }

  /** Runs a task on the UI thread and waits for it, which gives the caller back pressure. */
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
    uiThread.execute(
        () -> {
          if (!closed) {
            task.run();
            notifyChanged();
          }
        });
  }

  Future<?> submit(Runnable work) {
    return pool.submit(work);
  }

  @Override
  public void close() {
    closed = true;
    pool.shutdownNow();
  }
}
