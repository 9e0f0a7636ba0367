package devsoa.main.coordination;

import devsoa.engine.AbbreviatedList;
import devsoa.protocol.EventStamp;
import devsoa.protocol.Failure;
import devsoa.protocol.PlacedComponent;
import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.simulation.FarmException;
import devsoa.simulation.LoggedTasks;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.partitions.PartitionSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The coordinator's calls to the partitions of one run, which are numbered in the order of its
 * servers. Every failed call throws {@link RunStoppedException}, and the events in every reply go
 * to the {@link EventMerger}.
 */
final class PartitionGroup {
  private static final int NAMES_SHOWN = 8;
  private static final long SLOW_CALL_MILLIS = 100;

  /** How long a worker may take to answer once its run is over. */
  private static final double SHUTDOWN_GRACE_SECONDS = 3;

  private final RunPlan plan;
  private final ControlRequests controls;
  private final EventMerger merger;
  private final Executor threads;
  private final PendingCalls pendingCalls;
  private final List<PartitionState> states = new ArrayList<>();
  private final AtomicReference<@Nullable RunStoppedException> stopReason = new AtomicReference<>();
  private volatile List<PlacedComponent> placement = List.of();
  private volatile boolean shuttingDown;

  PartitionGroup(
      RunPlan plan,
      ControlRequests controls,
      EventMerger merger,
      Executor threads,
      PendingCalls pendingCalls) {
    this.plan = plan;
    this.controls = controls;
    this.merger = merger;
    this.threads = threads;
    this.pendingCalls = pendingCalls;
    plan.servers().forEach(server -> states.add(new PartitionState()));
  }

  int size() {
    return states.size();
  }

  List<Integer> all() {
    return IntStream.range(0, size()).boxed().toList();
  }

  String serverName(int partition) {
    return plan.servers().get(partition).toString();
  }

  /** Sets the placement, so that the message about a lost server can list its components. */
  void setPlacement(List<PlacedComponent> components) {
    placement = components;
  }

  void open(Function<PartitionSpec, Partition> launcher, int partition) {
    PartitionSpec spec =
        new PartitionSpec(
            plan.runId(),
            plan.spec().user(),
            plan.spec().modelId(),
            plan.root().name(),
            plan.servers(),
            partition,
            plan.options().realTime());
    Partition handle = translateFailure(partition, () -> launcher.apply(spec));
    states.get(partition).handle = handle;
    CompletableFuture<?> unused =
        handle
            .lost()
            .thenAccept(
                loss -> {
                  if (handle.equals(states.get(partition).handle)) {
                    recordLoss(partition, loss);
                  }
                });
  }

  /** Replaces a partition's worker with a new one. */
  void reopen(Function<PartitionSpec, Partition> launcher, int partition) {
    Partition used = get(partition);
    states.get(partition).handle = null;
    used.close();
    open(launcher, partition);
  }

  boolean allWereOpened() {
    return states.stream().allMatch(state -> state.handle != null);
  }

  /** Throws if the run was cancelled, or a server was lost. */
  void throwIfStopped() {
    RunStoppedException reason = stopReason.get();
    if (reason != null && !shuttingDown) {
      throw reason;
    }
    if (controls.isCancelled() && !shuttingDown) {
      throw RunStoppedException.cancelled();
    }
  }

  <R extends Reply> R call(int partition, Request request, Class<R> expected) {
    return call(partition, request, expected, SlowCallListener.NONE);
  }

  /** Calls a partition, and notifies {@code listener} of each {@link Reply.Working}. */
  <R extends Reply> R call(
      int partition, Request request, Class<R> expected, SlowCallListener listener) {
    PartitionState state = states.get(partition);
    synchronized (state) {
      if (state.callAbandoned) {
        // The next reply would be that of the abandoned call.
        throwIfStopped();
        throw RunStoppedException.cancelled();
      }
      Reply reply = awaitReply(partition, request, listener);
      if (reply instanceof Reply.Failed failed) {
        // A model failure may have killed or blocked the worker's thread.
        if (failed.failure().blame() == Failure.Blame.MODEL) {
          state.unresponsive = true;
        }
        throw new RunStoppedException(failed.failure());
      }
      return expect(partition, reply, expected);
    }
  }

