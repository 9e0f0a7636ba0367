package devsoa.main.coordination;

import devsoa.protocol.PushFrame;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Fetches one real-time worker's reports, and probes its clock in between. The queue is short, so a
 * coordinator that cannot keep up holds the worker back.
 */
final class RealTimeReportPoller implements Runnable {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final long PROBE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final PartitionGroup shares;
  private final int server;
  private final ClockSynchronizer clock;
  private final ControlRequests controls;
  private final BlockingQueue<List<PushFrame.Report>> fetched = new ArrayBlockingQueue<>(8);
  private volatile boolean stopping;
  private volatile boolean abandoned;
  private volatile boolean stopped;

  RealTimeReportPoller(
      PartitionGroup shares, int server, ClockSynchronizer clock, ControlRequests controls) {
    this.shares = shares;
    this.server = server;
    this.clock = clock;
    this.controls = controls;
  }

  @Override
  public void run() {
    try {
      long probed = System.nanoTime();
      boolean last = false;
      while (!last && !abandoned) {
        boolean stop = stopping;
        if (stop) {
          shares.flushReports(server);
        }
        List<PushFrame.Report> reports = shares.poll(server, stop ? Duration.ZERO : POLL);
        last = stop && reports.isEmpty();
        if (!reports.isEmpty()) {
          while (!abandoned && !fetched.offer(reports, POLL.toMillis(), TimeUnit.MILLISECONDS)) {
            controls.stir();
          }
          controls.stir();
        }
        if (!stopping && System.nanoTime() - probed > PROBE_NANOS) {
          probed = System.nanoTime();
          clock.probe();
        }
      }
    } catch (RunStoppedException e) {
      shares.fail(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      stopped = true;
      controls.stir();
    }
  }

  void drainTo(Consumer<PushFrame.Report> consumer) {
    List<List<PushFrame.Report>> batches = new ArrayList<>();
    fetched.drainTo(batches);
    batches.forEach(batch -> batch.forEach(consumer));
  }

  /** It ends once it has fetched all that the worker has sent so far. */
  void stop() {
    stopping = true;
  }

  /** Nobody will take any more. */
  void abandon() {
    stopping = true;
    abandoned = true;
  }

  boolean hasStopped() {
    return stopped;
  }
}
