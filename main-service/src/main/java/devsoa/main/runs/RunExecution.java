package devsoa.main.runs;

import devsoa.main.checkpoints.CheckpointWriter;
import devsoa.main.coordination.InjectionReceipt;
import devsoa.main.coordination.RunController;
import devsoa.main.coordination.RunListener;
import devsoa.main.coordination.RunOutcome;
import devsoa.main.coordination.RunProgress;
import devsoa.main.drivers.DriverFactory;
import devsoa.main.drivers.LineProtocolDriver;
import devsoa.main.history.Checkpoint;
import devsoa.main.history.LiveInput;
import devsoa.main.history.OutputMark;
import devsoa.main.history.Position;
import devsoa.main.history.Recovery;
import devsoa.main.history.Resumption;
import devsoa.main.history.Snapshot;
import devsoa.main.recording.RecordingWriter;
import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RunFailure;
import devsoa.main.requests.RunLimits;
import devsoa.main.requests.RunSpec;
import devsoa.main.restart.JournalEntry;
import devsoa.main.restart.RunJournal;
import devsoa.main.runs.RunRecord.ComponentPlacement;
import devsoa.main.runs.RunRecord.OutputFile;
import devsoa.main.runs.RunRecord.Seconds;
import devsoa.main.threads.CompletionCallbacks;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Injection;
import devsoa.protocol.IoDriverSpec;
import devsoa.protocol.Reply;
import devsoa.protocol.Structure;
import devsoa.protocol.Value;
import devsoa.simulation.LoggedTasks;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.workers.WrittenFile;
import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileResult;
import devsoa.uploads.RootModel;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Executes one run after it has left the queue: compiles the model, runs the controller, opens the
 * drivers and stores the output. One thread calls {@link #execute}; any other thread may read the
 * status or control the run.
 */
final class RunExecution implements RunListener, LineProtocolDriver.Host {
  /** A cell space may have a million top-level components, and every getRun would carry them. */
  private static final int MAX_REPORTED_PLACEMENTS = 10_000;

  private final RunSpec spec;
  private final RunFolder folder;
  private final RunOutputWriter output;
  private final RunJournal journal;

  /** The time that the run took before a restart. */
  private final Seconds earlierSeconds;

  private final ModelDeployer models;
  private final DriverFactory driverFactory;
  private final List<LineProtocolDriver> drivers = new CopyOnWriteArrayList<>();
  private final List<OutputFile> files = new CopyOnWriteArrayList<>();
  private final List<Recovery> recoveries = new CopyOnWriteArrayList<>();

  /** Completes with the controller once the model has compiled, or empty if compilation fails. */
  private final CompletableFuture<Optional<RunController>> controller = new CompletableFuture<>();

  private volatile RunRecord.Submission submission;
  private volatile Reply.@Nullable Built built;
  private @Nullable Structure finalStructure;
  private volatile long stageStartNanos = System.nanoTime();
  private volatile Seconds seconds = new Seconds(0, 0, 0);
  private volatile List<ComponentPlacement> placement = List.of();
  private List<String> servers = List.of();
  private volatile boolean started;

  RunExecution(
      SubmittedRun run,
      RunSpec spec,
      ModelDeployer models,
      DriverFactory driverFactory,
      RunLimits limits) {
    this.spec = spec;
    this.models = models;
    this.driverFactory = driverFactory;
    submission = run.submission();
    folder = run.folder();
    journal = run.journal();
    output = new RunOutputWriter(run, spec.options(), limits);
    earlierSeconds = run.storedRecord().results().seconds();
    for (JournalEntry entry : journal.earlierEntries()) {
      if (entry instanceof JournalEntry.Recovered earlier) {
        recoveries.add(earlier.recovery());
      }
    }
  }

  /** Executes the run, and returns its final record even if the run fails. */
  RunRecord execute() {
    LifecycleState state;
    RunFailure failure;
    try {
      RunOutcome outcome = compileAndRun();
      failure = outcome.failure().map(RunFailure::of).orElse(null);
      state =
          failure != null
              ? LifecycleState.FAILED
              : outcome.cancelled() ? LifecycleState.CANCELLED : LifecycleState.FINISHED;
    } catch (Throwable e) {
      failure = RunFailure.of(e);
      state = LifecycleState.FAILED;
    } finally {
      controller.complete(Optional.empty());
      drivers.forEach(driver -> LoggedTasks.run(driver::close));
    }
    Optional<RunProgress> end =
        controller
            .join()
            .map(RunController::progress)
            .map(last -> output.refusedEvent().map(last::at).orElse(last));
    for (LineProtocolDriver driver : drivers) {
      driver.problemSummary().ifPresent(output::addReportWarning);
    }
    if (started && spec.options().realTime()) {
      endRecording(state, end.orElseThrow());
    }
    List<String> notes = new ArrayList<>(spec.notes());
    Reply.Built root = built;
    if (root != null && root.placement().size() > MAX_REPORTED_PLACEMENTS) {
      notes.add(
          "The report lists the placement of the first %d of %d components."
              .formatted(MAX_REPORTED_PLACEMENTS, root.placement().size()));
    }
    if (state == LifecycleState.FINISHED && spec.options().drivers().isEmpty()) {
      notes.addAll(EmptyRunHints.of(spec, finalStructure, end.orElseThrow(), output));
    }
    notes.addAll(output.repeatability().notes());
    output.close();
    return new RunRecord(
        submission, state, System.currentTimeMillis(), results(state, end, notes), failure, null);
  }

  private RunOutcome compileAndRun() throws IOException {
    journal.recordExecuting();
    output.writeTextEvent("status", LifecycleState.STARTING.label());
    spec.resumption().filter(Resumption::afterRestart).ifPresent(this::warnOfRestart);
    CompileResult compilation = models.compile(spec);
    seconds = new Seconds(endStage(), 0, 0);
    RootModel root = compilation.requireBuild().root();
    submission = submission.withRoot(root.name());
    output.writeEvents(
        compilation.diagnostics().stream()
            .map(CompileDiagnostic::format)
            .<Event>map(
                text -> new Event.Warning(EventStamp.SETUP, text.replaceFirst("warning: ", "")))
            .toList(),
        null);
    if (spec.options().realTime()) {
      output.writeRecordingLine(RecordingWriter.header(spec, root.name()));
    }
    RunController run =
        models.newController(submission.id(), spec, root, this, Optional.of(folder.path()));
    controller.complete(Optional.of(run));
    RunOutcome outcome = run.run();
    journal.requireNotSuspended();
    outcome.checkpoint().ifPresent(this::saveFinalCheckpoint);
    seconds = new Seconds(seconds.compile(), outcome.setupSeconds(), outcome.simulateSeconds());
    finalStructure = outcome.structure().orElse(null);
    if (finalStructure != null) {
      folder.save(PlacedStructure.of(finalStructure, servers));
    }
    return outcome;
  }

  private void warnOfRestart(Resumption from) {
    String text =
        "The coordinating server restarted, and the run went on from iteration %d."
            .formatted(from.checkpoint().history().position().iteration());
    events(List.of(new Event.Warning(EventStamp.SETUP, text)));
  }

  /** A failure is a warning, and leaves the run's result as it is. */
  private void saveFinalCheckpoint(Checkpoint checkpoint) {
    try {
      checkpointWriter().write(checkpoint, folder.checkpoint());
    } catch (IOException | RuntimeException e) {
      output.addReportWarning(SubmittedRun.NOT_SAVED + RunFailure.of(e).message());
    }
  }

  /** May be called once the model has compiled. */
  CheckpointWriter checkpointWriter() {
    return new CheckpointWriter(
        spec, Objects.requireNonNull(submission.root()), models.read(spec.user(), spec.modelId()));
  }

  /** Returns the seconds since the previous stage ended, and starts timing the next stage. */
  private double endStage() {
    long now = System.nanoTime();
    double elapsed = (now - stageStartNanos) / 1e9;
    stageStartNanos = now;
    return elapsed;
  }

  private void endRecording(LifecycleState state, RunProgress end) {
    double until = spec.options().until();
    boolean reachedLimit = state == LifecycleState.FINISHED && Double.isFinite(until);
    try {
      output.writeRecordingLine(
          RecordingWriter.end(reachedLimit ? until : Math.max(0, end.time())));
    } catch (IOException e) {
      output.addReportWarning("The recording is incomplete. " + RunFailure.of(e).message());
    }
  }

  @Override
  public void built(Reply.Built built, List<String> servers) {
    this.servers = servers;
    journal.recordServers(servers);
    files.clear();
    placement =
        built.placement().stream()
            .limit(MAX_REPORTED_PLACEMENTS)
            .map(
                placed ->
                    new ComponentPlacement(placed.component(), servers.get(placed.partition())))
            .toList();
    this.built = built;
  }

  @Override
  public void started() {
    try {
      for (IoDriverSpec driver : spec.options().drivers()) {
        drivers.add(driverFactory.open(driver, this));
      }
      seconds = new Seconds(seconds.compile(), endStage(), 0);
      started = true;
      writeStatusEvent();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void events(List<Event> events) {
    if (!drivers.isEmpty()) {
      events.forEach(this::sendToDrivers);
    }
    writeEvents(events, null);
  }

  @Override
  public void events(List<Event> events, OutputMark end) {
    writeEvents(events, end);
  }

  private void writeEvents(List<Event> events, @Nullable OutputMark end) {
    try {
      output.writeEvents(events, end);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void sendToDrivers(Event event) {
    if (event instanceof Event.TappedOutput tapped) {
      drivers.forEach(
          driver -> driver.sendOutput(tapped.component(), tapped.port(), tapped.value()));
    }
  }

  @Override
  public void files(String server, List<WrittenFile> written, Partition source) {
    try {
      for (WrittenFile file : written) {
        File copy = folder.outputFile(files.size());
        try (OutputStream out = new FileOutputStream(copy)) {
          source.copy(file.path(), out);
        }
        files.add(new OutputFile(server, file.path(), copy.length()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public CompletableFuture<?> inject(String component, String port, String value) {
    controller.join().ifPresent(RunController::awaitRoomForInput);
    var injection = new Injection(Optional.empty(), component, port, Value.named(value));
    return controller.join().orElseThrow().inject(injection);
  }

  @Override
  public void injected(Injection injection, InjectionReceipt receipt) {
    if (!spec.options().realTime()) {
      try {
        output.writeInput(
            receipt.time(), receipt.component(), receipt.port(), injection.value().text());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void recovered(Recovery recovery) {
    recoveries.add(recovery);
    journal.recordRecovery(recovery);
  }

  @Override
  public void reached(Position position) {
    journal.recordPosition(position);
  }

  @Override
  public void inputLogged(LiveInput input) {
    journal.recordInput(input);
  }

  @Override
  public boolean storesSnapshots() {
    return journal.isActive();
  }

  @Override
  public void snapshotTaken(Snapshot snapshot) {
    journal.recordSnapshot(snapshot);
  }

  @Override
  public void notice(String text) {
    writeText("progress", text);
  }

  @Override
  public void warn(String text) {
    writeText("warning", text);
  }

  private void writeText(String kind, String text) {
    try {
      output.writeTextEvent(kind, text);
    } catch (IOException e) {
      LoggerFactory.getLogger(RunExecution.class)
          .warn("Run {}: {} ({})", submission.id(), text, e.toString());
    }
  }

  /** Adds the run's current state to the event log. */
  void writeStatusEvent() throws IOException {
    output.writeTextEvent("status", state().label());
  }

  CompletableFuture<Optional<RunController>> controller() {
    return controller;
  }

  /** Takes effect now, or as soon as the model has compiled. */
  void cancel() {
    CompletionCallbacks.whenDone(
        controller, () -> controller.join().ifPresent(RunController::cancel));
  }

  LifecycleState state() {
    if (!started) {
      return LifecycleState.STARTING;
    }
    return controller.join().orElseThrow().progress().paused()
        ? LifecycleState.PAUSED
        : LifecycleState.RUNNING;
  }

  /** The record of a run that has not ended. */
  RunRecord currentRecord() {
    Optional<RunProgress> progress =
        controller.getNow(Optional.empty()).map(RunController::progress);
    RunRecord.Waiting waiting =
        progress
            .filter(at -> at.recovering() || !at.waitingFor().isEmpty())
            .map(
                at ->
                    new RunRecord.Waiting(0, at.waitingFor(), at.waitingSeconds(), at.recovering()))
            .orElse(null);
    return new RunRecord(
        submission, state(), null, results(state(), progress, spec.notes()), null, waiting);
  }

  private RunRecord.Results results(
      LifecycleState state, Optional<RunProgress> progress, List<String> notes) {
    Seconds spent = seconds;
    if (started && spent.simulate() == 0) {
      spent =
          new Seconds(spent.compile(), spent.setup(), (System.nanoTime() - stageStartNanos) / 1e9);
    }
    return new RunRecord.Results(
        progress.map(RunProgress::iterations).orElse(0L),
        progress.map(RunProgress::time).orElse(0.0),
        placement,
        spent.plus(earlierSeconds),
        output.warnings(),
        notes,
        progress
            .flatMap(RunProgress::realTime)
            .map(timing -> RealTimeReport.of(timing, submission.servers(), output.incidents()))
            .orElse(null),
        List.copyOf(files),
        output.repeatability().reportedSeed(state == LifecycleState.FINISHED),
        List.copyOf(recoveries));
  }
}
