package devsoa.main.runs;

import devsoa.main.coordination.InjectionReceipt;
import devsoa.main.coordination.RunController;
import devsoa.main.history.Checkpoint;
import devsoa.main.recording.RecordingWriter;
import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RequestRefusedException.Reason;
import devsoa.main.requests.RunFailure;
import devsoa.main.restart.RunJournal;
import devsoa.main.storage.AppendOnlyLog;
import devsoa.protocol.FailureException;
import devsoa.protocol.Injection;
import devsoa.simulation.LoggedTasks;
import devsoa.wsdl.ServerAddress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A run that is queued, executing or ended. An ended run holds only its record in memory. */
public final class SubmittedRun {
  private static final Logger LOG = LoggerFactory.getLogger(SubmittedRun.class);
  private static final Duration DEQUEUE_TIMEOUT = Duration.ofSeconds(2);
  private static final Duration FINAL_SAVE_TIMEOUT = Duration.ofMinutes(1);
  private static final long MAX_RECORDING_BYTES = 128L << 20;

  /** The start of the report's warning that the final checkpoint could not be written. */
  static final String NOT_SAVED = "The run was not saved. ";

  private final RunFolder folder;
  private final AppendOnlyLog log;
  private final RunJournal journal;
  private final CountDownLatch dequeued = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Object recordLock = new Object();
  private volatile RunRecord record;
  private volatile @Nullable RunExecution execution;
  private volatile @Nullable String cancellationNote;

  /** Opens a run's folder. Unless the record's state is final, the run lasts until {@link #end}. */
  SubmittedRun(RunRecord record, RunFolder folder, RunJournal journal) throws IOException {
    this.journal = journal;
    this.record = record;
    this.folder = folder;
    log = AppendOnlyLog.open(folder.events());
    if (record.state().hasEnded()) {
      log.seal();
      dequeued.countDown();
      ended.countDown();
    }
  }

  public AppendOnlyLog log() {
    return log;
  }

  public RunFolder folder() {
    return folder;
  }

  RunJournal journal() {
    return journal;
  }

  /** Whether the run would go on after a restart of this server. */
  public boolean isRestartable() {
    return journal.isActive();
  }

  public String id() {
    return submission().id();
  }

  String user() {
    return submission().user();
  }

  RunRecord.Submission submission() {
    return record.submission();
  }

  boolean hasEnded() {
    return record.state().hasEnded();
  }

  public RunRecord record() {
    RunExecution live = execution;
    return live == null || hasEnded() ? record : live.currentRecord();
  }

  public LifecycleState state() {
    RunExecution live = execution;
    return live == null || hasEnded() ? record.state() : live.state();
  }

  void begin(RunExecution execution) {
    this.execution = execution;
    dequeued.countDown();
  }

  Optional<RunExecution> execution() {
    return Optional.ofNullable(execution);
  }

  /** Stores the run's progress if it has changed, so that a restart after a crash can show it. */
  void saveProgress() throws IOException {
    synchronized (recordLock) {
      RunRecord now = record();
      if (now.state() != record.state()
          || now.results().iterations() != record.results().iterations()
          || now.results().endTime() != record.results().endTime()) {
        folder.save(now);
        record = now;
      }
    }
  }

  /** The record as last stored, which may be behind {@link #record}. */
  RunRecord storedRecord() {
    return record;
  }

  /** Says why someone other than the run's user cancels it. A cancelled run reports the note. */
  void setCancellationNote(String note) {
    cancellationNote = note;
  }

  boolean hasCancellationNote() {
    return cancellationNote != null;
  }

  /** Stores the final record before the last event, so that a reader of that event finds it. */
  void end(RunRecord finalRecord) {
    String note = finalRecord.state() == LifecycleState.CANCELLED ? cancellationNote : null;
    synchronized (recordLock) {
      RunRecord stored = store(note == null ? finalRecord : finalRecord.withNote(note));
      LoggedTasks.run(journal::discard, folder::deleteSnapshots);
      record = stored;
    }
    execution = null;
    try {
      closeEvents(finalRecord.state());
    } catch (Throwable e) {
      LOG.error("Run {}: its last event cannot be stored ({})", id(), e.toString());
    }
    dequeued.countDown();
    ended.countDown();
  }

  /** Releases the files and the waiting callers of a run whose journal is suspended. */
  void leaveUnfinished() {
    execution = null;
    dequeued.countDown();
    ended.countDown();
    try {
      log.closeUnsealed();
    } catch (IOException e) {
      LOG.error("Run {}: its event log cannot be closed ({})", id(), e.toString());
    }
  }

