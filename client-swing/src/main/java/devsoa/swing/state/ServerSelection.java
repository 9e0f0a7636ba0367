package devsoa.swing.state;

import devsoa.client.FarmClient;
import devsoa.client.FarmClientFactory;
import devsoa.client.results.ServerStatusInfo;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.common.DevsoaException;
import devsoa.common.LocalServers;
import devsoa.swing.tasks.BackgroundExecutor;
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

/** The user's list of remote and local servers: which are enabled, and which coordinates. */
public final class ServerSelection {
  public static final int MAX_LOCAL = 16;

  private final BackgroundExecutor background;
  private final FarmClientFactory clientFactory;
  private final LocalServers.Starter starter;
  private final DesktopPreferences preferences;
  private final List<ServerEntry> servers = new ArrayList<>();
  private final List<Runnable> awaitingLocal = new ArrayList<>();
  private final AtomicReference<LocalServers> local = new AtomicReference<>();
  private final Object localLock = new Object();
  private boolean closed;
  private List<ServerStatusInfo> farm = List.of();
  private String preferredCoordinator;
  private String problem = "";
  private boolean starting;

  ServerSelection(
      BackgroundExecutor background,
      FarmClientFactory clientFactory,
      LocalServers.Starter starter,
      DesktopPreferences preferences) {
    this.background = background;
    this.clientFactory = clientFactory;
    this.starter = starter;
    this.preferences = preferences;
    this.preferredCoordinator = preferences.text("coordinator");
    for (String line : preferences.list("servers")) {
      String[] parts = line.split(" ", 3);
      ServerEntry server = new ServerEntry(parts[0], false, parts.length > 2 ? parts[2] : "", true);
      server.enabled = parts.length > 1 && parts[1].equals("true");
      servers.add(server);
    }
  }

  public List<ServerEntry> all() {
    return List.copyOf(servers);
  }

  /** The preferred coordinator if it is enabled, or else the first enabled server. */
  public Optional<ServerEntry> coordinator() {
    return servers.stream()
        .filter(ServerEntry::isEnabled)
        .min(Comparator.comparing(server -> !server.address().equals(preferredCoordinator)));
  }

  /** The addresses that a run will use, the coordinator's first. */
  public List<String> chosen() {
    return Stream.concat(coordinator().stream(), servers.stream().filter(ServerEntry::isEnabled))
        .map(ServerEntry::address)
        .distinct()
        .toList();
  }

  /** Supplies a client of the current coordinator. The supplier blocks. */
  Supplier<FarmClient> client() {
    Optional<ServerEntry> server = coordinator();
    return () ->
        server
            .orElseThrow(() -> DevsoaException.usage("Tick a server, or start local ones."))
            .client(clientFactory);
  }

  /**
   * Adds a server, or replaces {@code old} with another address or token.
   *
   * @throws IllegalArgumentException with a message for the user, if the address is invalid or
   *     already listed
   */
  public void put(@Nullable ServerEntry old, String address, String token, boolean keepToken) {
    String canonical = Setting.SERVERS.parse(address);
    if (canonical.equals(RunSettings.ALL_SERVERS)) {
      throw new IllegalArgumentException(
          "Add one server here, and its whole farm in the Farm tab.");
    } else if (find(canonical).filter(listed -> !listed.equals(old)).isPresent()) {
      throw new IllegalArgumentException(canonical + " is already in the list.");
    }
    ServerEntry server = new ServerEntry(canonical, false, token.strip(), keepToken);
    if (servers.contains(old)) {
      servers.set(servers.indexOf(old), server);
    } else {
      servers.add(server);
    }
    setEnabled(server, true);
  }

  /** Enables exactly these servers, adding any new ones. The first becomes the coordinator. */
  void choose(List<String> addresses, String token) {
    servers.forEach(server -> server.enabled = addresses.contains(server.address()));
    for (String address : addresses) {
      if (find(address).isEmpty()) {
        servers.add(new ServerEntry(address, false, token, false));
      }
    }
    preferredCoordinator = addresses.isEmpty() ? preferredCoordinator : addresses.get(0);
    selectionChanged();
  }

  /** Enables the coordinator and every server that it reports as up. */
  public void chooseAllOf(List<ServerStatusInfo> known) {
    ServerEntry first = coordinator().orElse(null);
    if (first != null) {
      Stream<String> others =
          known.stream().filter(s -> s.isUp() && !s.self()).map(ServerStatusInfo::address);
      choose(Stream.concat(Stream.of(first.address()), others).toList(), first.token());
    }
  }

  private Optional<ServerEntry> find(String address) {
    return servers.stream().filter(server -> server.address().equals(address)).findFirst();
  }

  public void remove(ServerEntry server) {
    servers.remove(server);
    selectionChanged();
  }

