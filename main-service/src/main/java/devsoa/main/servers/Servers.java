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

  /**
   * The servers that a request lists, as the operator names them; this one if it lists none. The
   * word {@code all} stands for every one that is up.
   */
  public List<ServerAddress> resolve(List<String> listed) {
    if (listed.equals(List.of("all"))) {
      return all().stream().filter(s -> s.state().equals("up")).map(Standing::address).toList();
    }
    List<ServerAddress> servers = new ArrayList<>(List.of(farm.peers().self()));
    for (int i = 0; i < listed.size(); i++) {
      ServerAddress address = parse(listed.get(i));
      // The first is the one that was called, by a name that it may not know, as behind a proxy.
      ServerAddress known =
          i == 0
              ? farm.peers().find(address).orElse(servers.get(0))
              : farm.peers().require(address);
      if (i == 0 && !known.equals(servers.get(0))) {
        throw Refusal.usage(
            "The first server coordinates: send this request to %s, or list %s first."
                .formatted(known, servers.get(0)));
      }
      if (i > 0 && servers.contains(known)) {
        throw Refusal.usage("Server " + known + " is listed twice: list it once.");
      }
      if (i > 0) {
        servers.add(known);
      }
    }
    return servers;
  }

  /** The servers other than this one that a request lists, in any order. */
  public List<ServerAddress> others(List<String> listed) {
    boolean peerFirst =
        !listed.isEmpty()
            && !listed.equals(List.of("all"))
            && farm.peers().find(parse(listed.get(0))).isPresent();
    List<ServerAddress> servers =
        peerFirst
            ? listed.stream().map(text -> farm.peers().require(parse(text))).distinct().toList()
            : resolve(listed);
    return servers.stream().filter(server -> !farm.peers().isSelf(server)).toList();
  }

  /** The members that an experiment lists. None stands for all, also those that join later. */
  public List<ServerAddress> members(List<String> listed) {
    if (listed.size() < 2) {
      return List.of();
    }
    ServerAddress self = farm.peers().self();
    Map<ServerAddress, String> members = members();
    for (String text : listed.subList(1, listed.size())) {
      if (!farm.peers().find(parse(text)).map(members::containsKey).orElse(false)) {
        throw Refusal.usage(
            ("An experiment needs its servers in one farm, and %s is not in a farm with %s."
                    + " Start each of them with `devsoa serve --join %s` and the same token.")
                .formatted(text, self, self));
      }
    }
    return resolve(listed);
  }

  private Map<ServerAddress, String> members() {
    Map<ServerAddress, String> members = new HashMap<>();
    membership
        .members()
        .forEach(
            (address, state) -> members.put(farm.peers().find(address).orElse(address), state));
    return members;
  }

  /** A server's address as a user wrote it. */
  public static ServerAddress parse(String text) {
    try {
      return ServerAddress.parse(text);
    } catch (IllegalArgumentException e) {
      throw Refusal.usage(String.valueOf(e.getMessage()));
    }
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
