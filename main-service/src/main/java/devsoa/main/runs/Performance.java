package devsoa.main.runs;

import devsoa.main.coordination.Coordination;
import devsoa.main.coordination.Outcome;
import devsoa.main.coordination.RunListener;
import devsoa.main.coordination.Standing;
import devsoa.main.drivers.Driver;
import devsoa.main.drivers.Drivers;
import devsoa.main.recording.RecordingWriter;
import devsoa.main.recording.Replay;
import devsoa.main.requests.DriverSpec;
import devsoa.main.requests.Problem;
import devsoa.main.requests.RunOrder;
import devsoa.main.requests.State;
import devsoa.main.threads.Afterwards;
import devsoa.simulation.Share;
import devsoa.simulation.WrittenFile;
import devsoa.uploads.Compilation;
import devsoa.uploads.Diagnostic;
import devsoa.uploads.Root;
import devsoa.worker.protocol.Event;
import devsoa.worker.protocol.Injection;
import devsoa.worker.protocol.Reply;
import devsoa.worker.protocol.RunOptions;
import devsoa.worker.protocol.Stamp;
import devsoa.worker.protocol.Value;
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
final class Performance implements RunListener, Driver.Host {
  /** A cell space may have a million top-level components, and every getRun would carry them. */
  private static final int MOST_PLACES = 10_000;

  private final RunOrder order;
  private final RunFolder folder;
  private final Journal journal;
  private final Models models;
  private final Drivers kinds;
  private final List<Driver> drivers = new CopyOnWriteArrayList<>();
  private final List<RunRecord.KeptFile> files = new CopyOnWriteArrayList<>();

  /** Completes when the model has compiled, or empty when it will not. */
  private final CompletableFuture<Optional<Coordination>> coordination = new CompletableFuture<>();

  private final CompletableFuture<Void> cancelled = new CompletableFuture<>();
  private volatile RunRecord.Asked asked;
  private volatile Reply.@Nullable Built built;
  private volatile long began = System.nanoTime();
  private volatile RunRecord.Seconds seconds = new RunRecord.Seconds(0, 0, 0);
  private volatile List<RunRecord.Place> placement = List.of();
  private volatile boolean started;

  Performance(
      RunRecord.Asked asked,
      RunOrder order,
      RunFolder folder,
      Journal journal,
      Models models,
      Drivers kinds) {
    this.asked = asked;
    this.order = order;
    this.folder = folder;
    this.journal = journal;
    this.models = models;
    this.kinds = kinds;
  }

