package devsoa.client;

import devsoa.client.results.CheckpointInfo;
import devsoa.client.results.InjectionResult;
import devsoa.client.results.RunEvent;
import devsoa.client.results.RunStatus;
import devsoa.client.results.StructureInfo;
import devsoa.client.settings.ServerAssignment;
import devsoa.client.settings.Setting;
import devsoa.common.DevsoaException;
import devsoa.wsdl.v1.CancelRun;
import devsoa.wsdl.v1.GetRecording;
import devsoa.wsdl.v1.GetRun;
import devsoa.wsdl.v1.GetStructure;
import devsoa.wsdl.v1.Inject;
import devsoa.wsdl.v1.InjectResponse;
import devsoa.wsdl.v1.ListFiles;
import devsoa.wsdl.v1.MoveComponent;
import devsoa.wsdl.v1.PauseRun;
import devsoa.wsdl.v1.ReadFile;
import devsoa.wsdl.v1.ReadFileResponse;
import devsoa.wsdl.v1.ResumeRun;
import devsoa.wsdl.v1.SetWatch;
import devsoa.wsdl.v1.StepRun;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One live or past run on a farm. Thread-safe; blocks and throws as {@link FarmClient} does. */
public final class RemoteRun {

  /**
   * Receives a run's events and status, on the thread that calls {@link #follow}. While the
   * listener is busy, at most one more page of events is fetched.
   */
  public interface Listener {
    /** The next events, in order. */
    void events(List<RunEvent> events);

    /** Called a few times a second until the run ends. */
    void status(RunStatus status);

    /** If false, {@link #status} is called only every few seconds, which loads the server less. */
    default boolean showsProgress() {
      return true;
    }
  }

  /** A file that the model wrote on a server. */
  public record WrittenFile(String server, String path, long size) {}

  private final MainServiceConnection connection;
  private final String id;
  private volatile boolean failedToCancel;
  private volatile boolean restartable;

  RemoteRun(MainServiceConnection connection, String id) {
    this.connection = connection;
    this.id = id;
  }

  public String id() {
    return id;
  }

  public RunStatus status() {
    GetRun request = new GetRun();
    request.setRunId(id);
    request.setOmitConsole(true);
    return SoapResponses.run(connection.query(port -> port.getRun(request)));
  }

  /**
   * Passes on every event from the run's beginning, and returns its report once it has ended. A
   * dropped connection loses and repeats nothing. Nor does a restart of the coordinator, which is
   * waited for as long as {@link UserEnvironment#restartWait} says, with one {@link
   * RunEvent.Progress}. Interrupt the thread to stop following.
   */
  public RunStatus follow(Listener listener) {
    return new RunEventReader(connection, this, listener).readToEnd();
  }

  /** Stops the run on every server, and returns when it has stopped. */
  public RunStatus cancel() {
    CancelRun request = new CancelRun();
    request.setRunId(id);
    try {
      return SoapResponses.run(connection.callIdempotent(port -> port.cancelRun(request)));
    } catch (DevsoaException e) {
      failedToCancel = true;
      if (!awaitsRestart(e)) {
        throw e;
      }
      String advice =
          " The run goes on when the server is back: stop it then with `devsoa runs cancel "
              + id
              + "`.";
      throw new DevsoaException(e.kind(), e.getMessage() + advice, e);
    }
  }

  /** Records that the server would continue this run after a restart. */
  void markRestartable() {
    restartable = true;
  }

  /** Whether a call failed because the server is down, and the run will go on when it is back. */
  boolean awaitsRestart(DevsoaException failure) {
    return restartable && MainServiceConnection.isOutage(failure);
  }

  boolean hasFailedToCancel() {
    return failedToCancel;
  }

  public RunStatus pause() {
    PauseRun request = new PauseRun();
    request.setRunId(id);
    return SoapResponses.run(connection.callIdempotent(port -> port.pauseRun(request)));
  }

  public RunStatus resume() {
    ResumeRun request = new ResumeRun();
    request.setRunId(id);
    return SoapResponses.run(connection.callIdempotent(port -> port.resumeRun(request)));
  }

  /** Advances a paused run in logical time by this many iterations. */
  public RunStatus step(long iterations) {
    StepRun request = new StepRun();
    request.setRunId(id);
    request.setIterations(iterations);
    return SoapResponses.run(connection.callOnce(port -> port.stepRun(request)));
  }

  /** Turns {@link RunEvent.State} events on or off. */
  public void watch(boolean on) {
    SetWatch request = new SetWatch();
    request.setRunId(id);
    request.setWatch(on);
    connection.callIdempotent(port -> port.setWatch(request));
  }

  /**
   * Puts an entity named {@code value} on an input port. Waits for a step that is under way.
   *
   * @param component a path below the root; empty for the root
   * @param time a model time; null, or a time that has passed, for now
   */
  public InjectionResult inject(
      String component, String port, String value, @Nullable Double time) {
    Inject request = new Inject();
    request.setRunId(id);
    request.setComponent(component.isEmpty() ? null : component);
    request.setPort(port);
    request.setValue(value);
    request.setTime(time);
    InjectResponse response = connection.callOnce(service -> service.inject(request));
    return new InjectionResult(
        Boolean.TRUE.equals(response.isDelivered())
            ? OptionalDouble.of(response.getTime())
            : OptionalDouble.empty(),
        List.copyOf(response.getWarnings()));
  }

  /**
   * Saves a live run in logical time between two steps, or fetches what an ended run saved under
   * {@link Setting#SAVE_AT_END}. The file is replaced atomically, so a failure keeps its content.
   */
  public CheckpointInfo saveCheckpoint(Path file) {
    return new CheckpointTransfer(connection).save(id, file);
  }

  /**
   * Moves a component of a live run in logical time, and returns when the run has gone on. The
   * server may also be a permitted one that the run did not have.
   */
  public RunStatus move(ServerAssignment target) {
    MoveComponent request = new MoveComponent();
    request.setRunId(id);
    request.setComponent(target.component());
    request.setServer(target.server());
    return SoapResponses.run(connection.callOnce(port -> port.moveComponent(request)));
  }

  /** The structure as it is now, or as the run left it. */
  public StructureInfo structure() {
    GetStructure request = new GetStructure();
    request.setRunId(id);
    return SoapResponses.structure(connection.callIdempotent(port -> port.getStructure(request)));
  }

  /** The recording of a real-time run's external inputs, from which the run can be replayed. */
  public byte[] recording() {
    GetRecording request = new GetRecording();
    request.setRunId(id);
    return connection.callIdempotent(port -> port.getRecording(request)).getRecording();
  }

  /** The files that the model wrote, once the run has ended. */
  public List<WrittenFile> files() {
    ListFiles request = new ListFiles();
    request.setRunId(id);
    return connection.query(port -> port.listFiles(request)).getFiles().stream()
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
      part = connection.query(port -> port.readFile(request));
      out.write(part.getContent());
      request.setOffset(request.getOffset() + part.getContent().length);
    } while (!part.isDone());
  }
}
