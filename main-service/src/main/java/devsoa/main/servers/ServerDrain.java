package devsoa.main.servers;

import devsoa.engine.AbbreviatedList;
import devsoa.simulation.DaemonThreads;
import devsoa.simulation.FarmException;
import devsoa.simulation.UnfinishedWork;
import devsoa.simulation.host.SimulationServiceHost;
import devsoa.wsdl.ServerAddress;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Drains this server: refuses new work, waits for the unfinished work, and leaves the farm. */
public final class ServerDrain implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ServerDrain.class);
  private static final int CHECK_MILLIS = 200;
  private static final int MAX_LOGGED = 10;

  private final SimulationServiceHost simulation;
  private final ServerAddress self;
  private final FarmMembership membership;
  private final Supplier<Stream<UnfinishedWork>> mainServiceWork;
  private final CompletableFuture<Void> drained = new CompletableFuture<>();
  private volatile boolean draining;
  private volatile boolean closed;

  /**
   * Does nothing until {@link #start}.
   *
   * @param mainServiceWork gives the unfinished runs and experiments of this server's MainService
   */
  public ServerDrain(
      SimulationServiceHost simulation,
      FarmMembership membership,
      Supplier<Stream<UnfinishedWork>> mainServiceWork) {
    this.simulation = simulation;
    this.membership = membership;
    this.mainServiceWork = mainServiceWork;
    self = simulation.launcher().peers().self();
  }

  boolean isDraining() {
    return draining;
  }

  /** Refuses new work if this server is being drained. */
  public void requireNotDraining() {
    if (draining) {
      throw FarmException.draining(self);
    }
  }

  /** Starts the drain unless it has started, and returns the work that it waits for now. */
  public synchronized List<UnfinishedWork> start() {
    if (!draining) {
      draining = true;
      LOG.info("Draining: this server takes no new work");
      simulation.drain();
      membership.drain();
      DaemonThreads.named("drain").newThread(this::leaveWhenIdle).start();
    }
    return unfinishedWork();
  }

  private List<UnfinishedWork> unfinishedWork() {
    return Stream.concat(mainServiceWork.get(), simulation.unfinishedWork().stream())
        .sorted(Comparator.comparing(UnfinishedWork::kind).thenComparing(UnfinishedWork::id))
        .toList();
  }

  private void leaveWhenIdle() {
    try {
      List<UnfinishedWork> work = List.of();
      do {
        TimeUnit.MILLISECONDS.sleep(CHECK_MILLIS);
        List<UnfinishedWork> earlier = work;
        work = unfinishedWork();
        if (!work.isEmpty() && !work.equals(earlier)) {
          LOG.info("Draining: waiting for {}", describe(work));
        }
      } while (!closed && (!work.isEmpty() || simulation.launcher().status(self).partitions() > 0));
      membership.close();
      LOG.info(closed ? "Draining was cut short, since this server is stopping" : "Drained");
      drained.complete(null);
    } catch (InterruptedException e) {
      drained.completeExceptionally(e);
    }
  }

  private static String describe(List<UnfinishedWork> work) {
    return AbbreviatedList.ofNames(
        work.stream()
            .map(item -> item.kind().label() + " " + item.id() + " of " + item.user())
            .toList(),
        MAX_LOGGED);
  }

  /** Completes when a drain has ended and the server has left its farm. */
  public CompletableFuture<Void> drained() {
    return drained;
  }

  @Override
  public void close() {
    closed = true;
  }
}
