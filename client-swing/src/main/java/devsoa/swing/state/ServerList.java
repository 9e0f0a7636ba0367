package devsoa.swing.state;

import devsoa.client.Connector;
import devsoa.client.DevsoaException;
import devsoa.client.FarmClient;
import devsoa.client.LocalServers;
import devsoa.client.results.ServerStatus;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The servers that the user knows, those that runs will use, and the local ones. */
public final class ServerList {
  public static final int MOST_LOCAL = 16;

  private final Background background;
  private final Connector connector;
  private final LocalServers.Starter starter;
  private final Memory memory;
  private final List<Server> servers = new ArrayList<>();
  private final List<Runnable> awaitingLocal = new ArrayList<>();
  private final AtomicReference<LocalServers> local = new AtomicReference<>();
  private final Object localLock = new Object();
  private boolean closed;
  private List<ServerStatus> farm = List.of();
  private String marked;
  private String problem = "";
  private boolean starting;

  ServerList(
      Background background, Connector connector, LocalServers.Starter starter, Memory memory) {
    this.background = background;
    this.connector = connector;
    this.starter = starter;
    this.memory = memory;
    this.marked = memory.text("coordinator");
    for (String line : memory.list("servers")) {
      String[] parts = line.split(" ", 3);
      Server server = new Server(parts[0], false, parts.length > 2 ? parts[2] : "", true);
      server.ticked = parts.length > 1 && parts[1].equals("true");
      servers.add(server);
    }
  }

  public List<Server> all() {
    return List.copyOf(servers);
  }

  /** The marked server if it is ticked, or else the first that is. */
  public Optional<Server> coordinator() {
    return servers.stream()
        .filter(Server::isTicked)
        .min(Comparator.comparing(server -> !server.address().equals(marked)));
  }

  /** The addresses that a run will use, the coordinator's first. */
  public List<String> chosen() {
    return Stream.concat(coordinator().stream(), servers.stream().filter(Server::isTicked))
        .map(Server::address)
        .distinct()
        .toList();
  }

  /** The coordinator's client, to be got on a worker thread. */
  Supplier<FarmClient> client() {
    Optional<Server> server = coordinator();
    return () ->
        server
            .orElseThrow(() -> DevsoaException.usage("Tick a server, or start local ones."))
            .client(connector);
  }

  /**
   * Adds a server, or gives a listed one another address or token.
   *
   * @throws IllegalArgumentException with a sentence, if the address will not do
   */
  public void put(@Nullable Server old, String address, String token, boolean keepToken) {
    String canonical = Setting.SERVERS.parse(address);
    if (canonical.equals(RunSettings.ALL_SERVERS)) {
      throw new IllegalArgumentException(
          "Add one server here, and its whole farm in the Farm tab.");
    } else if (find(canonical).filter(listed -> !listed.equals(old)).isPresent()) {
      throw new IllegalArgumentException(canonical + " is already in the list.");
    }
    Server server = new Server(canonical, false, token.strip(), keepToken);
    if (servers.contains(old)) {
      servers.set(servers.indexOf(old), server);
    } else {
      servers.add(server);
    }
    tick(server, true);
  }

  /** Ticks exactly these, and adds those that are new. The first coordinates. */
  void choose(List<String> addresses, String token) {
    servers.forEach(server -> server.ticked = addresses.contains(server.address()));
    for (String address : addresses) {
      if (find(address).isEmpty()) {
        servers.add(new Server(address, false, token, false));
      }
    }
    marked = addresses.isEmpty() ? marked : addresses.get(0);
    edited();
  }

  /** Uses every server that the coordinator knows to be up. */
  public void chooseAllOf(List<ServerStatus> known) {
    coordinator()
        .ifPresent(
            first -> {
              Stream<String> others =
                  known.stream().filter(s -> s.isUp() && !s.self()).map(ServerStatus::address);
              choose(Stream.concat(Stream.of(first.address()), others).toList(), first.token());
            });
  }

  private Optional<Server> find(String address) {
    return servers.stream().filter(server -> server.address().equals(address)).findFirst();
  }

  public void remove(Server server) {
    servers.remove(server);
    edited();
  }

  /** Local servers have only each other as peers, so ticking one kind unticks the other. */
  public void tick(Server server, boolean ticked) {
    server.ticked = ticked;
    if (ticked) {
      servers.forEach(other -> other.ticked &= other.isLocal() == server.isLocal());
    }
    edited();
  }

