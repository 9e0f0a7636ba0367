package devsoa.main.servers;

import devsoa.main.requests.Refusal;
import devsoa.main.threads.Daemons;
import devsoa.simulation.Farm;
import devsoa.simulation.ServerStatus;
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
public final class Servers implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Servers.class);
  private static final int INQUIRIES_AT_ONCE = 32;
  private static final int DRAIN_CHECK_MILLIS = 200;

  private final Farm farm;
  private final Membership membership;
  private final Inquiry inquiry;
  private final int slots;
  private final ExecutorService inquirers = new Daemons("server inquiry").pool(INQUIRIES_AT_ONCE);
  private final CompletableFuture<Void> drained = new CompletableFuture<>();
  private volatile boolean draining;
  private volatile boolean closed;

  public Servers(Farm farm, Membership membership, Inquiry inquiry, int slots) {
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
        throw Refusal.usage("Server " + known + " is listed twice: list it once.");
      }
      servers.add(known);
    }
    if (!servers.isEmpty() && !servers.get(0).equals(self)) {
      throw Refusal.usage(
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
        throw Refusal.usage(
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
        .map(Standing::address)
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

  public Standing self() {
    ServerAddress self = farm.peers().self();
    ServerStatus status = farm.status(self);
    Double load = status.load() < 0 ? null : status.load() / status.cores();
    String inFarm = membership.members().get(self);
    return new Standing(
        self,
        draining ? "draining" : inFarm == null ? "up" : inFarm,
        inFarm != null,
        new Standing.Usage(status.cores(), slots, status.shares(), load),
        membership.clusterAddress().orElse(null));
  }

  /** This server first. The others are asked side by side. */
  public List<Standing> all() {
    Map<ServerAddress, String> members = members();
    List<CompletableFuture<Standing>> answers = new ArrayList<>();
    for (ServerAddress peer : farm.peers().all()) {
      if (!farm.peers().isSelf(peer)) {
        answers.add(CompletableFuture.supplyAsync(() -> ask(peer, members), inquirers));
      }
    }
    List<Standing> all = new ArrayList<>(List.of(self()));
    answers.forEach(answer -> all.add(answer.join()));
    return all;
  }

  private Standing ask(ServerAddress peer, Map<ServerAddress, String> members) {
    boolean member = members.containsKey(peer);
    String inFarm = members.getOrDefault(peer, "up");
    if (inFarm.equals("unreachable") || inFarm.equals("down")) {
      return new Standing(peer, inFarm, member, null, null);
    }
    try {
      Standing own = inquiry.ask(peer);
      return new Standing(
          peer, inFarm.equals("up") ? own.state() : inFarm, member, own.usage(), null);
    } catch (Refusal e) {
      return new Standing(peer, "unreachable", member, null, null);
    }
  }

  /** Turns new work away from a server that is being drained. */
  public void requireOpen() {
    if (draining) {
      throw new Refusal(
          Refusal.Reason.FARM,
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
    new Daemons("drain").start(() -> leaveWhen(idle));
  }

  private void leaveWhen(BooleanSupplier idle) {
    try {
      do {
        TimeUnit.MILLISECONDS.sleep(DRAIN_CHECK_MILLIS);
      } while (!closed && (!idle.getAsBoolean() || farm.status(farm.peers().self()).shares() > 0));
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
