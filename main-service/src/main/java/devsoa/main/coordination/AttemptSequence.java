package devsoa.main.coordination;

import devsoa.engine.message.Tag;
import devsoa.main.history.Checkpoint;
import devsoa.main.history.Position;
import devsoa.main.history.Recovery;
import devsoa.main.history.Resumption;
import devsoa.main.history.Snapshot;
import devsoa.protocol.Failure;
import devsoa.protocol.Reply;
import devsoa.simulation.partitions.PartitionSpec;
import devsoa.wsdl.ServerAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Holds a run's current attempt, and replaces it when a server is lost or components move. Only the
 * run's thread changes it.
 */
final class AttemptSequence {
  private final RunAttempt.Shared shared;
  private final RunPlan plan;
  private final RunListener listener;
  private final boolean afterRestart;
  private final List<RunAttempt> replaced = new ArrayList<>();
  private volatile RunAttempt current;
  private volatile @Nullable Loss loss;
  private volatile boolean watching;
  private boolean isFirst = true;

  /** True from a restart of the coordinator until the run is back where it was. */
  private volatile boolean restarting;

  /** The servers lost since the run last went on, and when and how the first loss was seen. */
  private record Loss(List<String> servers, String message, long nanos) {}

  AttemptSequence(RunAttempt.Shared shared, RunPlan plan) {
    this.shared = shared;
    this.plan = plan;
    listener = shared.listener();
    watching = plan.options().watch();
    afterRestart = plan.spec().resumption().filter(Resumption::afterRestart).isPresent();
    ServerLayout layout = ServerLayout.of(plan.spec());
    Optional<Checkpoint> from = plan.spec().resumption().map(Resumption::checkpoint);
    boolean placed =
        from.flatMap(Checkpoint::snapshot).filter(s -> !s.servers().isEmpty()).isPresent();
    restarting = afterRestart && !from.orElseThrow().history().position().equals(Position.START);
    current =
        afterRestart
            ? newAttempt(placed ? layout.afterSnapshot() : layout)
            : new RunAttempt(shared, plan, layout);
  }

  RunAttempt current() {
    return current;
  }

  /** Whether the servers or the placement may differ from those that the request gives. */
  boolean hasContinued() {
    return !isFirst || plan.spec().resumption().isPresent();
  }

  boolean isRecovering() {
    return loss != null || restarting;
  }

  void setWatching(boolean on) {
    current.setWatching(on);
    watching = on;
  }

  /** Loads the current attempt, and brings it to where the run was. */
  void start() {
    listener.built(current.load(), current.layout().names());
    Optional<Checkpoint> from =
        Optional.ofNullable(shared.tracker()).map(CheckpointTracker::checkpoint);
    // A run that was still queued when its server restarted has nothing to continue.
    if ((afterRestart && isFirst) ? restarting : hasContinued()) {
      from.map(AttemptSequence::describe).ifPresent(listener::notice);
    }
    current.prepare(watching);
    restarting = false;
    Loss recovered = loss;
    if (recovered != null) {
      Position position = from.orElseThrow().history().position();
      listener.recovered(
          new Recovery(
              recovered.servers(),
              position.iteration(),
              position.time(),
              snapshotPosition(from.orElseThrow()).iteration(),
              (System.nanoTime() - recovered.nanos()) / 1e9,
              current.layout().names()));
      loss = null;
    }
  }

  /**
   * If the failure is the loss of servers that the run can do without, makes a new attempt on the
   * others the current one, and returns true. The caller must {@link #start} it.
   */
  boolean recoverFrom(Failure failure) {
    RunAttempt failed = current;
    List<ServerAddress> lost = failed.lostServers();
    // A server that the user names must be there when the run begins.
    boolean hasBegun = !isFirst || afterRestart || failed.openedAllPartitions();
    boolean blamesFarm = failure.blame() == Failure.Blame.FARM;
    if (shared.tracker() == null
        || plan.options().failOnServerLoss()
        || shared.controls().isCancelled()
        || lost.isEmpty()
        || !(blamesFarm && hasBegun)) {
      return false;
    }
    Loss earlier = loss;
    List<String> names = new ArrayList<>(earlier == null ? List.of() : earlier.servers());
    lost.forEach(server -> names.add(server.toString()));
    loss =
        earlier == null
            ? new Loss(names, failure.message(), System.nanoTime())
            : new Loss(names, earlier.message(), earlier.nanos());
    failed.saveAfterStop();
    replaceWith(newAttempt(failed.layout().without(lost)));
    closeReplaced();
    int left = current.layout().servers().size();
    current
        .merger()
        .warn(
            "%s The run goes on with the %s left."
                .formatted(
                    failure.message(), left == 1 ? "server that is" : left + " servers that are"));
    current.merger().releaseAll();
    return true;
  }