  /** Fails the run unless a partition's reply is of the expected kind. */
  <R extends Reply> R expect(int partition, Reply reply, Class<R> expected) {
    if (expected.isInstance(reply)) {
      return expected.cast(reply);
    }
    String problem =
        reply instanceof Reply.NoSnapshot refusal
            ? " cannot load its partition: " + refusal.reason() + "."
            : " gave an answer that does not fit its request. Check that all servers run the same version of devsoa.";
    throw new RunStoppedException(Failure.Blame.FARM, serverName(partition) + problem);
  }

  /** Sends one request to all partitions in parallel, and returns their replies in order. */
  <R extends Reply> List<R> broadcast(Request request, Class<R> expected) {
    return callEach(all(), partition -> request, expected, SlowCallListener.NONE);
  }

  /** Calls several partitions in parallel, and returns their replies in the same order. */
  <R extends Reply> List<R> callEach(
      List<Integer> partitions,
      IntFunction<Request> requests,
      Class<R> expected,
      SlowCallListener listener) {
    Map<Integer, EventStamp> unanswered = new ConcurrentHashMap<>();
    partitions.forEach(partition -> unanswered.put(partition, EventStamp.SETUP));
    Runnable notifyListener =
        () ->
            unanswered.values().stream().reduce(EventStamp::min).ifPresent(listener::stillWorking);
    IntFunction<R> call =
        partition -> {
          SlowCallListener ofPartition =
              reached -> {
                unanswered.put(partition, reached);
                if (partition == partitions.get(0)) {
                  notifyListener.run();
                }
              };
          R reply = call(partition, requests.apply(partition), expected, ofPartition);
          unanswered.remove(partition);
          return reply;
        };
    return inParallel(partitions, call, notifyListener);
  }

  /** Runs a task for each partition in parallel, and waits for all, even if one fails. */
  void forEach(List<Integer> partitions, IntConsumer task) {
    IntFunction<Integer> run =
        partition -> {
          task.accept(partition);
          return partition;
        };
    inParallel(partitions, run, () -> {});
  }

  /** The first partition's task runs on the calling thread. */
  private <T> List<T> inParallel(
      List<Integer> partitions, IntFunction<T> task, Runnable whileWaiting) {
    if (partitions.size() == 1) {
      return List.of(task.apply(partitions.get(0)));
    }
    List<CompletableFuture<T>> futures = new ArrayList<>();
    for (int i = partitions.size() - 1; i >= 0; i--) {
      int partition = partitions.get(i);
      Executor executor = i == 0 ? Runnable::run : this::startOrRun;
      futures.add(0, CompletableFuture.supplyAsync(() -> task.apply(partition), executor));
    }
    List<T> results = new ArrayList<>();
    RuntimeException first = null;
    for (CompletableFuture<T> future : futures) {
      awaitDone(future, whileWaiting);
      try {
        results.add(future.join());
      } catch (CompletionException e) {
        RuntimeException thrown = e.getCause() instanceof RuntimeException cause ? cause : e;
        if (first instanceof RunStoppedException earlier
            && thrown instanceof RunStoppedException later) {
          first = earlier.orEarlier(later);
        } else if (first == null) {
          first = thrown;
        }
      }
    }
    if (first != null) {
      throw first;
    }
    return results;
  }

  /** If no thread can be started, the caller runs the task, so that no partition is left out. */
  private void startOrRun(Runnable task) {
    try {
      threads.execute(task);
    } catch (RejectedExecutionException | OutOfMemoryError noThread) {
      task.run();
    }
  }