  public void markCoordinator(Server server) {
    marked = server.address();
    tick(server, true);
  }

  private void edited() {
    problem = "";
    memory.putList(
        "servers",
        servers.stream()
            .filter(server -> !server.isLocal())
            .map(s -> s.address() + " " + s.ticked + (s.keepsToken() ? " " + s.token() : ""))
            .toList());
    memory.put("coordinator", marked);
    check();
    background.changed();
  }

  public int localCount() {
    return Math.max(1, Math.min(MOST_LOCAL, memory.number("localServers", 3)));
  }

  public void setLocalCount(int count) {
    memory.put("localServers", count);
  }

  public boolean hasLocal() {
    return servers.stream().anyMatch(Server::isLocal);
  }

  public boolean isStarting() {
    return starting;
  }

  /** Makes sure that so many local servers are running and ticked, and then goes on. */
  public void startLocal(int count, Runnable then) {
    List<String> running = servers.stream().filter(Server::isLocal).map(Server::address).toList();
    if (running.size() >= count) {
      choose(running.subList(0, count), "");
      then.run();
      return;
    }
    awaitingLocal.add(then);
    if (!starting) {
      starting = true;
      servers.removeIf(Server::isLocal);
      background.ask(
          () -> replaceLocal(count),
          this::started,
          failure -> {
            starting = false;
            awaitingLocal.clear();
            problem = failure.message();
          });
    }
  }

  private LocalServers replaceLocal(int count) {
    synchronized (localLock) {
      if (closed) {
        throw new CancellationException();
      }
      Optional.ofNullable(local.getAndSet(null)).ifPresent(LocalServers::close);
      LocalServers started = starter.start(count);
      local.set(started);
      return started;
    }
  }

  private void started(LocalServers started) {
    starting = false;
    started.addresses().forEach(a -> servers.add(new Server(a, true, started.token(), false)));
    choose(started.addresses(), "");
    List<Runnable> waiting = List.copyOf(awaitingLocal);
    awaitingLocal.clear();
    waiting.forEach(Runnable::run);
  }

  public void stopLocal() {
    LocalServers stopping = local.getAndSet(null);
    servers.removeIf(Server::isLocal);
    edited();
    if (stopping != null) {
      background.tell(
          () -> {
            synchronized (localLock) {
              stopping.close();
            }
          },
          failure -> problem = failure.message());
    }
  }

  /** What makes the ticked servers a farm, to be run on a worker thread. */
  Runnable farmForming() {
    LocalServers own = coordinator().filter(Server::isLocal).isPresent() ? local.get() : null;
    return own == null ? () -> {} : own::formFarm;
  }

  /** Asks each server how it is, and the coordinator about its farm. */
  void check() {
    if (coordinator().isEmpty()) {
      farm = List.of();
    }
    for (Server server : servers) {
      if (!server.asking) {
        server.asking = true;
        background.ask(
            () -> server.ping(connector),
            roundTrip -> answered(server, roundTrip),
            failure -> {
              server.roundTrip = null;
              heard(server, failure.message(), List.of());
            });
      }
    }
  }

  private void answered(Server server, Duration roundTrip) {
    server.roundTrip = roundTrip;
    if (isCoordinator(server)) {
      background.ask(
          () -> server.client(connector).servers(),
          known -> heard(server, "", known),
          failure -> heard(server, failure.message(), List.of()));
    } else {
      heard(server, "", List.of());
    }
  }

  private void heard(Server server, String trouble, List<ServerStatus> known) {
    server.asking = false;
    server.problem = trouble;
    if (isCoordinator(server)) {
      farm = known;
    }
  }

  public boolean isCoordinator(Server server) {
    return coordinator().filter(server::equals).isPresent();
  }

  /** The servers that the coordinator knows. */
  public List<ServerStatus> farm() {
    return farm;
  }

  /** What is wrong with starting servers or with a ticked one; empty if nothing is. */
  public String problem() {
    return Stream.concat(
            Stream.of(problem), servers.stream().filter(Server::isTicked).map(Server::problem))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** A number that picks a server's colour. Listed servers have different ones. */
  public int shade(String address) {
    return find(address).map(servers::indexOf).orElse(address.hashCode() & 0xffff);
  }

  /** Stops the local servers, also those that are just starting. It blocks. */
  void close() {
    synchronized (localLock) {
      closed = true;
      Optional.ofNullable(local.getAndSet(null)).ifPresent(LocalServers::close);
    }
  }
}
