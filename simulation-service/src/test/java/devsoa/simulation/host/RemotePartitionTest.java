package devsoa.simulation.host;

import static devsoa.simulation.host.ScriptedWorker.ask;
import static devsoa.simulation.host.SimulationTestServer.USER;
import static devsoa.simulation.host.SimulationTestServer.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.protocol.PushFrame;
import devsoa.simulation.FarmException.ServerLost;
import devsoa.simulation.FarmException.WorkerDied;
import devsoa.simulation.WorkerLimits;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.partitions.RemotePartition;
import devsoa.simulation.workers.SandboxSettings;
import devsoa.simulation.workers.WrittenFile;
import devsoa.wsdl.v1.CloseShare;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.GetIp;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.SimulationPort;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Shares on other servers, over real HTTP. */
@Timeout(180)
class RemotePartitionTest {
  @TempDir static Path folder;
  private static SimulationTestServer a;
  private static SimulationTestServer b;
  private static SimulationTestServer c;

  private final String run = UUID.randomUUID().toString();

  @BeforeAll
  static void start() throws Exception {
    a = node(SimulationTestServer.lenient());
    b = node(SimulationTestServer.lenient());
    c = node(SimulationTestServer.lenient());
    SimulationTestServer.introduce(a, b, c);
  }

  @AfterEach
  void mend() {
    b.loseEvery = 0;
    c.loseEvery = 0;
    SimulationTestServer.introduce(a, b, c);
  }

  @AfterAll
  static void stop() throws Exception {
    for (SimulationTestServer node : List.of(a, b, c)) {
      node.close();
    }
  }

  @Test
  void aPeerGetsTheModelThatItLacksForThatUserAlone() {
    try (Partition share = a.open(run, "newcomer", 1, a, b)) {
      assertThat(ask(share, "read data.txt")).isEqualTo("as uploaded");
      assertThat(b.store.has("newcomer", share.spec().modelId())).isTrue();
      assertThat(b.store.has("stranger", share.spec().modelId())).isFalse();
    }
  }

  @Test
  void aCallWhoseReplyIsLostIsNotRunTwice() {
    b.loseEvery = 2;
    try (Partition share = a.open(run, USER, 1, a, b)) {
      for (int i = 1; i <= 30; i++) {
        assertThat(ask(share, "count" + " ".repeat(i * 1000))).isEqualTo(Integer.toString(i));
      }
      b.loseEvery = 0;
    }
  }

  @Test
  void threadsThatShareAShareEachGetTheirOwnAnswers() {
    try (Partition share = a.open(run, USER, 1, a, b)) {
      CompletableFuture<List<String>> slow =
          CompletableFuture.supplyAsync(
              () -> IntStream.range(0, 20).mapToObj(i -> ask(share, "sleep 2")).toList());
      assertThat(IntStream.range(0, 20).mapToObj(i -> ask(share, "count")))
          .containsExactlyElementsOf(numbers(1, 21));
      assertThat(slow.join()).containsOnly("done");
    }
  }

  @Test
  void messagesGoStraightToTheirServerInOrderAndOnceThoughRepliesAreLost() throws Exception {
    MeterRegistry meters = new SimpleMeterRegistry();
    b.host.bindTo(meters);
    try (Partition coordinator = a.open(run, USER, 0, a, b, c);
        Partition from = a.open(run, USER, 1, a, b, c);
        Partition to = a.open(run, USER, 2, a, b, c)) {
      c.loseEvery = 3;
      // More than the link holds, so that the sender is held up.
      assertThat(ask(from, "send 2 3000 4000")).isEqualTo("done");
      assertThat(reports(to, 3000)).isEqualTo(numbers(0, 3000));
      assertThat(to.poll(Duration.ofMillis(50))).isEmpty();
      assertThat(coordinator.poll(Duration.ZERO)).isEmpty();
      assertThat(c.host.linkMetrics().receivedFrom(b.address)).isEqualTo(3000);
      assertThat(a.requests).hasValue(0);
      eventually(() -> b.host.linkMetrics().sentTo(c.address) == 3000);
      var sent =
          meters
              .get("devsoa.link.messages")
              .tags("direction", "sent", "peer", c.address.toString());
      assertThat(sent.functionCounter().count()).isEqualTo(3000);
      c.loseEvery = 0;
    }
  }

  @Test
  void aReplyGetsPastMoreReportsThanAreKept() {
    for (int index : List.of(0, 1)) {
      try (Partition share = a.open(run, USER, index, a, b)) {
        ask(share, "chatter 60");
        assertThat(ask(share, "read data.txt")).isEqualTo("as uploaded");
        assertThat(reports(share, 60)).hasSize(60);
      }
    }
  }

  @Test
  void aServerThatIsNoPeerIsNeverCalledByTheCoordinator() {
    a.peers.setMembers(List.of(b.address));
    int before = c.requests.get();
    assertThatThrownBy(() -> a.open(run, USER, 1, a, c))
        .isInstanceOf(ServerLost.class)
        .hasMessageContainingAll(c.address.toString(), "--peers");
    assertThat(c.requests).hasValue(before);
  }

  @Test
  void aServerThatIsNoPeerIsNeverCalledByALink() throws Exception {
    b.peers.setMembers(List.of(a.address));
    int before = c.requests.get();
    try (Partition share = a.open(run, USER, 1, a, b, c)) {
      try {
        ask(share, "send 2 1 0");
      } catch (ServerLost outranTheReply) {
        assertThat(outranTheReply).hasMessageContaining("--peers");
      }
      assertThat(share.lost().get(120, SECONDS))
          .isInstanceOf(ServerLost.class)
          .hasMessageContaining(b.address + " may not call " + c.address);
    }
    assertThat(c.requests).hasValue(before);
  }