  private static void awaitDone(CompletableFuture<?> future, Runnable whileWaiting) {
    while (!future.isDone()) {
      try {
        future.get(SLOW_CALL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        whileWaiting.run();
      } catch (ExecutionException e) {
        return; // The caller's join() throws the cause.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return;
      }
    }
  }

  /** Runs an action on a partition's handle, and treats a {@link FarmException} as its loss. */
  void withPartition(int partition, Consumer<Partition> action) {
    try {
      action.accept(get(partition));
    } catch (FarmException e) {
      throw recordLoss(partition, e);
    }
  }

  List<PushFrame.Report> poll(int partition, Duration wait) {
    return translateFailure(partition, () -> get(partition).poll(wait));
  }

  /** Lets later calls proceed even if the run was cancelled or another server was lost. */
  void beginShutdown() {
    shuttingDown = true;
  }

  /** The partitions whose worker can still take a request. */
  List<Integer> responsive() {
    return reachable().stream().filter(partition -> !states.get(partition).unresponsive).toList();
  }

  /** The open partitions whose server is not lost. Their worker may have died. */
  List<Integer> reachable() {
    return all().stream()
        .filter(partition -> states.get(partition).handle != null && !states.get(partition).lost)
        .toList();
  }

  private Partition get(int partition) {
    Partition handle = states.get(partition).handle;
    if (handle == null) {
      throw new IllegalStateException(serverName(partition) + " has no partition of this run");
    }
    return handle;
  }

  /** Frees the workers. A lost server is not waited for; its lease frees the worker on expiry. */
  void close() {
    for (PartitionState state : states) {
      Partition handle = state.handle;
      if (handle != null && state.lost) {
        startOrRun(() -> LoggedTasks.run(handle::close));
      }
    }
    forEach(reachable(), partition -> get(partition).close());
  }

  private <T> T translateFailure(int partition, Supplier<T> call) {
    try {
      return call.get();
    } catch (FarmException e) {
      throw recordLoss(partition, e);
    }
  }

  private Reply awaitReply(int partition, Request request, SlowCallListener listener) {
    PartitionState state = states.get(partition);
    Partition handle = get(partition);
    boolean answered = false;
    pendingCalls.begin(partition);
    try {
      Reply reply = translateFailure(partition, () -> handle.call(request, this::throwIfStopped));
      while (reply instanceof Reply.Working working) {
        merger.add(working.events());
        pendingCalls.setRunningFunction(partition, working.runningFunction());
        listener.stillWorking(working.reached());
        throwIfStopped();
        if (shuttingDown && pendingCalls.secondsWaited(partition) > SHUTDOWN_GRACE_SECONDS) {
          throw RunStoppedException.cancelled();
        }
        reply =
            translateFailure(
                partition, () -> handle.call(new Request.Await(), this::throwIfStopped));
      }
      answered = true;
      merger.add(reply.events());
      return reply;
    } finally {
      if (!answered) {
        state.callAbandoned = true;
        state.unresponsive = true;
      }
      pendingCalls.end(partition);
    }
  }

  private RunStoppedException recordLoss(int partition, FarmException loss) {
    PartitionState state = states.get(partition);
    state.unresponsive = true;
    String message = String.valueOf(loss.getMessage());
    if (loss instanceof FarmException.ServerLost lost) {
      int lostPartition =
          all().stream()
              .filter(other -> lost.isOfLinkTo(plan.servers().get(other)))
              .findFirst()
              .orElse(partition);
      states.get(lostPartition).lost = true;
      message += componentsOn(lostPartition);
    }
    RunStoppedException stopped =
        loss instanceof FarmException.WorkerDied
            ? new RunStoppedException(loss.toFailure())
            : new RunStoppedException(Failure.Blame.FARM, message);
    fail(stopped);
    return stopped;
  }

  /** Makes the run's thread stop, for a reason that another thread has found. */
  void fail(RunStoppedException reason) {
    stopReason.compareAndSet(null, reason);
    controls.wakeUp();
  }

  private String componentsOn(int partition) {
    List<String> names =
        placement.stream()
            .filter(placed -> placed.partition() == partition)
            .map(PlacedComponent::component)
            .toList();
    if (names.isEmpty()) {
      return "";
    }
    return " %s was running %s."
        .formatted(serverName(partition), AbbreviatedList.ofNames(names, NAMES_SHOWN));
  }

  private static final class PartitionState {
    volatile @Nullable Partition handle;

    /** Whether the worker can take no further request. */
    volatile boolean unresponsive;

    volatile boolean lost;
    boolean callAbandoned;
  }
}
