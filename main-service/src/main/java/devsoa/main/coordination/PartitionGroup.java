package devsoa.main.coordination;

import devsoa.protocol.Event;
import devsoa.protocol.Failure;
import devsoa.protocol.PlacedComponent;
import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.simulation.FarmException;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.partitions.PartitionSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The servers of one run, as its coordinator talks to them. Every way in which a call can go wrong
 * comes out as {@link RunStoppedException}, and the events in every reply go to the merger.
 */
final class PartitionGroup {
  private static final int NAMES_SHOWN = 8;

  private final RunPlan plan;
  private final ControlRequests controls;
  private final EventMerger merger;
  private final Executor threads;
  private final PendingCalls waits;
  private final List<Member> members = new ArrayList<>();
  private final AtomicReference<@Nullable RunStoppedException> broken = new AtomicReference<>();
  private volatile List<PlacedComponent> placement = List.of();
  private volatile boolean ending;

  PartitionGroup(
      RunPlan plan,
      ControlRequests controls,
      EventMerger merger,
      Executor threads,
      PendingCalls waits) {
    this.plan = plan;
    this.controls = controls;
    this.merger = merger;
    this.threads = threads;
    this.waits = waits;
    plan.servers().forEach(server -> members.add(new Member()));
  }

  int size() {
    return members.size();
  }

  List<Integer> all() {
    return IntStream.range(0, size()).boxed().toList();
  }

  String name(int server) {
    return plan.servers().get(server).toString();
  }

  /** From now on a lost server is named with its components. */
  void placed(List<PlacedComponent> components) {
    placement = components;
  }

  void open(Function<PartitionSpec, Partition> farm, int server) {
    PartitionSpec spec =
        new PartitionSpec(
            plan.runId(),
            plan.spec().user(),
            plan.spec().modelId(),
            plan.root().name(),
            plan.servers(),
            server,
            plan.options().realTime());
    Partition share = guard(server, () -> farm.apply(spec));
    members.get(server).share = share;
    CompletableFuture<?> unused = share.lost().thenAccept(loss -> lose(server, loss));
  }

  /** Throws if the run was cancelled, or a server was lost. */
  void check() {
    RunStoppedException loss = broken.get();
    if (loss != null && !ending) {
      throw loss;
    }
    if (controls.isCancelled() && !ending) {
      throw RunStoppedException.cancelled();
    }
  }

  <R extends Reply> R call(int server, Request request, Class<R> expected) {
    return call(server, request, expected, () -> {});
  }

  /** Calls a server, running {@code meanwhile} each time it says that it is still working. */
  <R extends Reply> R call(int server, Request request, Class<R> expected, Runnable meanwhile) {
    Member member = members.get(server);
    synchronized (member) {
      Reply reply = awaitReply(server, request, meanwhile);
      if (reply instanceof Reply.Failed failed) {
        // A model that has failed may have taken the worker's thread with it.
        if (failed.failure().blame() == Failure.Blame.MODEL) {
          member.spent = true;
        }
        throw new RunStoppedException(failed.failure());
      }
      if (!expected.isInstance(reply)) {
        throw new RunStoppedException(
            Failure.of(
                Failure.Blame.FARM,
                name(server)
                    + " gave an answer that does not fit its request. Check that all servers run"
                    + " the same version of devsoa."));
      }
      return expected.cast(reply);
    }
  }

  /** Calls several servers side by side, and returns their replies in the same order. */
  <R extends Reply> List<R> callEach(
      List<Integer> servers, IntFunction<Request> requests, Class<R> expected) {
    return each(servers, server -> call(server, requests.apply(server), expected));
  }