  @Test
  void aWorkersDeathIsExplainedAfterItsLastWords() throws Exception {
    try (Partition share = a.open(run, USER, 1, a, b)) {
      ask(share, "write log.txt x 3");
      assertThatThrownBy(() -> ask(share, "exit"))
          .isInstanceOf(WorkerDied.class)
          .hasMessageContainingAll(b.address.toString(), "status 7", "m/a in deltint");
      assertThat(share.lost().get(120, SECONDS)).isInstanceOf(WorkerDied.class);
      assertThat(reports(share, 1)).containsExactly("last words");
      assertThatThrownBy(() -> share.poll(Duration.ZERO)).isInstanceOf(WorkerDied.class);
      assertThat(share.files()).containsExactly(new WrittenFile("log.txt", 3));
    }
  }

  @Test
  void writtenFilesComeBackWhole() throws Exception {
    try (Partition share = a.open(run, USER, 1, a, b)) {
      ask(share, "write out/big.txt abc 900000");
      assertThat(share.files()).containsExactly(new WrittenFile("out/big.txt", 2_700_000));
      ByteArrayOutputStream copy = new ByteArrayOutputStream();
      share.copy("out/big.txt", copy);
      assertThat(copy.toString(UTF_8).equals("abc".repeat(900_000))).isTrue();
      assertThatThrownBy(() -> share.copy("../jvm.log", copy)).hasMessageContaining("no such file");
    }
  }

  @Test
  void aBusyWorkerIsWaitedForButADeadServerIsNotAndItsShareIsFreedByLease() throws Exception {
    WorkerLimits.Builder hasty = SimulationTestServer.lenient();
    hasty.peerTimeout = Duration.ofSeconds(3);
    hasty.lease = Duration.ofSeconds(4);
    try (SimulationTestServer coordinator = node(hasty);
        SimulationTestServer peer = node(hasty)) {
      SimulationTestServer.introduce(coordinator, peer);
      try (Partition share = coordinator.open(run, USER, 1, coordinator, peer)) {
        assertThat(ask(share, "sleep 4500")).isEqualTo("done");
        assertThat(share.lost()).isNotDone();
        peer.unplug();
        assertThat(peer.shares()).isOne();
        assertThat(share.lost().get(120, SECONDS))
            .isInstanceOf(ServerLost.class)
            .hasMessageContaining(peer.address.toString());
        assertThatThrownBy(() -> ask(share, "count")).isInstanceOf(ServerLost.class);
      }
      eventually(() -> peer.shares() == 0);
      assertThatThrownBy(() -> coordinator.open("next", USER, 1, coordinator, peer))
          .hasMessageContaining(peer.address + " is unreachable");
    }
  }

  @Test
  void aServerThatHasForgottenItsShareIsLost() throws Exception {
    try (Partition share = a.open(run, USER, 1, a, b)) {
      CloseShare forget = new CloseShare();
      forget.setShare(RemotePartition.id(run, 1));
      b.client(SimulationTestServer.FARM).closeShare(forget);
      assertThatThrownBy(() -> ask(share, "count"))
          .isInstanceOf(ServerLost.class)
          .hasMessageContaining("no longer holds");
    }
  }

  @Test
  void everyOperationNeedsATokenAndThoseOfTheFarmItsCredential() throws Exception {
    Set<String> forUsers =
        Set.of(
            "newSimulator initialize receiveInput lambda deltfcn getOutput getTN getTA getState exit getConsole getIp getStatus"
                .split(" "));
    for (Method operation : SimulationPort.class.getMethods()) {
      String name = operation.getName();
      assertThat(faultOf(operation, "")).as(name).isEqualTo(FaultCode.UNAUTHORIZED);
      if (!forUsers.contains(name)) {
        assertThat(faultOf(operation, USER)).as(name).isEqualTo(FaultCode.UNAUTHORIZED);
      }
      if (!name.equals("getIp") && !name.equals("getStatus")) {
        assertThat(faultOf(operation, SimulationTestServer.FARM))
            .as(name)
            .isEqualTo(FaultCode.WRONG_USAGE);
      }
    }
    assertThat(b.client(USER).getIp(new GetIp()).getAddress()).isEqualTo(b.address.toString());
  }

  /** What an empty request draws. */
  private static FaultCode faultOf(Method operation, String token) throws Exception {
    Object request = operation.getParameterTypes()[0].getConstructor().newInstance();
    try {
      operation.invoke(b.client(token), request);
      return null;
    } catch (InvocationTargetException e) {
      return ((ServiceFault) e.getCause()).getFaultInfo().getCode();
    }
  }

  private static List<String> reports(Partition share, int atLeast) {
    List<String> texts = new ArrayList<>();
    while (texts.size() < atLeast) {
      share.poll(Duration.ofSeconds(1)).stream()
          .map(PushFrame.Report::runningFunction)
          .forEach(texts::add);
    }
    return texts;
  }

  private static List<String> numbers(int from, int to) {
    return IntStream.range(from, to).mapToObj(Integer::toString).toList();
  }

  private static SimulationTestServer node(WorkerLimits.Builder limits) throws Exception {
    return new SimulationTestServer(
        folder, ScriptedWorker.program(), limits.build(), SandboxSettings.OFF);
  }
}
