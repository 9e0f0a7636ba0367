package devsoa.main.servers;

import devsoa.main.requests.RequestRefusedException;
import devsoa.main.threads.ThreadPools;
import devsoa.simulation.DaemonThreads;
import devsoa.simulation.partitions.PartitionLauncher;
import devsoa.simulation.partitions.ServerStatus;
import devsoa.wsdl.ServerAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This server and those that it may use: who they are, how they are, and draining. */
public final class ServerDirectory implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ServerDirectory.class);
  private static final int INQUIRIES_AT_ONCE = 32;
  private static final int DRAIN_CHECK_MILLIS = 200;

  private final PartitionLauncher farm;
  private final FarmMembership membership;
  private final ServerProbe inquiry;
  private final int slots;
  private final ExecutorService inquirers =
      ThreadPools.bounded("server inquiry", INQUIRIES_AT_ONCE);
  private final CompletableFuture<Void> drained = new CompletableFuture<>();
  private volatile boolean draining;
  private volatile boolean closed;

  public ServerDirectory(
      PartitionLauncher farm, FarmMembership membership, ServerProbe inquiry, int slots) {
    this.farm = farm;
    this.membership = membership;
    this.inquiry = inquiry;
    this.slots = slots;
  }

  /** Checks the servers that a request lists for a run. None means this one. */
  public List<ServerAddress> ofRun(List<ServerAddress> listed) {
    ServerAddress self = farm.peers().self();
    List<ServerAddress> servers = new ArrayList<>();
    for (ServerAddress address : listed) {
      ServerAddress known = farm.peers().require(address);
      if (servers.contains(known)) {
        throw RequestRefusedException.usage("Server " + known + " is listed twice: list it once.");
      }
      servers.add(known);
    }
    if (!servers.isEmpty() && !servers.get(0).equals(self)) {
      throw RequestRefusedException.usage(
          "The first server coordinates: send this request to %s, or list %s first."
              .formatted(servers.get(0), self));
    }
    return servers.isEmpty() ? List.of(self) : servers;
  }

  /**
   * Checks the servers that a request lists for an experiment. One alone, or all that the farm has
   * now, gives none, which stands for the whole farm with those that join later.
   */
  public List<ServerAddress> ofExperiment(List<ServerAddress> listed) {
    ServerAddress self = farm.peers().self();
    Set<ServerAddress> members = members().keySet();
    for (ServerAddress server : listed) {
      if (!server.equals(self) && !members.contains(server)) {
        throw RequestRefusedException.usage(
            ("An experiment needs its servers in one farm, and %s is not in a farm with %s."
                    + " Start each of them with `devsoa serve --join %s` and the same token.")
                .formatted(server, self, self));
      }
    }
    List<ServerAddress> servers = ofRun(listed);
    return servers.size() == 1 || servers.containsAll(members) ? List.of() : servers;
  }

  /** This server, and each other that is up. */
  public List<ServerAddress> allUp() {
    return all().stream()
        .filter(server -> server.state().equals("up") || farm.peers().isSelf(server.address()))
        .map(ServerDescription::address)
        .toList();
  }

  private Map<ServerAddress, String> members() {
    Map<ServerAddress, String> members = new HashMap<>();
    membership
        .members()
        .forEach(
            (address, state) -> members.put(farm.peers().find(address).orElse(address), state));
    return members;
  }

  public ServerDescription self() {
    ServerAddress self = farm.peers().self();
    ServerStatus status = farm.status(self);
    Double load = status.load() < 0 ? null : status.load() / status.cores();
    String inFarm = membership.members().get(self);
    return new ServerDescription(
        self,
        draining ? "draining" : inFarm == null ? "up" : inFarm,
        inFarm != null,
        new ServerDescription.Usage(status.cores(), slots, status.partitions(), load),
        membership.clusterAddress().orElse(null));
  }

  /** This server first. The others are asked side by side. */
  public List<ServerDescription> all() {
    Map<ServerAddress, String> members = members();
    List<CompletableFuture<ServerDescription>> answers = new ArrayList<>();
    for (ServerAddress peer : farm.peers().all()) {
      if (!farm.peers().isSelf(peer)) {
        answers.add(CompletableFuture.supplyAsync(() -> ask(peer, members), inquirers));
      }
    }
    List<ServerDescription> all = new ArrayList<>(List.of(self()));
    answers.forEach(answer -> all.add(answer.join()));
    return all;
  }

  private ServerDescription ask(ServerAddress peer, Map<ServerAddress, String> members) {
    boolean member = members.containsKey(peer);
    String inFarm = members.getOrDefault(peer, "up");
    if (inFarm.equals("unreachable") || inFarm.equals("down")) {
      return new ServerDescription(peer, inFarm, member, null, null);
    }
    try {
      ServerDescription own = inquiry.probe(peer);
      return new ServerDescription(
          peer, inFarm.equals("up") ? own.state() : inFarm, member, own.usage(), null);
    } catch (RequestRefusedException e) {
      return new ServerDescription(peer, "unreachable", member, null, null);
    }
  }

  /** Turns new work away from a server that is being drained. */
  public void requireNotDraining() {
    if (draining) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.FARM,
          "Server "
              + farm.peers().self()
              + " is being drained and takes no new work: use another.");
    }
  }

  /** Takes no new work, and leaves the farm once this server has no share and is {@code idle}. */
  public synchronized void drain(BooleanSupplier idle) {
    if (draining) {
      return;
    }
    draining = true;
    LOG.info("Draining: this server takes no new work");
    membership.drain();
    DaemonThreads.named("drain").newThread(() -> leaveWhen(idle)).start();
  }

  private void leaveWhen(BooleanSupplier idle) {
    try {
      do {
        TimeUnit.MILLISECONDS.sleep(DRAIN_CHECK_MILLIS);
      } while (!closed
          && (!idle.getAsBoolean() || farm.status(farm.peers().self()).partitions() > 0));
      membership.close();
      LOG.info("Drained");
      drained.complete(null);
    } catch (InterruptedException e) {
      drained.completeExceptionally(e);
    }
  }

  /** Completes when a drain has ended and the server has left its farm. */
  public CompletableFuture<Void> drained() {
    return drained;
  }

  @Override
  public void close() {
    closed = true;
    inquirers.shutdown();
  }
}
