package devsoa.simulation.host;

import static devsoa.simulation.host.ScriptedWorker.ask;
import static devsoa.simulation.host.SimulationTestServer.USER;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.simulation.DaemonThreads;
import devsoa.simulation.FarmException;
import devsoa.simulation.links.Link;
import devsoa.simulation.links.LinkDialer;
import devsoa.simulation.links.LinkId;
import devsoa.simulation.links.LinkTransport;
import devsoa.simulation.links.PeerClientFactory;
import devsoa.simulation.links.PeerSettings;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.workers.SandboxSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** When the dialling end of a link tries again, and when it gives up. */
@Timeout(120)
class LinkDialingTest {
  @TempDir Path folder;
  private SimulationTestServer coordinator;
  private SimulationTestServer peer;

  @BeforeEach
  void start() throws Exception {
    coordinator = server();
    peer = server();
    SimulationTestServer.introduce(coordinator, peer);
  }

  @AfterEach
  void stop() throws Exception {
    coordinator.close();
    peer.close();
  }

  @Test
  void aWebSocketThatWorkedIsDialledAgainAndNotGivenUpForSoap() {
    try (Partition partition = coordinator.open("run", USER, 1, coordinator, peer)) {
      assertThat(ask(partition, "count")).isEqualTo("1");
      int soapRequests = peer.requests.get();
      peer.upgradesToDrop.set(20);
      peer.breakConnections();
      assertThat(ask(partition, "count")).isEqualTo("2");
      assertThat(peer.requests).hasValue(soapRequests);
    }
  }

  @Test
  void aPeerThatWasNeverReachedIsNotWaitedFor() throws Exception {
    peer.unplug();
    assertThat(lossOf(new LinkId("run", 1, LinkId.CONTROL)))
        .startsWith("unreachable")
        .contains("connection refused");
  }

  @Test
  void onlyAMissingPartitionCountsAsARefusal() throws Exception {
    try (Partition partition = coordinator.open("run", USER, 1, coordinator, peer)) {
      assertThat(lossOf(new LinkId("other", 1, 0))).startsWith("refused");
      assertThat(lossOf(new LinkId("run", 1, 99)))
          .isEqualTo("unreachable: The run has no partition 99.");
      assertThat(partition.lost()).isNotDone();
    }
  }

  /** Dials the peer with a timeout that no test outlasts, and returns what the listener is told. */
  private String lossOf(LinkId id) throws Exception {
    Loss loss = new Loss();
    var settings =
        new PeerSettings(
            coordinator.peers,
            SimulationTestServer.CLIENTS,
            SimulationTestServer.FARM,
            LinkTransport.AUTO);
    try (var clients =
        new PeerClientFactory(
            settings,
            Duration.ofHours(1),
            Executors.newCachedThreadPool(DaemonThreads.named("test")))) {
      clients.dial(peer.address, id, new Link(loss), loss);
      return loss.told.get();
    }
  }

  private SimulationTestServer server() throws Exception {
    return new SimulationTestServer(
        folder,
        ScriptedWorker.program(),
        SimulationTestServer.lenient().build(),
        SandboxSettings.OFF);
  }

  private static final class Loss implements Link.Receiver, LinkDialer.LossListener {
    final CompletableFuture<String> told = new CompletableFuture<>();

    @Override
    public void onUnreachable(FarmException reason) {
      told.complete("unreachable: " + reason.getMessage());
    }

    @Override
    public void onRefused(FarmException reason, boolean wasConnected) {
      told.complete("refused: " + reason.getMessage());
    }

    @Override
    public void onFrame(byte[] frame) {
      told.complete("a frame");
    }

    @Override
    public void onFrameLost(Throwable cause) {
      told.completeExceptionally(cause);
    }
  }
}