  /**
   * Enables or disables a server. Local servers accept only each other as peers, so enabling a
   * local server disables the remote ones, and the reverse.
   */
  public void setEnabled(ServerEntry server, boolean enabled) {
    server.enabled = enabled;
    if (enabled) {
      servers.forEach(other -> other.enabled &= other.isLocal() == server.isLocal());
    }
    selectionChanged();
  }

  public void setCoordinator(ServerEntry server) {
    preferredCoordinator = server.address();
    setEnabled(server, true);
  }

  private void selectionChanged() {
    problem = "";
    preferences.putList(
        "servers",
        servers.stream()
            .filter(server -> !server.isLocal())
            .map(s -> s.address() + " " + s.enabled + (s.keepsToken() ? " " + s.token() : ""))
            .toList());
    preferences.put("coordinator", preferredCoordinator);
    checkAll();
    background.notifyChanged();
  }

  public int localCount() {
    return Math.max(1, Math.min(MAX_LOCAL, preferences.number("localServers", 3)));
  }

  public void setLocalCount(int count) {
    preferences.put("localServers", count);
  }

  public boolean hasLocal() {
    return servers.stream().anyMatch(ServerEntry::isLocal);
  }

  public boolean isStarting() {
    return starting;
  }

  /** Starts and enables {@code count} local servers if needed, then runs {@code onStarted}. */
  void startLocal(int count, Runnable onStarted) {
    List<String> running =
        servers.stream().filter(ServerEntry::isLocal).map(ServerEntry::address).toList();
    if (running.size() >= count) {
      choose(running.subList(0, count), "");
      onStarted.run();
      return;
    }
    awaitingLocal.add(onStarted);
    if (!starting) {
      starting = true;
      servers.removeIf(ServerEntry::isLocal);
      background.call(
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
    started.addresses().forEach(a -> servers.add(new ServerEntry(a, true, started.token(), false)));
    choose(started.addresses(), "");
    List<Runnable> waiting = List.copyOf(awaitingLocal);
    awaitingLocal.clear();
    waiting.forEach(Runnable::run);
  }

  public void stopLocal() {
    LocalServers stopping = local.getAndSet(null);
    servers.removeIf(ServerEntry::isLocal);
    selectionChanged();
    if (stopping != null) {
      background.run(
          () -> {
            synchronized (localLock) {
              stopping.close();
            }
          },
          failure -> problem = failure.message());
    }
  }

  /** A blocking task that joins the local servers into a farm, if the coordinator is local. */
  Runnable farmFormation() {
    LocalServers localServers = isCoordinatorLocal() ? local.get() : null;
    return localServers == null ? () -> {} : localServers::formFarm;
  }

  /** Pings each server, and asks the coordinator for the servers of its farm. */
  void checkAll() {
    if (coordinator().isEmpty()) {
      farm = List.of();
    }
    for (ServerEntry server : servers) {
      if (!server.checking) {
        server.checking = true;
        background.call(
            () -> server.ping(clientFactory),
            roundTrip -> pingSucceeded(server, roundTrip),
            failure -> {
              server.roundTrip = null;
              checkFinished(server, failure.message(), List.of());
            });
      }
    }
  }

  private void pingSucceeded(ServerEntry server, Duration roundTrip) {
    server.roundTrip = roundTrip;
    if (isCoordinator(server)) {
      background.call(
          () -> server.client(clientFactory).servers(),
          known -> checkFinished(server, "", known),
          failure -> checkFinished(server, failure.message(), List.of()));
    } else {
      checkFinished(server, "", List.of());
    }
  }

  private void checkFinished(ServerEntry server, String error, List<ServerStatusInfo> known) {
    server.checking = false;
    server.problem = error;
    if (isCoordinator(server)) {
      farm = known;
    }
  }

  public boolean isCoordinatorLocal() {
    return coordinator().filter(ServerEntry::isLocal).isPresent();
  }

  public boolean isCoordinator(ServerEntry server) {
    return coordinator().filter(server::equals).isPresent();
  }

  /** The servers that the coordinator knows. */
  public List<ServerStatusInfo> farm() {
    return farm;
  }

  /** The error of the local servers' start or stop, or of an enabled server; empty if none. */
  public String problem() {
    return Stream.concat(
            Stream.of(problem),
            servers.stream().filter(ServerEntry::isEnabled).map(ServerEntry::problem))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** The index of a server's colour in the palette. Listed servers have distinct indexes. */
  public int colorIndex(String address) {
    return find(address).map(servers::indexOf).orElse(address.hashCode() & 0xffff);
  }

  /** Stops the local servers, including any that are still starting. Blocks. */
  void close() {
    synchronized (localLock) {
      closed = true;
      Optional.ofNullable(local.getAndSet(null)).ifPresent(LocalServers::close);
    }
  }
}