  /** Carries the run out, and gives its final record whatever happens. */
  RunRecord perform() {
    State state;
    Problem problem;
    try {
      Outcome outcome = compileAndRun();
      problem = outcome.failure().map(Problem::of).orElse(null);
      state =
          problem != null ? State.FAILED : outcome.cancelled() ? State.CANCELLED : State.FINISHED;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      problem = Problem.of(e);
      state = State.FAILED;
    }
    coordination.complete(Optional.empty());
    Optional<Standing> end = coordination.join().map(Coordination::standing);
    for (Driver driver : drivers) {
      driver.close();
      driver.summary().ifPresent(journal::list);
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
    if (state == State.FINISHED && root != null && order.drivers().isEmpty()) {
      Notes.of(order, root, end.orElseThrow(), journal).ifPresent(notes::add);
    }
    return new RunRecord(
        asked, state, System.currentTimeMillis(), results(end, notes), problem, null);
  }

  private Outcome compileAndRun() throws IOException {
    journal.tell("status", State.STARTING.word());
    Compilation compilation = models.compile(order);
    seconds = new RunRecord.Seconds(lap(), 0, 0);
    Root root = compilation.requireBuild().root();
    asked = asked.withRoot(root.name());
    journal.events(
        compilation.diagnostics().stream()
            .map(Diagnostic::format)
            .<Event>map(text -> new Event.Warning(Stamp.SETUP, text.replaceFirst("warning: ", "")))
            .toList());
    if (order.options().realTime()) {
      beginRecording(root);
    }
    Coordination run = models.coordinate(asked.id(), order, root, this);
    coordination.complete(Optional.of(run));
    Afterwards.run(cancelled, run::cancel);
    Outcome outcome = run.run();
    seconds =
        new RunRecord.Seconds(seconds.compile(), outcome.setupSeconds(), outcome.simulateSeconds());
    if (outcome.structure().isPresent()) {
      folder.save(Layout.of(outcome.structure().get(), asked.servers()));
    }
    return outcome;
  }

  private double lap() {
    long now = System.nanoTime();
    double lap = (now - began) / 1e9;
    began = now;
    return lap;
  }

  private void beginRecording(Root root) throws IOException {
    RunOptions options = order.options();
    journal.record(
        RecordingWriter.header(
            new Replay.Header(
                order.modelId(),
                root.name(),
                order.args(),
                options.seed(),
                options.dropLinkDelays(),
                options.realActivities())));
  }

  private void endRecording(State state, Standing end) {
    double until = order.options().until();
    try {
      journal.record(
          RecordingWriter.end(
              state == State.FINISHED && Double.isFinite(until) ? until : Math.max(0, end.time())));
    } catch (IOException e) {
      journal.list("The recording is incomplete. " + Problem.of(e).message());
    }
  }

  @Override
  public void built(Reply.Built built) {
    placement =
        built.placement().stream()
            .limit(MOST_PLACES)
            .map(
                placed ->
                    new RunRecord.Place(placed.component(), asked.servers().get(placed.server())))
            .toList();
    this.built = built;
  }

  @Override
  public void started() {
    try {
      for (DriverSpec spec : order.drivers()) {
        drivers.add(kinds.open(spec, this));
      }
      seconds = new RunRecord.Seconds(seconds.compile(), lap(), 0);
      started = true;
      journal.tell("status", state().word());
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
      journal.events(events);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void send(Event event) {
    if (event instanceof Event.Tapped tapped) {
      String below = tapped.component().substring(rootName().length()).replaceFirst("^/", "");
      drivers.forEach(driver -> driver.offer(below, tapped.port(), tapped.value()));
    }
  }

  private String rootName() {
    Reply.Built root = built;
    return root == null ? "" : root.rootName();
  }

  @Override
  public void files(int server, List<WrittenFile> written, Share share) {
    try {
      for (WrittenFile file : written) {
        int index = files.size();
        try (OutputStream out = folder.write(index)) {
          share.copy(file.path(), out);
        }
        files.add(
            new RunRecord.KeptFile(
                asked.servers().get(server), file.path(), folder.sizeOfWritten(index)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void input(String component, String port, String value) {
    try {
      inject(
          coordination.join().orElseThrow(),
          new Injection(Optional.empty(), component, port, Value.named(value)));
    } catch (IOException | RuntimeException e) {
      throw Problem.refusal(e);
    }
  }

  void inject(Coordination run, Injection injection) throws IOException {
    Optional<Double> time = run.inject(injection);
    if (!order.options().realTime()) {
      String path =
          rootName() + (injection.component().isEmpty() ? "" : "/" + injection.component());
      double at =
          time.orElseGet(() -> Math.max(run.standing().time(), injection.time().orElse(0.0)));
      journal.input(at, path, injection.port(), injection.value().text());
    }
  }

  @Override
  public void warn(String text) {
    try {
      journal.tell("warning", text);
    } catch (IOException e) {
      LoggerFactory.getLogger(Performance.class)
          .warn("Run {}: {} ({})", asked.id(), text, e.toString());
    }
  }

  /** Tells those who follow the events that the run was paused or resumed. */
  void announce() throws IOException {
    journal.tell("status", state().word());
  }

  CompletableFuture<Optional<Coordination>> coordination() {
    return coordination;
  }

  void cancel() {
    cancelled.complete(null);
  }

  State state() {
    if (!started) {
      return State.STARTING;
    }
    return coordination.join().orElseThrow().standing().paused() ? State.PAUSED : State.RUNNING;
  }

  /** The run as it stands, while it has not ended. */
  RunRecord now() {
    Optional<Standing> standing = coordination.getNow(Optional.empty()).map(Coordination::standing);
    RunRecord.Waiting waiting =
        standing
            .filter(at -> !at.waitingFor().isEmpty())
            .map(at -> new RunRecord.Waiting(0, at.waitingFor(), at.waitingSeconds()))
            .orElse(null);
    return new RunRecord(asked, state(), null, results(standing, order.notes()), null, waiting);
  }

  private RunRecord.Results results(Optional<Standing> standing, List<String> notes) {
    RunRecord.Seconds spent = seconds;
    if (started && spent.simulate() == 0) {
      spent =
          new RunRecord.Seconds(spent.compile(), spent.setup(), (System.nanoTime() - began) / 1e9);
    }
    return new RunRecord.Results(
        standing.map(Standing::iterations).orElse(0L),
        standing.map(Standing::time).orElse(0.0),
        placement,
        spent,
        journal.warnings(),
        notes,
        standing
            .flatMap(Standing::realTime)
            .map(figures -> RealTimeReport.of(figures, asked.servers(), journal.incidents()))
            .orElse(null),
        List.copyOf(files));
  }
}
