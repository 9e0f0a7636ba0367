package devsoa.main.runs;

import devsoa.main.coordination.RunController;
import devsoa.main.recording.RecordingWriter;
import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RunFailure;
import devsoa.main.storage.AppendOnlyLog;
import devsoa.protocol.Injection;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run, queued, under way or ended. Once it has ended it holds only its record in memory. */
public final class SubmittedRun {
  private static final Logger LOG = LoggerFactory.getLogger(SubmittedRun.class);
  private static final Duration QUEUE_PATIENCE = Duration.ofSeconds(2);
  private static final long LARGEST_RECORDING = 128L << 20;

  private final RunFolder folder;
  private final AppendOnlyLog log;
  private final CountDownLatch dequeued = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Object storing = new Object();
  private volatile RunRecord record;
  private volatile @Nullable RunExecution performance;

  /**
   * Takes up a run's folder. It has not ended until {@link #end} is called, or its record says so.
   */
  SubmittedRun(RunRecord record, RunFolder folder) throws IOException {
    this.record = record;
    this.folder = folder;
    log = AppendOnlyLog.open(folder.events());
    if (record.state().hasEnded()) {
      log.seal();
      dequeued.countDown();
      ended.countDown();
    }
  }

  AppendOnlyLog log() {
    return log;
  }

  public RunFolder folder() {
    return folder;
  }

  RunRecord.Submission asked() {
    return record.asked();
  }

  boolean hasEnded() {
    return record.state().hasEnded();
  }

  public RunRecord record() {
    RunExecution live = performance;
    return live == null || hasEnded() ? record : live.now();
  }

  public LifecycleState state() {
    RunExecution live = performance;
    return live == null || hasEnded() ? record.state() : live.state();
  }

  void begin(RunExecution performance) {
    this.performance = performance;
    dequeued.countDown();
  }

  Optional<RunExecution> performance() {
    return Optional.ofNullable(performance);
  }

  /** Stores how far the run has got, if that has changed, for a restart after a crash to show. */
  void checkpoint() throws IOException {
    synchronized (storing) {
      RunRecord now = record();
      if (now.state() != record.state()
          || now.results().iterations() != record.results().iterations()
          || now.results().endTime() != record.results().endTime()) {
        folder.save(now);
        record = now;
      }
    }
  }

  /** Ends a run that never began, or that an earlier process left behind. */
  void end(LifecycleState state, @Nullable RunFailure problem) {
    end(new RunRecord(asked(), state, System.currentTimeMillis(), record.results(), problem, null));
  }

  /** Whoever reads the end of the events finds the final record in place. */
  void end(RunRecord last) {
    synchronized (storing) {
      record = store(last);
    }
    performance = null;
    try {
      closeEvents(last.state());
    } catch (IOException e) {
      LOG.error("Run {}: its last event cannot be stored ({})", asked().id(), e.toString());
    }
    dequeued.countDown();
    ended.countDown();
  }

  private RunRecord store(RunRecord last) {
    try {
      folder.save(last);
      return last;
    } catch (IOException e) {
      LOG.error("Run {}: its end cannot be stored ({})", asked().id(), e.toString());
      return last.withWarning(
          "This report will not outlast a restart. " + RunFailure.of(e).message());
    }
  }

  private void closeEvents(LifecycleState state) throws IOException {
    try {
      EventLineWriter lines = new EventLineWriter(false);
      lines.text("status", state.label());
      log.append(lines.drain());
    } finally {
      log.seal();
    }
  }

  public void awaitEnd() throws InterruptedException {
    ended.await();
  }

  /** Whether it ended in that time. */
  boolean awaitEnd(Duration patience) throws InterruptedException {
    return ended.await(patience.toNanos(), TimeUnit.NANOSECONDS);
  }

  public AppendOnlyLog.Page read(long cursor, int most, Duration patience)
      throws IOException, InterruptedException {
    return log.read(cursor, most, patience);
  }

  public void inject(Injection injection) throws IOException, InterruptedException {
    RunExecution live = live();
    live.inject(coordinationOf(live), injection);
  }

  public void pause() throws IOException, InterruptedException {
    steer(RunController::pause);
  }

  public void resume() throws IOException, InterruptedException {
    steer(RunController::resume);
  }

  public void step(long iterations) throws IOException, InterruptedException {
    steer(run -> run.step(iterations));
  }

  public void watch(boolean on) throws InterruptedException {
    coordinationOf(live()).setWatching(on);
  }

  private void steer(Consumer<RunController> action) throws IOException, InterruptedException {
    RunExecution live = live();
    RunController run = coordinationOf(live);
    LifecycleState before = live.state();
    action.accept(run);
    if (live.state() != before) {
      live.announce();
    }
  }

  /** A run that was started a moment ago may not have its thread yet. */
  private RunExecution live() throws InterruptedException {
    if (!dequeued.await(QUEUE_PATIENCE.toNanos(), TimeUnit.NANOSECONDS)) {
      throw RequestRefusedException.usage(
          "Run " + asked().id() + " is still queued: try again when it has started.");
    }
    return performance().orElseThrow(this::over);
  }

  private RunController coordinationOf(RunExecution live) {
    return live.coordination().join().orElseThrow(this::over);
  }

  private RequestRefusedException over() {
    return RequestRefusedException.usage("Run " + asked().id() + " has ended.");
  }

  public List<RunRecord.OutputFile> files() {
    requireEnded("its files are");
    return record.results().files();
  }

  public byte[] recording() throws IOException {
    if (!asked().realTime()) {
      throw RequestRefusedException.usage(
          "Only a real-time run has a recording: a logical one repeats by itself.");
    }
    requireEnded("its recording is");
    long size = folder.recording().toFile().length();
    if (size == 0) {
      throw RequestRefusedException.usage(
          "Run " + asked().id() + " never started, so it has no recording.");
    }
    if (size > LARGEST_RECORDING) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.LIMIT,
          "The recording is over 128 MiB: ask the operator for runs/%s/recording.jsonl."
              .formatted(asked().id()));
    }
    synchronized (this) {
      RecordingWriter.repairTruncated(folder.recording());
      return Files.readAllBytes(folder.recording());
    }
  }

  private void requireEnded(String what) {
    if (!hasEnded()) {
      throw RequestRefusedException.usage(
          "Run " + asked().id() + " is under way; " + what + " ready when it has ended.");
    }
  }
}