  /** Does something for each server side by side, and waits for all, also when one fails. */
  <T> List<T> each(List<Integer> servers, IntFunction<T> task) {
    if (servers.size() == 1) {
      return List.of(task.apply(servers.get(0)));
    }
    List<CompletableFuture<T>> futures = new ArrayList<>();
    for (int i = servers.size() - 1; i >= 0; i--) {
      int server = servers.get(i);
      Executor executor = i == 0 ? Runnable::run : threads;
      futures.add(0, CompletableFuture.supplyAsync(() -> task.apply(server), executor));
    }
    List<T> results = new ArrayList<>();
    RuntimeException first = null;
    for (CompletableFuture<T> future : futures) {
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

  void flushReports(int server) {
    try {
      share(server).flushReports();
    } catch (FarmException e) {
      throw lose(server, e);
    }
  }

  List<PushFrame.Report> poll(int server, Duration wait) {
    return guard(server, () -> share(server).poll(wait));
  }

  /** From now on calls go through although the run was cancelled or another server lost. */
  void beginEnding() {
    ending = true;
  }

  /** The servers whose worker can still be asked something. */
  List<Integer> responsive() {
    return reachable().stream().filter(server -> !members.get(server).spent).toList();
  }

  /** The servers that have a share and have not been lost; their worker may have died. */
  List<Integer> reachable() {
    return all().stream()
        .filter(server -> members.get(server).share != null && !members.get(server).lost)
        .toList();
  }

  Partition share(int server) {
    Partition share = members.get(server).share;
    if (share == null) {
      throw new IllegalStateException(name(server) + " has no share of this run");
    }
    return share;
  }

  /** Frees the workers. A lost server is not waited for; its lease does the same. */
  void close() {
    for (Member member : members) {
      Partition share = member.share;
      if (share != null && member.lost) {
        threads.execute(share::close);
      }
    }
    each(
        reachable(),
        server -> {
          share(server).close();
          return server;
        });
  }

  <T> T guard(int server, Supplier<T> call) {
    try {
      return call.get();
    } catch (FarmException e) {
      throw lose(server, e);
    }
  }

  private Reply awaitReply(int server, Request request, Runnable meanwhile) {
    Member member = members.get(server);
    Partition share = share(server);
    boolean answered = false;
    waits.begin(server);
    try {
      Reply reply = guard(server, () -> share.call(request));
      while (reply instanceof Reply.Working working) {
        note(working.events());
        waits.doing(server, working.runningFunction());
        meanwhile.run();
        check();
        if (ending && waits.seconds(server) > PendingCalls.ENDING_SECONDS) {
          throw RunStoppedException.cancelled();
        }
        reply = guard(server, () -> share.call(new Request.Await()));
      }
      answered = true;
      note(reply.events());
      return reply;
    } finally {
      if (!answered) {
        member.spent = true;
      }
      waits.end(server);
    }
  }

  private void note(List<Event> events) {
    if (!events.isEmpty()) {
      merger.add(events);
    }
  }

  private RunStoppedException lose(int server, FarmException loss) {
    Member member = members.get(server);
    member.spent = true;
    String message = String.valueOf(loss.getMessage());
    Failure.Blame blame = Failure.Blame.FARM;
    if (loss instanceof FarmException.WorkerDied) {
      blame = Failure.Blame.MODEL;
    } else if (loss instanceof FarmException.ServerLost lost) {
      int missing =
          all().stream()
              .filter(other -> lost.isOfLinkTo(plan.servers().get(other)))
              .findFirst()
              .orElse(server);
      members.get(missing).lost = true;
      message += componentsOn(missing);
    }
    RunStoppedException stopped = new RunStoppedException(Failure.of(blame, message));
    fail(stopped);
    return stopped;
  }

  /** Has the run's thread stop for a reason that another thread has found. */
  void fail(RunStoppedException reason) {
    broken.compareAndSet(null, reason);
    controls.stir();
  }

  private String componentsOn(int server) {
    List<String> names =
        placement.stream()
            .filter(placed -> placed.server() == server)
            .map(PlacedComponent::component)
            .toList();
    if (names.isEmpty()) {
      return "";
    }
    int more = names.size() - NAMES_SHOWN;
    return " "
        + name(server)
        + " was running "
        + String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size())))
        + (more > 0 ? " and " + more + " more." : ".");
  }

  private static final class Member {
    volatile @Nullable Partition share;

    /** Its worker can take no further request. */
    volatile boolean spent;

    volatile boolean lost;
  }
}
