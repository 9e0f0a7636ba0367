package devsoa.client;

import devsoa.client.results.RunEvent;
import devsoa.client.results.RunStatus;
import devsoa.client.results.StructureInfo;
import devsoa.wsdl.v1.CancelRun;
import devsoa.wsdl.v1.GetRecording;
import devsoa.wsdl.v1.GetRun;
import devsoa.wsdl.v1.GetStructure;
import devsoa.wsdl.v1.Inject;
import devsoa.wsdl.v1.ListFiles;
import devsoa.wsdl.v1.PauseRun;
import devsoa.wsdl.v1.ReadFile;
import devsoa.wsdl.v1.ReadFileResponse;
import devsoa.wsdl.v1.ResumeRun;
import devsoa.wsdl.v1.SetWatch;
import devsoa.wsdl.v1.StepRun;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One run on a farm, live or past. Thread-safe; it blocks and throws as {@link FarmClient} does.
 */
public final class RemoteRun {

  /**
   * Hears of a run on the thread that follows it. While it is busy, at most one more page is
   * fetched.
   */
  public interface Listener {
    /** The next events, in order. */
    void events(List<RunEvent> events);

    /** How the run stands; told a few times a second while it lasts. */
    void status(RunStatus status);

    /** If not, it is told how the run stands only every few seconds, which spares the server. */
    default boolean showsProgress() {
      return true;
    }
  }

  /** A file that the model wrote on a server. */
  public record WrittenFile(String server, String path, long size) {}

  private static final int SMALL_PAGE_BYTES = 256 << 10;
  private static final int EAGER_PAGES = 5;
  private static final long GATHER_NANOS = 100_000_000;

  private final MainServiceConnection line;
  private final String id;

  RemoteRun(MainServiceConnection line, String id) {
    this.line = line;
    this.id = id;
  }

  public String id() {
    return id;
  }

  public RunStatus status() {
    GetRun request = new GetRun();
    request.setRunId(id);
    request.setOmitConsole(true);
    return SoapResponses.run(line.query(port -> port.getRun(request)));
  }

  /**
   * Passes on every event from the run's beginning, and returns its report once it has ended. A
   * dropped connection loses and repeats nothing. Interrupt the thread to stop following.
   */
  public RunStatus follow(Listener listener) {
    StatusPoller<RunStatus> polling =
        new StatusPoller<>(this::status, listener::status, listener.showsProgress());
    double wait =
        listener.showsProgress() ? StatusPoller.WAIT_SECONDS : StatusPoller.UNWATCHED_WAIT_SECONDS;
    Future<EventPage> coming = fetchAfter(EventPage.BEFORE_THE_FIRST, wait);
    long smallPages = 0;
    try {
      while (true) {
        EventPage page = line.awaitResult(coming);
        smallPages =
            page.lines().length > 0 && page.lines().length < SMALL_PAGE_BYTES ? smallPages + 1 : 0;
        boolean trickling = smallPages > EAGER_PAGES;
        if (!page.done() && !trickling) {
          coming = fetchAfter(page, wait);
        }
        List<RunEvent> events = EventLineParser.parse(page.lines(), line.server().toString());
        if (!page.done() && events.stream().anyMatch(RunEvent.Status.class::isInstance)) {
          // A run that has been set up has its placement, which matters if the server is lost next.
          polling.pollNow();
        }
        if (!events.isEmpty()) {
          listener.events(events);
        }
        if (page.done()) {
          return status();
        }
        polling.pollIfDue();
        if (trickling) {
          // A request for each line would take more of the server's time than the run does.
          LockSupport.parkNanos(GATHER_NANOS);
          coming = fetchAfter(page, wait);
        }
      }
    } finally {
      coming.cancel(true);
    }
  }

  private Future<EventPage> fetchAfter(EventPage page, double waitSeconds) {
    return line.queryAsync(port -> page.next(id, waitSeconds, port, line.envelopes()));
  }

  /** Stops the run on every server, and returns when it has stopped. */
  public RunStatus cancel() {
    CancelRun request = new CancelRun();
    request.setRunId(id);
    return SoapResponses.run(line.callIdempotent(port -> port.cancelRun(request)));
  }

  public RunStatus pause() {
    PauseRun request = new PauseRun();
    request.setRunId(id);
    return SoapResponses.run(line.callIdempotent(port -> port.pauseRun(request)));
  }

  public RunStatus resume() {
    ResumeRun request = new ResumeRun();
    request.setRunId(id);
    return SoapResponses.run(line.callIdempotent(port -> port.resumeRun(request)));
  }

  /** Takes a paused run in logical time some iterations further. */
  public RunStatus step(long iterations) {
    StepRun request = new StepRun();
    request.setRunId(id);
    request.setIterations(iterations);
    return SoapResponses.run(line.callOnce(port -> port.stepRun(request)));
  }

  /** Turns {@link RunEvent.State} events on or off. */
  public void watch(boolean on) {
    SetWatch request = new SetWatch();
    request.setRunId(id);
    request.setWatch(on);
    line.callIdempotent(port -> port.setWatch(request));
  }

  /** Puts an entity named {@code value} on an input port of the root, now. */
  public void inject(String port, String value) {
    inject("", port, value, null);
  }

  /**
   * Puts an entity named {@code value} on an input port.
   *
   * @param component a path below the root; empty for the root
   * @param time a model time that the run has not passed; null for now
   */
  public void inject(String component, String port, String value, @Nullable Double time) {
    Inject request = new Inject();
    request.setRunId(id);
    request.setComponent(component.isEmpty() ? null : component);
    request.setPort(port);
    request.setValue(value);
    request.setTime(time);
    line.callOnce(service -> service.inject(request));
  }

  /** The structure as it is now, or as the run left it. */
  public StructureInfo structure() {
    GetStructure request = new GetStructure();
    request.setRunId(id);
    return SoapResponses.structure(line.callIdempotent(port -> port.getStructure(request)));
  }

  /** What a real-time run took from outside, for {@link Setting#REPLAY}. */
  public byte[] recording() {
    GetRecording request = new GetRecording();
    request.setRunId(id);
    return line.callIdempotent(port -> port.getRecording(request)).getRecording();
  }

  /** The files that the model wrote, once the run has ended. */
  public List<WrittenFile> files() {
    ListFiles request = new ListFiles();
    request.setRunId(id);
    return line.query(port -> port.listFiles(request)).getFiles().stream()
        .map(file -> new WrittenFile(file.getServer(), file.getPath(), file.getSize()))
        .toList();
  }

  public void download(WrittenFile file, OutputStream out) throws IOException {
    ReadFile request = new ReadFile();
    request.setRunId(id);
    request.setServer(file.server());
    request.setPath(file.path());
    request.setOffset(0L);
    ReadFileResponse part;
    do {
      part = line.query(port -> port.readFile(request));
      out.write(part.getContent());
      request.setOffset(request.getOffset() + part.getContent().length);
    } while (!part.isDone());
  }
}