  private RunRecord store(RunRecord finalRecord) {
    try {
      folder.save(finalRecord);
      return finalRecord;
    } catch (Throwable e) {
      LOG.error("Run {}: its end cannot be stored ({})", id(), e.toString());
      return finalRecord.withWarning(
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

  /** Throws if the server stops, and leaves the run for its next start. */
  public void awaitEnd() throws InterruptedException {
    ended.await();
    journal.requireNotSuspended();
  }

  /** Returns false on timeout. */
  boolean awaitEnd(Duration timeout) throws InterruptedException {
    boolean inTime = ended.await(timeout.toNanos(), TimeUnit.NANOSECONDS);
    journal.requireNotSuspended();
    return inTime;
  }

  /** Waits for the receipt, and so for the end of any step that is under way. */
  public InjectionReceipt inject(Injection injection) throws InterruptedException {
    try {
      return controllerOf(awaitExecution()).inject(injection).get();
    } catch (ExecutionException e) {
      journal.requireNotSuspended();
      throw RunFailure.asRefusal(e);
    }
  }

  public void setWatching(boolean on) throws InterruptedException {
    controllerOf(awaitExecution()).setWatching(on);
    journal.recordWatching(on);
  }

  /** Moves a component to the server that {@code choice} picks, given the run's present servers. */
  public void move(String path, Function<List<ServerAddress>, ServerAddress> choice)
      throws InterruptedException {
    RunController run = controllerOf(awaitExecution());
    run.move(path, choice.apply(run.servers()));
  }

  /**
   * Saves the run after its current step. The run goes on while the file is written.
   *
   * @return false if the run has ended instead
   */
  public boolean saveCheckpoint(Path file) throws IOException, InterruptedException {
    if (submission().realTime()) {
      throw RequestRefusedException.usage(
          "Run " + id() + " is in real time, so it has a recording and no checkpoint.");
    }
    awaitDequeued();
    RunExecution live = execution;
    RunController run = live == null ? null : live.controller().join().orElse(null);
    if (live == null || run == null) {
      awaitEnd();
      return false;
    }
    Path snapshot = file.resolveSibling(file.getFileName() + ".snapshot");
    try {
      Checkpoint checkpoint = run.checkpoint(taken -> keepSnapshot(taken, snapshot));
      live.checkpointWriter().write(checkpoint, file);
      return true;
    } catch (FailureException ending) {
      if (!awaitEnd(FINAL_SAVE_TIMEOUT)) {
        throw ending;
      }
      return false;
    } finally {
      Files.deleteIfExists(snapshot);
    }
  }

  /** Gives the snapshot a second name, or else a copy, since the run deletes its own file. */
  private static Checkpoint keepSnapshot(Checkpoint taken, Path copy) {
    try {
      if (taken.snapshot().isPresent()) {
        Path file = taken.snapshot().get().file();
        try {
          Files.createLink(copy, file);
        } catch (IOException | UnsupportedOperationException noHardLinks) {
          Files.copy(file, copy);
        }
      }
      return taken.withSnapshotFile(copy);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The file that the run saved when it ended. */
  public Path finalCheckpoint() {
    requireEnded("its last checkpoint is");
    if (Files.exists(folder.checkpoint())) {
      return folder.checkpoint();
    }
    throw record.results().warnings().stream()
        .filter(warning -> warning.startsWith(NOT_SAVED))
        .findFirst()
        .map(RequestRefusedException::farm)
        .orElseGet(
            () ->
                RequestRefusedException.usage(
                    "Run "
                        + id()
                        + " has ended with no checkpoint. A run has one if it was given --checkpoint, had started, and was not failed by its model."));
  }

  /** Pauses, resumes or steps the run, and logs a status event if its state changes. */
  public void control(Consumer<RunController> action) throws IOException, InterruptedException {
    RunExecution live = awaitExecution();
    RunController run = controllerOf(live);
    LifecycleState before = live.state();
    synchronized (this) {
      action.accept(run);
      journal.recordPaused(run.progress().paused());
    }
    if (live.state() != before) {
      live.writeStatusEvent();
    }
  }

  /** Waits briefly, since a run that was just submitted may not have left the queue yet. */
  private void awaitDequeued() throws InterruptedException {
    if (!dequeued.await(DEQUEUE_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS)) {
      throw RequestRefusedException.usage(
          "Run " + id() + " is still queued: try again when it has started.");
    }
  }

  private RunExecution awaitExecution() throws InterruptedException {
    awaitDequeued();
    journal.requireNotSuspended();
    return execution().orElseThrow(this::endedException);
  }

  private RunController controllerOf(RunExecution live) {
    return live.controller().join().orElseThrow(this::endedException);
  }

  private RequestRefusedException endedException() {
    return RequestRefusedException.usage("Run " + id() + " has ended.");
  }

  public List<RunRecord.OutputFile> files() {
    requireEnded("its files are");
    return record.results().files();
  }

  public byte[] recording() throws IOException {
    if (!submission().realTime()) {
      throw RequestRefusedException.usage(
          "Only a real-time run has a recording: a logical one repeats by itself.");
    }
    requireEnded("its recording is");
    long size = folder.recording().toFile().length();
    if (size == 0) {
      throw RequestRefusedException.usage(
          "Run " + id() + " never started, so it has no recording.");
    }
    if (size > MAX_RECORDING_BYTES) {
      throw new RequestRefusedException(
          Reason.LIMIT,
          "The recording is over 128 MiB: ask the operator for runs/%s/recording.jsonl."
              .formatted(id()));
    }
    synchronized (this) {
      RecordingWriter.repairTruncated(folder.recording());
      return Files.readAllBytes(folder.recording());
    }
  }

  private void requireEnded(String what) {
    if (!hasEnded()) {
      throw RequestRefusedException.usage(
          "Run " + id() + " is under way; " + what + " ready when it has ended.");
    }
  }
}