  /**
   * A failure during a recovery fails the run as the loss would have, and says why. A model's
   * failure in a step that the run had not completed is left as it is.
   */
  RunStoppedException explain(RunStoppedException stopped) {
    Loss unrecovered = loss;
    CheckpointTracker tracker = shared.tracker();
    if (unrecovered == null || tracker == null || stopped.failure().isEmpty()) {
      return stopped;
    }
    Failure failure = stopped.failure().get();
    Tag lostAt = tracker.position().tag();
    return failure.blame() == Failure.Blame.MODEL
            && failure.at().filter(at -> !at.tag().isBefore(lostAt)).isPresent()
        ? stopped
        : new RunStoppedException(
            Failure.Blame.FARM,
            unrecovered.message() + " The run could not recover. " + stopped.getMessage());
  }

  /**
   * Continues the run with another layout. Must be called between steps. The old attempt is kept
   * until the new one is at the same position, so that a refusal leaves the run as it was.
   *
   * @throws RunStoppedException a usage error, if the new attempt fails
   */
  void relocate(UnaryOperator<ServerLayout> change) {
    current.saveBetweenSteps();
    RunAttempt next = newAttempt(change.apply(current.layout()));
    boolean succeeded = false;
    try {
      Reply.Built built = next.load();
      Optional.ofNullable(shared.tracker())
          .map(CheckpointTracker::checkpoint)
          .filter(from -> !isAtSnapshot(from))
          .ifPresent(from -> listener.notice(describe(from)));
      next.prepare(watching);
      listener.built(built, next.layout().names());
      succeeded = true;
    } catch (RunStoppedException e) {
      throw e.failure().isEmpty()
          ? e
          : new RunStoppedException(Failure.Blame.USAGE, String.valueOf(e.getMessage()));
    } finally {
      if (!succeeded) {
        next.discard();
        next.close();
      }
    }
    current.interrupt();
    replaceWith(next);
  }

  /** Frees the attempts that are no longer current. None of them may be simulating. */
  void closeReplaced() {
    for (RunAttempt attempt : replaced) {
      attempt.discard();
      attempt.close();
    }
    replaced.clear();
  }

  void close() {
    replaced.forEach(RunAttempt::close);
    current.close();
  }

  private void replaceWith(RunAttempt next) {
    replaced.add(current);
    current = next;
    isFirst = false;
  }

  private RunAttempt newAttempt(ServerLayout layout) {
    String id = PartitionSpec.newAttemptId(plan.runId());
    RunPlan next = new RunPlan(id, plan.spec().withServers(layout.servers()), plan.root());
    return new RunAttempt(shared, next, layout);
  }

  private static Position snapshotPosition(Checkpoint from) {
    return from.snapshot().map(Snapshot::position).orElse(Position.START);
  }

  private static boolean isAtSnapshot(Checkpoint from) {
    return from.snapshot().isPresent() && snapshotPosition(from).equals(from.history().position());
  }

  /** The progress line for an attempt that continues from a checkpoint. */
  private static String describe(Checkpoint from) {
    Position position = from.history().position();
    if (isAtSnapshot(from)) {
      return "Going on from the snapshot at iteration %d, time %s."
          .formatted(position.iteration(), position.time());
    }
    return "Running again from %s up to iteration %d%s."
        .formatted(
            from.snapshot().isEmpty()
                ? "the start"
                : "the snapshot at iteration " + snapshotPosition(from).iteration(),
            position.iteration(),
            from.whyNoSnapshot().isEmpty() ? "" : ", since " + from.whyNoSnapshot());
  }
}
