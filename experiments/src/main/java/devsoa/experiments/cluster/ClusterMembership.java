package devsoa.experiments.cluster;

import devsoa.experiments.trials.TrialDispatcher;
import devsoa.experiments.trials.TrialSlots;
import devsoa.experiments.trials.TrialSource;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.servers.FarmMembership;
import devsoa.main.servers.JoinSettings;
import devsoa.main.servers.ServerProbe;
import devsoa.main.threads.CompletionCallbacks;
import devsoa.main.threads.DaemonThreadFactory;
import devsoa.simulation.links.PermittedPeers;
import devsoa.wsdl.ServerAddress;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps this server in the farm of its contacts, and spreads experiments over that farm.
 *
 * <p>Who is a member is Pekko's business. This class only picks whom to join, by asking the
 * contacts over SOAP, and starts over when this node has been downed. A server that was once a
 * member and finds no contact forms a farm of its own, so that its experiments go on. It gives that
 * up as soon as a contact is in another, which is how a farm that was split grows together again.
 */
public final class ClusterMembership implements FarmMembership, TrialDispatcher {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterMembership.class);
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration JOIN_RETRY = Duration.ofMillis(250);
  private static final Duration LOOK_AGAIN = Duration.ofSeconds(2);
  private static final Duration JOIN_TOO_SLOW = Duration.ofSeconds(10);
  private static final Duration CONTACTS_STARTING = Duration.ofSeconds(30);

  private final PermittedPeers peers;
  private final JoinSettings settings;
  private final String token;
  private final TrialSlots slots;
  private final ServerProbe inquiry;
  private final Set<TrialSource> coordinated = ConcurrentHashMap.newKeySet();
  private final ScheduledExecutorService keeper =
      Executors.newSingleThreadScheduledExecutor(new DaemonThreadFactory("farm membership"));
  private volatile @Nullable ClusterNode current;
  private volatile Map<ServerAddress, String> members = Map.of();
  private volatile boolean draining;

  // These belong to the keeper's thread.
  private final WarningThrottle complaints = new WarningThrottle(System::nanoTime, LOG::warn);
  private boolean wasMember;
  private long nextLook = System.nanoTime();
  private @Nullable String followed;
  private @Nullable String stranger;

  /** Checks the cluster's port. Pekko is not loaded before {@link #start}. */
  public ClusterMembership(
      PermittedPeers peers,
      JoinSettings settings,
      String token,
      TrialSlots slots,
      ServerProbe inquiry)
      throws IOException {
    this.peers = peers;
    this.settings = settings;
    this.token = token;
    this.slots = slots;
    this.inquiry = inquiry;
    try (ServerSocket trial = new ServerSocket()) {
      trial.bind(new InetSocketAddress(settings.bind(), settings.port()));
    } catch (IOException e) {
      throw new IOException(
          "The farm's port %s:%d cannot be opened (%s): choose another with --cluster-port."
              .formatted(settings.bind(), settings.port(), e.getMessage()),
          e);
    }
  }

  @Override
  public void start() {
    var unused =
        keeper.scheduleWithFixedDelay(this::tick, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void tick() {
    try {
      ClusterNode node = current;
      if (node == null) {
        node = newNode();
      } else if (node.isOver()) {
        LOG.warn("This server was put out of its farm, and will join again");
        leave();
        return;
      }
      boolean member = node.isMember();
      publish(member ? node.members() : Map.of());
      wasMember |= member;
      if (System.nanoTime() - nextLook >= 0) {
        if (member) {
          followContact(node);
        } else {
          join(node);
        }
        nextLook = System.nanoTime() + (member ? LOOK_AGAIN : JOIN_RETRY).toNanos();
      }
    } catch (RuntimeException e) {
      complaints.after(Duration.ZERO, "The farm cannot be joined: " + e);
    }
  }

  private void publish(Map<ServerAddress, String> now) {
    if (!now.equals(members)) {
      now.forEach(
          (address, state) -> {
            if (!state.equals(members.get(address))) {
              LOG.info("Member {} is {}", address, state);
            }
          });
      members.keySet().stream()
          .filter(address -> !now.containsKey(address))
          .forEach(address -> LOG.info("Member {} is gone", address));
      peers.setMembers(now.keySet());
      members = now;
    }
  }

  private void join(ClusterNode node) {
    List<RequestRefusedException> reasons = new ArrayList<>();
    String earlier = followed;
    followed = contact(settings.contacts(), reasons).orElse(null);
    if (!Objects.equals(earlier, followed)) {
      complaints.startOver();
    }
    if (followed != null) {
      node.join(followed);
      complaints.after(
          JOIN_TOO_SLOW,
          "The farm's port at %s does not let this server in: check the firewall, and that both have certificates from one CA."
              .formatted(followed.replaceFirst("#.*", "")));
    } else if (wasMember || peers.isSelf(settings.contacts().get(0))) {
      node.join(node.address());
    } else {
      // Waiting does not mend a wrong token.
      boolean refused =
          reasons.stream().anyMatch(e -> e.reason() == RequestRefusedException.Reason.NOT_ALLOWED);
      complaints.after(
          refused ? Duration.ZERO : CONTACTS_STARTING,
          "No farm to join yet; this server keeps trying. "
              + reasons.stream()
                  .map(RequestRefusedException::getMessage)
                  .collect(Collectors.joining(" ")));
    }
  }

  /** Only contacts listed before this server count, or two servers could chase each other. */
  private void followContact(ClusterNode node) {
    if (followed != null && node.sees(followed)) {
      return;
    }
    List<ServerAddress> before =
        settings.contacts().stream().takeWhile(address -> !peers.isSelf(address)).toList();
    followed = contact(before, new ArrayList<>()).orElse(null);
    boolean elsewhere = followed != null && !node.sees(followed);
    // News of a contact that has only just joined may be on its way, so this takes two looks.
    if (elsewhere && stranger != null && stranger.equals(followed)) {
      LOG.info("A contact is in another farm, so this server moves there");
      leave();
    }
    stranger = elsewhere ? followed : null;
  }

  private Optional<String> contact(
      List<ServerAddress> contacts, List<RequestRefusedException> reasons) {
    for (ServerAddress contact : contacts) {
      if (peers.isSelf(contact)) {
        continue;
      }
      try {
        String address = inquiry.probe(contact).clusterAddress();
        if (address != null) {
          return Optional.of(address);
        }
        reasons.add(
            RequestRefusedException.usage(
                "Server %s is in no farm: start it with --join %s.".formatted(contact, contact)));
      } catch (RequestRefusedException e) {
        reasons.add(e);
      }
    }
    return Optional.empty();
  }

  private ClusterNode newNode() {
    ClusterNode node = new ClusterNode(peers.self(), settings, token, slots);
    current = node;
    followed = null;
    complaints.startOver();
    LOG.info("Looking for the farm of {}", settings.contacts());
    nextLook = System.nanoTime();
    if (draining) {
      node.tell(new TrialConsumer.Drain());
    }
    coordinated.forEach(node::tell);
    return node;
  }

  private void leave() {
    ClusterNode node = current;
    current = null;
    members = Map.of();
    if (node != null) {
      node.close();
    }
    peers.setMembers(List.of());
  }

  /** What no node hears, the next one is told as it starts. */
  private void tell(Object message) {
    ClusterNode node = current;
    if (node != null) {
      node.tell(message);
    }
  }

  @Override
  public void dispatch(TrialSource work) {
    coordinated.add(work);
    CompletionCallbacks.whenDone(work.over(), () -> coordinated.remove(work));
    tell(work);
  }

  @Override
  public Map<ServerAddress, String> members() {
    return members;
  }

  @Override
  public Optional<String> clusterAddress() {
    return members.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(current).map(ClusterNode::address);
  }

  @Override
  public void drain() {
    draining = true;
    tell(new TrialConsumer.Drain());
  }

  @Override
  public void close() {
    DaemonThreadFactory.shutDownAndWait(keeper);
    leave();
  }
}
