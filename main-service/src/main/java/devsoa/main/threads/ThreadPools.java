package devsoa.main.threads;

import devsoa.simulation.DaemonThreads;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Creates and shuts down pools of named daemon threads. */
public final class ThreadPools {
  private static final Duration SHUTDOWN_TIMEOUT = Duration.ofSeconds(10);

  private ThreadPools() {}

  /** A pool of at most {@code size} threads, which end when idle. Further tasks wait in order. */
  public static ThreadPoolExecutor bounded(String name, int size) {
    ThreadFactory threads = DaemonThreads.named(name);
    var pool =
        new ThreadPoolExecutor(
            size, size, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), threads);
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  /** Waits for a pool's tasks to end, and interrupts those still running after ten seconds. */
  public static void shutDownAndWait(ExecutorService pool) {
    pool.shutdown();
    try {
      if (!pool.awaitTermination(SHUTDOWN_TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
        pool.shutdownNow();
      }
    } catch (InterruptedException e) {
      pool.shutdownNow();
      Thread.currentThread().interrupt();
    }
  }
}
