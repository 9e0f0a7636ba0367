package devsoa.main.runs;

import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RunFailure;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.RunOptions;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run as it stands, and as it is kept on disk.
 *
 * @param ended milliseconds since 1970
 * @param waiting present while it is queued, or while the coordinator waits for a server
 */
public record RunRecord(
    Submission asked,
    LifecycleState state,
    @Nullable Long ended,
    Results results,
    @Nullable RunFailure problem,
    @Nullable Waiting waiting) {

  RunRecord withWarning(String warning) {
    Results r = results;
    List<String> warnings = Stream.concat(r.warnings.stream(), Stream.of(warning)).toList();
    Results more =
        new Results(
            r.iterations,
            r.endTime,
            r.placement,
            r.seconds,
            warnings,
            r.notes,
            r.realTime,
            r.files);
    return new RunRecord(asked, state, ended, more, problem, waiting);
  }

  /**
   * What was asked for.
   *
   * @param submitted milliseconds since 1970
   * @param root as the user named it, until it has been compiled
   * @param assignments from a path below the root to a position in {@code servers}, from 0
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
      Map<String, Integer> assignments) {

    static Submission of(String id, RunSpec order, String packageName) {
      RunOptions options = order.options();
      return new Submission(
          id,
          order.user(),
          System.currentTimeMillis(),
          order.modelId(),
          packageName,
          order.root(),
          order.args(),
          order.serverNames(),
          options.trace(),
          options.realTime(),
          options.placement() == RunOptions.PlacementStrategy.CLUSTERED,
          options.assignments());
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
          assignments);
    }

    /** Enough of the order to build and place the model as this run did. */
    RunSpec placementOrder() {
      RunOptions.Builder options = new RunOptions.Builder();
      options.placement =
          clustered
              ? RunOptions.PlacementStrategy.CLUSTERED
              : RunOptions.PlacementStrategy.ROUND_ROBIN;
      options.assignments = assignments;
      List<ServerAddress> on = servers.stream().map(ServerAddress::parse).toList();
      return new RunSpec(user, modelId, root, args, on, options.build(), List.of());
    }
  }

  /** What has come of it so far. */
  public record Results(
      long iterations,
      double endTime,
      List<ComponentPlacement> placement,
      Seconds seconds,
      List<String> warnings,
      List<String> notes,
      @Nullable RealTimeReport realTime,
      List<OutputFile> files) {

    public static final Results NONE =
        new Results(0, 0, List.of(), new Seconds(0, 0, 0), List.of(), List.of(), null, List.of());
  }

  /** Which server runs a component. */
  public record ComponentPlacement(String component, String server) {}

  /** Wall time by stage. */
  public record Seconds(double compile, double setup, double simulate) {}

  /** A file that the model wrote. Its copy is named by its position in the list. */
  public record OutputFile(String server, String path, long size) {}

  /**
   * What holds a run up.
   *
   * @param queuePosition from 1; 0 once it has left the queue
   */
  public record Waiting(int queuePosition, List<String> whom, double seconds) {}
}
