package devsoa.client.results;

import devsoa.client.settings.ServerAssignment;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run as it stands, and its report once it has ended.
 *
 * @param iterations so far
 * @param endTime the model time reached so far
 * @param placement which server runs what
 * @param notes hints for the user, such as why nothing happened
 * @param realTime null for a run in logical time
 * @param failure null unless the run failed
 */
public record RunStatus(
    String runId,
    RunState state,
    long iterations,
    double endTime,
    List<ServerAssignment> placement,
    Seconds seconds,
    List<String> warnings,
    List<String> notes,
    @Nullable RealTimeReportInfo realTime,
    @Nullable FailureInfo failure,
    Origin origin,
    Waiting waiting) {

  /** Wall time by stage. */
  public record Seconds(double compile, double setup, double simulate) {}

  /**
   * What was asked for, and when.
   *
   * @param root empty until it is known
   * @param traced whether the run keeps a trace
   */
  public record Origin(
      String modelId,
      String packageName,
      String root,
      List<String> args,
      List<String> servers,
      Instant submitted,
      boolean traced) {}

  /**
   * What holds the run up.
   *
   * @param queuePosition from 1 while it is queued, otherwise 0
   * @param servers those whose answer the coordinator has awaited for {@code seconds}
   */
  public record Waiting(int queuePosition, List<String> servers, double seconds) {
    public static final Waiting NOTHING = new Waiting(0, List.of(), 0);
  }

  /** What a client knows of a run that no server has told it about. */
  public static RunStatus unknown(String runId) {
    Origin origin = new Origin("", "", "", List.of(), List.of(), Instant.now(), false);
    return new RunStatus(
        runId,
        RunState.STARTING,
        0,
        0,
        List.of(),
        new Seconds(0, 0, 0),
        List.of(),
        List.of(),
        null,
        null,
        origin,
        Waiting.NOTHING);
  }

  /** This run, ended for a reason that only the client knows, such as a lost coordinator. */
  public RunStatus endedAs(RunState end, @Nullable FailureInfo reason) {
    return new RunStatus(
        runId,
        end,
        iterations,
        endTime,
        placement,
        seconds,
        warnings,
        notes,
        realTime,
        reason,
        origin,
        Waiting.NOTHING);
  }

  /** This run, with what the client saw of compiling it before it started. */
  public RunStatus withCompilation(double compileSeconds, List<String> compileWarnings) {
    Seconds total =
        new Seconds(seconds.compile() + compileSeconds, seconds.setup(), seconds.simulate());
    List<String> all =
        Stream.concat(compileWarnings.stream(), warnings.stream()).distinct().toList();
    return new RunStatus(
        runId,
        state,
        iterations,
        endTime,
        placement,
        total,
        all,
        notes,
        realTime,
        failure,
        origin,
        waiting);
  }
}
