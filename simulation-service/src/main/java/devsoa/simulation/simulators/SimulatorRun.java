package devsoa.simulation.simulators;

import devsoa.protocol.Event;
import devsoa.protocol.Failure;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.simulation.FarmException;
import devsoa.simulation.WorkerLimits;
import devsoa.simulation.partitions.HostedPartition;
import devsoa.simulation.partitions.PartitionRegistry;
import devsoa.simulation.partitions.PartitionSpec;
import devsoa.wsdl.v1.FaultCode;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The simulators that an outside coordinator has on this server for one run. They share a worker,
 * which is there from the first of them to the last. The console outlasts them.
 */
public final class SimulatorRun {
  private final String runId;
  private final PartitionSpec spec;
  private final PartitionRegistry shares;
  private final WorkerLimits limits;
  private final Lock lock = new ReentrantLock();
  private final Set<String> components = new HashSet<>();
  private final StringBuilder console = new StringBuilder();
  private volatile @Nullable HostedPartition share;
  private volatile long lastUsed = System.nanoTime();
  private volatile boolean tried;
  private @Nullable FarmException failure;

  SimulatorRun(String runId, PartitionSpec spec, PartitionRegistry shares, WorkerLimits limits) {
    this.runId = runId;
    this.spec = spec;
    this.shares = shares;
    this.limits = limits;
  }

  PartitionSpec spec() {
    return spec;
  }

  /** Makes a simulator, given the request that does so for a root class. */
  public void create(Function<String, Request.PerSimulator> request) {
    locked(
        () -> {
          requireHealthy();
          HostedPartition current = share == null ? shares.open(spec, /* leased= */ false) : share;
          share = current;
          Request.PerSimulator creation = request.apply(current.rootClass());
          if (components.contains(creation.key())) {
            throw new FarmException.Refused(
                FaultCode.WRONG_USAGE,
                "Run %s already has a simulator for '%s'.".formatted(runId, creation.key()));
          }
          try {
            ask(current, creation);
            return components.add(creation.key());
          } finally {
            finishIfEmpty();
          }
        });
  }

  public Reply.Simulator call(Request.PerSimulator request) {
    return locked(() -> ask(holderOf(request.key()), request));
  }

  /** Removes a simulator. That always works, so that a coordinator can tidy up after a failure. */
  public void exit(String component) {
    locked(
        () -> {
          if (failure == null) {
            ask(holderOf(component), new Request.Exit(component));
          }
          boolean removed = components.remove(component);
          finishIfEmpty();
          return removed;
        });
  }

  public String console() {
    return locked(console::toString);
  }

  /** Whether it has had simulators, or a try at one, and has none now. */
  boolean isOver() {
    return tried && share == null;
  }

  void evict() {
    locked(
        () ->
            fail(new FarmException.Refused(FaultCode.NOT_FOUND, "Run " + runId + " has expired.")));
  }

  long lastUsed() {
    return lastUsed;
  }

  /** Frees the worker if nobody has called within the lease, and says whether that is so. */
  boolean expire() {
    if (!lock.tryLock()) {
      return false;
    }
    try {
      boolean expired = System.nanoTime() - lastUsed > limits.simulatorLease().toNanos();
      if (expired) {
        evict();
      }
      return expired;
    } finally {
      lock.unlock();
    }
  }

  private <T> T locked(Supplier<T> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lastUsed = System.nanoTime();
      tried = true;
      lock.unlock();
    }
  }

  private void requireHealthy() {
    if (failure != null) {
      throw failure;
    }
  }

  private HostedPartition holderOf(String component) {
    requireHealthy();
    HostedPartition current = share;
    if (current == null || !components.contains(component)) {
      throw new FarmException.Refused(
          FaultCode.NOT_FOUND,
          "Run %s has no simulator for '%s' on this server: call newSimulator first."
              .formatted(runId, component));
    }
    return current;
  }

  private Reply.Simulator ask(HostedPartition current, Request.PerSimulator request) {
    Reply reply = converse(current, request);
    if (reply instanceof Reply.Simulator simulator) {
      return simulator;
    }
    if (!(reply instanceof Reply.Failed failed)) {
      throw fail(new FarmException.WorkerDied("The model garbled its worker's reply."));
    }
    FarmException reason = FarmException.of(failed.failure());
    throw failed.failure().blame() == Failure.Blame.USAGE ? reason : fail(reason);
  }

  private Reply converse(HostedPartition current, Request request) {
    try {
      Reply reply = record(current.callHere(request));
      while (reply instanceof Reply.Working) {
        reply = record(current.callHere(new Request.Await()));
      }
      return reply;
    } catch (FarmException e) {
      throw fail(e);
    }
  }

  private Reply record(Reply reply) {
    for (Event event : reply.events()) {
      if (event instanceof Event.Console printed && !printed.error()) {
        if (printed.text().length() > limits.simulatorConsoleChars() - console.length()) {
          throw new FarmException.Refused(
              FaultCode.LIMIT_EXCEEDED,
              "Run %s printed more than the limit of %d characters: use MainService for such runs."
                  .formatted(runId, limits.simulatorConsoleChars()));
        }
        console.append(printed.text());
      }
    }
    return reply;
  }

  private void finishIfEmpty() {
    HostedPartition current = share;
    if (current != null && components.isEmpty()) {
      converse(current, new Request.Finish());
      free();
    }
  }

  private FarmException fail(FarmException reason) {
    failure = reason;
    free();
    return reason;
  }

  private void free() {
    shares.close(spec.runId(), spec.index());
    share = null;
  }
}
