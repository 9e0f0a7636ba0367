package devsoa.client.results;

import static com.fasterxml.jackson.annotation.Nulls.AS_EMPTY;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import devsoa.client.settings.ServerAssignment;
import devsoa.common.DevsoaException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run's current status, which is its report once it has ended. Each component is filled from the
 * element of the XSD's {@code RunResult} that has its name, and is written to the {@code --report}
 * file under that name unless {@link JsonIgnoreProperties} lists it.
 *
 * @param error null unless the run failed
 * @param seed the seed that repeats the run; null until the run has started
 * @param iterations the number completed so far
 * @param endTime the model time reached so far
 * @param notes hints for the user, such as why nothing happened
 * @param realTime null for a run in logical time
 */
@JsonIgnoreProperties(
    value = {"failure", "progress"},
    allowSetters = true)
public record RunStatus(
    String runId,
    RunState state,
    @Nullable String error,
    @JsonUnwrapped Origin origin,
    @Nullable Long seed,
    long iterations,
    double endTime,
    List<ServerAssignment> placement,
    Seconds seconds,
    List<String> warnings,
    List<String> notes,
    List<RecoveryInfo> recoveries,
    @Nullable RealTimeReportInfo realTime,
    @JsonProperty("failure") DevsoaException.@Nullable Kind failureKind,
    @JsonProperty("progress") Waiting waiting) {

  public RunStatus {
    waiting = requireNonNullElse(waiting, Waiting.NOTHING);
  }

  /** The wall time spent in each stage of the run. */
  public record Seconds(double compile, double setup, double simulate) {}

  /**
   * What was submitted, when and by whom.
   *
   * @param root empty until it is known
   * @param traced whether the run keeps a trace
   * @param resumed whether the run was started from a checkpoint
   */
  @JsonIgnoreProperties(
      value = {"modelId", "packageName", "servers", "submitted", "traced", "resumed", "user"},
      allowSetters = true)
  public record Origin(
      String modelId,
      @JsonSetter(nulls = AS_EMPTY) String packageName,
      @JsonSetter(nulls = AS_EMPTY) String root,
      List<String> args,
      List<String> servers,
      Instant submitted,
      boolean traced,
      boolean resumed,
      @JsonSetter(nulls = AS_EMPTY) String user) {}

  /**
   * What the run is waiting for.
   *
   * @param queuePosition from 1 while the run is queued, otherwise 0
   * @param servers the servers whose reply the coordinator has awaited for {@code seconds}
   * @param recovering true from the loss of a server until the run is back where it was
   */
  public record Waiting(
      int queuePosition,
      @JsonAlias("waitingFor") List<String> servers,
      @JsonAlias("waitingSeconds") double seconds,
      boolean recovering) {
    static final Waiting NOTHING = new Waiting(0, List.of(), 0, false);
  }

  /** The status of a run that no server has reported on yet. */
  public static RunStatus unknown(String runId) {
    Origin origin = new Origin("", "", "", List.of(), List.of(), Instant.now(), false, false, "");
    return new RunStatus(
        runId,
        RunState.STARTING,
        null,
        origin,
        null,
        0,
        0,
        List.of(),
        new Seconds(0, 0, 0),
        List.of(),
        List.of(),
        List.of(),
        null,
        null,
        Waiting.NOTHING);
  }

  /** Null unless the run failed. */
  public @Nullable FailureInfo failure() {
    return FailureInfo.of(failureKind, error);
  }

  /**
   * Whether this ended run can have a checkpoint of its end. The server saves no run that never
   * started, or that its model or its request has failed.
   */
  public boolean canBeResumed() {
    return state == RunState.FINISHED
        || (seconds.simulate() > 0
            && (failureKind == null || failureKind == DevsoaException.Kind.FARM));
  }

  /** This run, ended for a reason that only the client knows, such as a lost coordinator. */
  public RunStatus endedAs(RunState end, @Nullable FailureInfo reason) {
    return new RunStatus(
        runId,
        end,
        reason == null ? null : reason.message(),
        origin,
        seed,
        iterations,
        endTime,
        placement,
        seconds,
        warnings,
        notes,
        recoveries,
        realTime,
        reason == null ? null : reason.kind(),
        Waiting.NOTHING);
  }

  /**
   * Adds the time and warnings of the compilation that the client requested before the run. These
   * warnings replace the run's own copies of the compilation's diagnostics.
   */
  public RunStatus withCompilation(
      double compileSeconds,
      List<String> compileWarnings,
      List<CompilationInfo.Diagnostic> diagnostics) {
    Seconds total =
        new Seconds(seconds.compile() + compileSeconds, seconds.setup(), seconds.simulate());
    Stream<String> others =
        warnings.stream().filter(text -> !CompilationInfo.includes(diagnostics, text));
    List<String> allWarnings = Stream.concat(compileWarnings.stream(), others).distinct().toList();
    return new RunStatus(
        runId,
        state,
        error,
        origin,
        seed,
        iterations,
        endTime,
        placement,
        total,
        allWarnings,
        notes,
        recoveries,
        realTime,
        failureKind,
        waiting);
  }
}
