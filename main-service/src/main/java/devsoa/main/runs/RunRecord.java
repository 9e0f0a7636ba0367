package devsoa.main.runs;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import devsoa.main.history.Recovery;
import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RunFailure;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.RunOptions;
import devsoa.protocol.RunOptions.PlacementStrategy;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run's status, which is its report once it has ended. The record is stored as {@code run.json},
 * so its JSON names are a released format.
 *
 * @param ended milliseconds since 1970
 * @param waiting present while the run is queued, while the coordinator waits for a server, and
 *     during a recovery
 */
public record RunRecord(
    @JsonProperty("asked") Submission submission,
    LifecycleState state,
    @Nullable Long ended,
    Results results,
    @JsonProperty("problem") @Nullable RunFailure failure,
    @Nullable Waiting waiting) {

  static RunRecord queued(Submission submission) {
    return new RunRecord(submission, LifecycleState.QUEUED, null, Results.NONE, null, null);
  }

  /** This record with its results so far, in the queue. */
  RunRecord inQueue(@Nullable Waiting place) {
    return new RunRecord(submission, LifecycleState.QUEUED, null, results, null, place);
  }

  /** This record with its results so far, ended now. */
  RunRecord endedAs(LifecycleState end, @Nullable RunFailure reason) {
    return new RunRecord(submission, end, System.currentTimeMillis(), results, reason, null);
  }

  RunRecord withWarning(String warning) {
    return with(appended(results.warnings, warning), results.notes);
  }

  RunRecord withNote(String note) {
    return with(results.warnings, appended(results.notes, note));
  }

  private static List<String> appended(List<String> texts, String last) {
    return Stream.concat(texts.stream(), Stream.of(last)).toList();
  }

  private RunRecord with(List<String> warnings, List<String> notes) {
    Results r = results;
    Results updated =
        new Results(
            r.iterations,
            r.endTime,
            r.placement,
            r.seconds,
            warnings,
            notes,
            r.realTime,
            r.files,
            r.seed,
            r.recoveries);
    return new RunRecord(submission, state, ended, updated, failure, waiting);
  }

  /**
   * The stored part of the request.
   *
   * @param submitted milliseconds since 1970
   * @param root the name that the user gave, until compilation has determined the root
   * @param assignments from a path below the root to an index in {@code servers}
   * @param resumed whether the run was started from a checkpoint
   */
  public record Submission(
      String id,
      String user,
      long submitted,
      String modelId,
      String packageName,
      @Nullable String root,
      List<String> args,
      List<String> servers,
      boolean traced,
      boolean realTime,
      boolean clustered,
      Map<String, Integer> assignments,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean resumed) {

    static Submission of(String id, RunSpec spec, String packageName) {
      RunOptions options = spec.options();
      return new Submission(
          id,
          spec.user(),
          System.currentTimeMillis(),
          spec.modelId(),
          packageName,
          spec.root(),
          spec.args(),
          spec.serverNames(),
          options.trace(),
          options.realTime(),
          options.placement() == PlacementStrategy.CLUSTERED,
          options.assignments(),
          spec.resumption().isPresent());
    }

    Submission withRoot(String root) {
      return new Submission(
          id,
          user,
          submitted,
          modelId,
          packageName,
          root,
          args,
          servers,
          traced,
          realTime,
          clustered,
          assignments,
          resumed);
    }

    /** A request that builds and places the model as this run did. */
    RunSpec placementSpec(@Nullable Long seed) {
      RunOptions.Builder options = new RunOptions.Builder();
      options.seed = seed == null ? 0 : seed;
      options.placement = clustered ? PlacementStrategy.CLUSTERED : PlacementStrategy.ROUND_ROBIN;
      options.assignments = assignments;
      List<ServerAddress> addresses = servers.stream().map(ServerAddress::parse).toList();
      return new RunSpec(user, modelId, root, args, addresses, options.build(), List.of());
    }
  }

  /**
   * The results so far. Each component fills the element of the XSD's {@code RunResult} that has
   * its name.
   *
   * @param seed null until the run has started
   */
  public record Results(
      long iterations,
      double endTime,
      List<ComponentPlacement> placement,
      Seconds seconds,
      List<String> warnings,
      List<String> notes,
      @Nullable RealTimeReport realTime,
      List<OutputFile> files,
      @Nullable Long seed,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Recovery> recoveries) {
    /** A stored record leaves out an empty list of recoveries. */
    public Results {
      recoveries = Objects.requireNonNullElse(recoveries, List.of());
    }

    public static final Results NONE =
        new Results(
            0,
            0,
            List.of(),
            new Seconds(0, 0, 0),
            List.of(),
            List.of(),
            null,
            List.of(),
            null,
            List.of());
  }

  /** Which server runs a component. */
  public record ComponentPlacement(String component, String server) {}

  /** The wall time spent in each stage of the run. */
  public record Seconds(double compile, double setup, double simulate) {
    Seconds plus(Seconds other) {
      return new Seconds(compile + other.compile, setup + other.setup, simulate + other.simulate);
    }
  }

  /** A file that the model wrote. Its copy is named by its position in the list. */
  public record OutputFile(String server, String path, long size) {}

  /**
   * What a run is waiting for.
   *
   * @param queuePosition from 1; 0 once the run has left the queue
   */
  public record Waiting(
      int queuePosition,
      @JsonProperty("whom") List<String> servers,
      double seconds,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean recovering) {}
}
