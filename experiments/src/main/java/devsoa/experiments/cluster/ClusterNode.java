package devsoa.experiments.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import devsoa.experiments.trials.TrialSlots;
import devsoa.main.servers.JoinSettings;
import devsoa.wsdl.ServerAddress;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import javax.net.ssl.SSLContext;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.BootstrapSetup;
import org.apache.pekko.actor.setup.ActorSystemSetup;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.Member;
import org.apache.pekko.cluster.MemberStatus;
import org.apache.pekko.cluster.typed.Cluster;
import org.apache.pekko.cluster.typed.Join;
import org.apache.pekko.remote.artery.tcp.SSLEngineProviderSetup;

/**
 * One life of this server in a Pekko cluster. A node that has left or been downed cannot come back,
 * so the server then starts another.
 */
final class ClusterNode implements AutoCloseable {
  private static final String SOAP_ROLE = "at ";
  private static final Duration LEAVING = Duration.ofSeconds(8);

  private final ActorSystem<Object> system;
  private final Cluster cluster;

  ClusterNode(ServerAddress self, JoinSettings settings, String token, TrialSlots slots) {
    SSLContext tls = settings.tls();
    Map<String, Object> own = new HashMap<>();
    own.put("pekko.remote.artery.transport", tls == null ? "tcp" : "tls-tcp");
    own.put("pekko.remote.artery.canonical.hostname", self.host());
    own.put("pekko.remote.artery.canonical.port", settings.port());
    own.put("pekko.remote.artery.bind.hostname", settings.bind());
    own.put("pekko.cluster.roles", List.of(SOAP_ROLE + self));
    Config config =
        ConfigFactory.load(
            ConfigFactory.parseMap(own)
                .withFallback(ConfigFactory.parseResources(ClusterNode.class, "farm.conf")));
    ActorSystemSetup setup = ActorSystemSetup.create(BootstrapSetup.create(config));
    if (tls != null) {
      setup = setup.withSetup(SSLEngineProviderSetup.create(any -> new MutualTlsProvider(tls)));
    }
    system = ActorSystem.create(GuardianActor.of(self.toString(), slots), nameFor(token), setup);
    cluster = Cluster.get(system);
  }

  /** Pekko ignores a node that has its name wrong, so only holders of the token can take part. */
  private static String nameFor(String token) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(token.getBytes(UTF_8), mac.getAlgorithm()));
      return "devsoa-" + HexFormat.of().formatHex(mac.doFinal("farm".getBytes(UTF_8)), 0, 12);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JDK has HmacSHA256", e);
    }
  }

  /** Names this life: {@code host:port#uid}. */
  String address() {
    return addressOf(cluster.selfMember());
  }

  private static String addressOf(Member member) {
    Address address = member.address();
    return address.host().get()
        + ":"
        + address.port().get()
        + "#"
        + member.uniqueAddress().longUid();
  }

  /** Joins the farm of the node with that {@link #address}; its own forms a farm. */
  void join(String node) {
    int colon = node.lastIndexOf(':');
    int port = Integer.parseInt(node.substring(colon + 1, node.lastIndexOf('#')));
    cluster
        .manager()
        .tell(Join.create(new Address("pekko", system.name(), node.substring(0, colon), port)));
  }

  boolean isMember() {
    return !isOver() && sees(address());
  }

  boolean isOver() {
    return cluster.isTerminated() || whenOver().isDone();
  }

  /** Whether the node with that {@link #address} is in this one's farm. */
  boolean sees(String node) {
    for (Member member : cluster.state().getMembers()) {
      if (addressOf(member).equals(node)) {
        return true;
      }
    }
    return false;
  }

  /** By their SOAP addresses. Of two lives of one server, the reachable one counts. */
  Map<ServerAddress, String> members() {
    ClusterEvent.CurrentClusterState state = cluster.state();
    Set<Member> unreachable = state.getUnreachable();
    Map<ServerAddress, String> members = new LinkedHashMap<>();
    for (Member member : state.getMembers()) {
      String word = unreachable.contains(member) ? "unreachable" : word(member.status());
      member.getRoles().stream()
          .filter(role -> role.startsWith(SOAP_ROLE))
          .map(role -> ServerAddress.parse(role.substring(SOAP_ROLE.length())))
          .forEach(address -> members.merge(address, word, (a, b) -> isLive(a) ? a : b));
    }
    return members;
  }

  private static boolean isLive(String word) {
    return word.equals("up") || word.equals("joining");
  }

  private static String word(MemberStatus status) {
    if (status.equals(MemberStatus.up()) || status.equals(MemberStatus.weaklyUp())) {
      return "up";
    }
    if (status.equals(MemberStatus.joining())) {
      return "joining";
    }
    return status.equals(MemberStatus.down()) ? "down" : "leaving";
  }

  /** Passes a message to the {@link GuardianActor}. */
  void tell(Object message) {
    system.tell(message);
  }

  private CompletableFuture<?> whenOver() {
    return system.getWhenTerminated().toCompletableFuture();
  }

  /** Leaves the farm in order, unless the others take too long to hear of it. */
  @Override
  public void close() {
    system.terminate();
    whenOver()
        .handle((done, thrown) -> true)
        .completeOnTimeout(false, LEAVING.toSeconds(), TimeUnit.SECONDS)
        .join();
  }
}
