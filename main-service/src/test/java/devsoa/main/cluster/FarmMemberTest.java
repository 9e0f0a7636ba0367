package devsoa.main.cluster;

import static devsoa.main.Patience.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.main.experiments.Attempt;
import devsoa.main.experiments.Slots;
import devsoa.main.experiments.Trial;
import devsoa.main.requests.Problem;
import devsoa.main.servers.JoinSettings;
import devsoa.main.servers.Standing;
import devsoa.simulation.Peers;
import devsoa.worker.protocol.Failure.Blame;
import devsoa.wsdl.ServerAddress;
import java.io.IOException;
import java.io.NotSerializableException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Real Pekko nodes on loopback, with one slot each. Their SOAP addresses are only names. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FarmMemberTest {
  private static final ServerAddress FIRST = ServerAddress.parse("127.0.0.1:1");
  private static final ServerAddress SECOND = ServerAddress.parse("127.0.0.1:2");
  private static final ServerAddress THIRD = ServerAddress.parse("127.0.0.1:3");

  private final Map<ServerAddress, FarmMember> members = new ConcurrentHashMap<>();
  private final Map<ServerAddress, Peers> peers = new ConcurrentHashMap<>();
  private volatile BiFunction<ServerAddress, Trial, Problem> model;

  private FarmMember start(ServerAddress self) throws IOException {
    Slots slots =
        new Slots(
            self.toString(),
            1,
            (trial, wanted) ->
                new Attempt(
                    trial.run(),
                    self.toString(),
                    1,
                    1,
                    Map.of("out", Double.NaN),
                    model.apply(self, trial)));
    peers.put(self, new Peers(self, List.of()));
    FarmMember member =
        new FarmMember(
            peers.get(self),
            new JoinSettings(List.of(FIRST), "127.0.0.1", 0, null),
            "token",
            slots,
            server ->
                new Standing(
                    server, "up", true, null, members.get(server).clusterAddress().orElse(null)));
    members.put(self, member);
    member.start();
    return member;
  }

  @BeforeAll
  void formAFarmOfTwo() throws IOException {
    start(FIRST);
    start(SECOND);
    awaitBoth();
  }

  private void awaitBoth() {
    Map<ServerAddress, String> both = Map.of(FIRST, "up", SECOND, "up");
    eventually(
        () ->
            members.get(FIRST).members().equals(both)
                && members.get(SECOND).members().equals(both));
  }

  @AfterAll
  void leave() {
    members.values().parallelStream().forEach(FarmMember::close);
  }

  private FakeWork dispatch(int runs) {
    FakeWork work = new FakeWork(runs);
    members.get(FIRST).dispatch(work);
    return work;
  }

  @Test
  void membersArePermittedPeers() {
    assertThat(peers.get(SECOND).all()).containsExactly(SECOND, FIRST);
  }

  @Test
  void twoLongRunsTakeBothSlotsAndEachIsMadeOnce() throws Exception {
    AtomicInteger started = new AtomicInteger();
    model =
        (server, trial) -> {
          started.incrementAndGet();
          eventually(() -> started.get() >= 2);
          return null;
        };
    FakeWork work = dispatch(2);
    work.over().get(3, TimeUnit.MINUTES);

    assertThat(work.results().values())
        .extracting(Attempt::server)
        .containsExactlyInAnyOrder("127.0.0.1:1", "127.0.0.1:2");
    assertThat(started).hasValue(2);
  }

  @Test
  void aRunThatAServerSpoilsGoesToAnother() throws Exception {
    CompletableFuture<Void> spoiled = new CompletableFuture<>();
    model =
        (server, trial) -> {
          if (server.equals(SECOND)) {
            spoiled.complete(null);
            return new Problem(Blame.FARM, "No worker starts.");
          }
          eventually(spoiled::isDone);
          return null;
        };
    FakeWork work = dispatch(200);
    work.over().get(3, TimeUnit.MINUTES);

    assertThat(work.results().values()).extracting(Attempt::server).containsOnly("127.0.0.1:1");
  }

  @Test
  void aDrainedMemberFinishesItsRunTakesNoMoreAndLeaves() throws Exception {
    CompletableFuture<Integer> inHand = new CompletableFuture<>();
    CompletableFuture<Void> drained = new CompletableFuture<>();
    model =
        (server, trial) -> {
          if (server.equals(THIRD)) {
            inHand.complete(trial.run());
          }
          eventually(drained::isDone);
          return null;
        };
    FakeWork before = dispatch(100);
    FarmMember third = start(THIRD);
    int run = inHand.get(3, TimeUnit.MINUTES);
    third.drain();
    drained.complete(null);
    before.over().get(3, TimeUnit.MINUTES);
    FakeWork after = dispatch(500);
    after.over().get(3, TimeUnit.MINUTES);
    third.close();

    assertThat(before.results().get(run).server()).isEqualTo(THIRD.toString());
    assertThat(after.results().values())
        .extracting(Attempt::server)
        .doesNotContain(THIRD.toString());
    awaitBoth();
    assertThat(peers.get(FIRST).find(THIRD)).isEmpty();
  }

  @Test
  void aFarmBeyondLoopbackNeedsTls() {
    assertThatThrownBy(() -> new JoinSettings(List.of(FIRST), "0.0.0.0", 0, null))
        .hasMessageContaining("needs TLS");
  }

  @Test
  void theSerializerMakesNoClassButItsOwnMessages() {
    assertThatThrownBy(() -> new WireSerializer().fromBinary("{}".getBytes(), "java.util.HashMap"))
        .isInstanceOf(NotSerializableException.class);
  }
}
