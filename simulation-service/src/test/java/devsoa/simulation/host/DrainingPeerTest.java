package devsoa.simulation.host;

import static devsoa.simulation.host.SimulationTestServer.USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.simulation.FarmException;
import devsoa.simulation.UnfinishedWork;
import devsoa.simulation.links.LinkTransport;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.partitions.PartitionSpec;
import devsoa.simulation.workers.SandboxSettings;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A draining server that other coordinators name in their runs. */
@Timeout(120)
class DrainingPeerTest {
  @TempDir Path folder;

  private SimulationTestServer server(LinkTransport transport) throws Exception {
    return new SimulationTestServer(
        folder,
        ScriptedWorker.program(),
        SimulationTestServer.lenient().build(),
        SandboxSettings.OFF,
        transport);
  }

  @Test
  void itKeepsItsPartitionsAndRefusesThoseOfNewRuns() throws Exception {
    try (SimulationTestServer coordinator = server(LinkTransport.AUTO);
        SimulationTestServer peer = server(LinkTransport.AUTO)) {
      SimulationTestServer.introduce(coordinator, peer);
      try (Partition earlier = coordinator.open("earlier", USER, 1, coordinator, peer)) {
        peer.host.drain();
        String modelId = peer.store.put(USER, SimulationTestServer.MODEL);
        var servers = List.of(coordinator.address, peer.address);
        // A coordinator repeats its request if the answer is lost.
        peer.host
            .partitions()
            .openForPeer(new PartitionSpec("earlier", USER, modelId, "M", servers, 1, true));

        assertThatThrownBy(() -> coordinator.open("later", USER, 1, coordinator, peer))
            .isInstanceOf(FarmException.ServerLost.class)
            .hasMessageContaining(peer.address + " is being drained");
        assertThatThrownBy(
                () -> new SimulatorClient(peer.client(USER), "outside", "m").create(modelId, null))
            .hasMessageContaining(peer.address + " is being drained");
        assertThat(ScriptedWorker.ask(earlier, "count")).isEqualTo("1");
        assertThat(peer.host.unfinishedWork())
            .containsExactly(
                new UnfinishedWork(UnfinishedWork.Kind.RUN, "earlier", USER, coordinator.address));
      }
      SimulationTestServer.eventually(() -> peer.host.unfinishedWork().isEmpty());
    }
  }

  @ParameterizedTest
  @EnumSource(LinkTransport.class)
  void itTellsTheCoordinatorOfAnIdleLogicalTimePartitionAndListsTheRunsOwnId(
      LinkTransport transport) throws Exception {
    try (SimulationTestServer coordinator = server(transport);
        SimulationTestServer peer = server(transport)) {
      SimulationTestServer.introduce(coordinator, peer);
      String modelId = coordinator.store.put(USER, SimulationTestServer.MODEL);
      var servers = List.of(coordinator.address, peer.address);
      var logical =
          new PartitionSpec(
              PartitionSpec.newAttemptId("r1"), USER, modelId, "M", servers, 1, false);
      var realTime = new PartitionSpec("r2", USER, modelId, "M", servers, 1, true);
      try (Partition movable = coordinator.host.launcher().open(logical);
          Partition fixed = coordinator.host.launcher().open(realTime)) {
        peer.host.drain();

        movable.draining().get();
        assertThat(ScriptedWorker.ask(movable, "count")).isEqualTo("1");
        // An announcement would have come before this reply.
        assertThat(ScriptedWorker.ask(fixed, "count")).isEqualTo("1");
        assertThat(fixed.draining()).isNotDone();
        assertThat(peer.host.unfinishedWork())
            .extracting(UnfinishedWork::id)
            .containsExactlyInAnyOrder("r1", "r2");
      }
    }
  }
}
