package devsoa.main.runs;

import devsoa.main.coordination.RunController;
import devsoa.main.coordination.RunListener;
import devsoa.main.coordination.RunOutcome;
import devsoa.main.coordination.RunProgress;
import devsoa.main.drivers.DriverFactory;
import devsoa.main.drivers.PortDriver;
import devsoa.main.recording.RecordingWriter;
import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RunFailure;
import devsoa.main.requests.RunSpec;
import devsoa.main.threads.CompletionCallbacks;
import devsoa.protocol.DriverSpec;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Injection;
import devsoa.protocol.Reply;
import devsoa.protocol.Value;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.workers.WrittenFile;
import devsoa.uploads.CompileDiagnostic;
import devsoa.uploads.CompileResult;
import devsoa.uploads.RootModel;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A run from leaving the queue to its end: it is compiled, coordinated and joined to its drivers,
 * and what it yields is kept. One thread calls {@link #perform}; any other may look and steer.
 */
final class RunExecution implements RunListener, PortDriver.Host {
  /** A cell space may have a million top-level components, and every getRun would carry them. */
  private static final int MOST_PLACES = 10_000;

  private final RunSpec order;
  private final RunFolder folder;
  private final RunOutputWriter journal;
  private final ModelDeployer models;
  private final DriverFactory kinds;
  private final List<PortDriver> drivers = new CopyOnWriteArrayList<>();
  private final List<RunRecord.OutputFile> files = new CopyOnWriteArrayList<>();

  /** Completes when the model has compiled, or empty when it will not. */
  private final CompletableFuture<Optional<RunController>> coordination = new CompletableFuture<>();

  private final CompletableFuture<Void> cancelled = new CompletableFuture<>();
  private volatile RunRecord.Submission asked;
  private volatile Reply.@Nullable Built built;
  private volatile long began = System.nanoTime();
  private volatile RunRecord.Seconds seconds = new RunRecord.Seconds(0, 0, 0);
  private volatile List<RunRecord.ComponentPlacement> placement = List.of();
  private volatile boolean started;

  RunExecution(
      RunRecord.Submission asked,
      RunSpec order,
      RunFolder folder,
      RunOutputWriter journal,
      ModelDeployer models,
      DriverFactory kinds) {
    this.asked = asked;
    this.order = order;
    this.folder = folder;
    this.journal = journal;
    this.models = models;
    this.kinds = kinds;
  }

  /** Carries the run out, and gives its final record whatever happens. */
  RunRecord perform() {
    LifecycleState state;
    RunFailure problem;
    try {
      RunOutcome outcome = compileAndRun();
      problem = outcome.failure().map(RunFailure::of).orElse(null);
      state =
          problem != null
              ? LifecycleState.FAILED
              : outcome.cancelled() ? LifecycleState.CANCELLED : LifecycleState.FINISHED;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      problem = RunFailure.of(e);
      state = LifecycleState.FAILED;
    }
    coordination.complete(Optional.empty());
    Optional<RunProgress> end = coordination.join().map(RunController::progress);
    for (PortDriver driver : drivers) {
      driver.close();
      driver.problemSummary().ifPresent(journal::addReportWarning);
    }
    if (started && order.options().realTime()) {
      endRecording(state, end.orElseThrow());
    }
    List<String> notes = new ArrayList<>(order.notes());
    Reply.Built root = built;
    if (root != null && root.placement().size() > MOST_PLACES) {
      notes.add(
          "The report lists the placement of the first %d of %d components."
              .formatted(MOST_PLACES, root.placement().size()));
    }
    if (state == LifecycleState.FINISHED && root != null && order.options().drivers().isEmpty()) {
      EmptyRunHints.of(order, root, end.orElseThrow(), journal).ifPresent(notes::add);
    }
    return new RunRecord(
        asked, state, System.currentTimeMillis(), results(end, notes), problem, null);
  }

  private RunOutcome compileAndRun() throws IOException {
    journal.writeTextEvent("status", LifecycleState.STARTING.label());
    CompileResult compilation = models.compile(order);
    seconds = new RunRecord.Seconds(lap(), 0, 0);
    RootModel root = compilation.requireBuild().root();
    asked = asked.withRoot(root.name());
    journal.writeEvents(
        compilation.diagnostics().stream()
            .map(CompileDiagnostic::format)
            .<Event>map(
                text -> new Event.Warning(EventStamp.SETUP, text.replaceFirst("warning: ", "")))
            .toList());
    if (order.options().realTime()) {
      journal.writeRecordingLine(RecordingWriter.header(order, root.name()));
    }
    RunController run = models.newController(asked.id(), order, root, this);
    coordination.complete(Optional.of(run));
    CompletionCallbacks.whenDone(cancelled, run::cancel);
    RunOutcome outcome = run.run();
    seconds =
        new RunRecord.Seconds(seconds.compile(), outcome.setupSeconds(), outcome.simulateSeconds());
    if (outcome.structure().isPresent()) {
      folder.save(PlacedStructure.of(outcome.structure().get(), asked.servers()));
    }
    return outcome;
  }

  private double lap() {
    long now = System.nanoTime();
    double lap = (now - began) / 1e9;
    began = now;
    return lap;
  }

  private void endRecording(LifecycleState state, RunProgress end) {
    double until = order.options().until();
    try {
      journal.writeRecordingLine(
          RecordingWriter.end(
              state == LifecycleState.FINISHED && Double.isFinite(until)
                  ? until
                  : Math.max(0, end.time())));
    } catch (IOException e) {
      journal.addReportWarning("The recording is incomplete. " + RunFailure.of(e).message());
    }
  }

  @Override
  public void built(Reply.Built built) {
    placement =
        built.placement().stream()
            .limit(MOST_PLACES)
            .map(
                placed ->
                    new RunRecord.ComponentPlacement(
                        placed.component(), asked.servers().get(placed.server())))
            .toList();
    this.built = built;
  }

  @Override
  public void started() {
    try {
      for (DriverSpec spec : order.options().drivers()) {
        drivers.add(kinds.open(spec, this));
      }
      seconds = new RunRecord.Seconds(seconds.compile(), lap(), 0);
      started = true;
      journal.writeTextEvent("status", state().label());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void events(List<Event> events) {
    if (!drivers.isEmpty()) {
      events.forEach(this::send);
    }
    try {
      journal.writeEvents(events);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void send(Event event) {
    if (event instanceof Event.TappedOutput tapped) {
      String below = tapped.component().substring(rootName().length()).replaceFirst("^/", "");
      drivers.forEach(driver -> driver.sendOutput(below, tapped.port(), tapped.value()));
    }
  }

  private String rootName() {
    Reply.Built root = built;
    return root == null ? "" : root.rootName();
  }

  @Override
  public void files(int server, List<WrittenFile> written, Partition share) {
    try {
      for (WrittenFile file : written) {
        int index = files.size();
        try (OutputStream out = folder.write(index)) {
          share.copy(file.path(), out);
        }
        files.add(
            new RunRecord.OutputFile(
                asked.servers().get(server), file.path(), folder.sizeOfWritten(index)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void inject(String component, String port, String value) {
    try {
      inject(
          coordination.join().orElseThrow(),
          new Injection(Optional.empty(), component, port, Value.named(value)));
    } catch (IOException | RuntimeException e) {
      throw RunFailure.asRefusal(e);
    }
  }

  void inject(RunController run, Injection injection) throws IOException {
    Optional<Double> time = run.inject(injection);
    if (!order.options().realTime()) {
      String path =
          rootName() + (injection.component().isEmpty() ? "" : "/" + injection.component());
      double at =
          time.orElseGet(() -> Math.max(run.progress().time(), injection.time().orElse(0.0)));
      journal.writeInput(at, path, injection.port(), injection.value().text());
    }
  }

  @Override
  public void warn(String text) {
    try {
      journal.writeTextEvent("warning", text);
    } catch (IOException e) {
      LoggerFactory.getLogger(RunExecution.class)
          .warn("Run {}: {} ({})", asked.id(), text, e.toString());
    }
  }

  /** Tells those who follow the events that the run was paused or resumed. */
  void announce() throws IOException {
    journal.writeTextEvent("status", state().label());
  }

  CompletableFuture<Optional<RunController>> coordination() {
    return coordination;
  }

  void cancel() {
    cancelled.complete(null);
  }

  LifecycleState state() {
    if (!started) {
      return LifecycleState.STARTING;
    }
    return coordination.join().orElseThrow().progress().paused()
        ? LifecycleState.PAUSED
        : LifecycleState.RUNNING;
  }

  /** The run as it stands, while it has not ended. */
  RunRecord now() {
    Optional<RunProgress> standing =
        coordination.getNow(Optional.empty()).map(RunController::progress);
    RunRecord.Waiting waiting =
        standing
            .filter(at -> !at.waitingFor().isEmpty())
            .map(at -> new RunRecord.Waiting(0, at.waitingFor(), at.waitingSeconds()))
            .orElse(null);
    return new RunRecord(asked, state(), null, results(standing, order.notes()), null, waiting);
  }

  private RunRecord.Results results(Optional<RunProgress> standing, List<String> notes) {
    RunRecord.Seconds spent = seconds;
    if (started && spent.simulate() == 0) {
      spent =
          new RunRecord.Seconds(spent.compile(), spent.setup(), (System.nanoTime() - began) / 1e9);
    }
    return new RunRecord.Results(
        standing.map(RunProgress::iterations).orElse(0L),
        standing.map(RunProgress::time).orElse(0.0),
        placement,
        spent,
        journal.warnings(),
        notes,
        standing
            .flatMap(RunProgress::realTime)
            .map(figures -> RealTimeReport.of(figures, asked.servers(), journal.incidents()))
            .orElse(null),
        List.copyOf(files));
  }
}
