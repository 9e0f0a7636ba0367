package devsoa.main;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import devsoa.main.requests.RunLimits;
import devsoa.wsdl.v1.ListRuns;
import devsoa.wsdl.v1.RunResult;
import devsoa.wsdl.v1.RunState;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The owner's control of other users' runs, a removed user's runs, and the queue's order. */
class SeveralUsersTest extends SharedServerFixture {
  @BeforeEach
  void executeAndKeepOneRunAtATime() throws Exception {
    server.restart(records, new RunLimits(1000, 1000, 1, 10, 1, 1, 100, 1));
  }

  /** Leaves the owner as the caller. */
  private String startPausedAs(String user) throws Exception {
    server.user = user;
    server.uploadModels();
    String id = server.startPaused("Ticker", "1");
    server.user = "owner";
    return id;
  }

  @Test
  void onlyTheOwnerListsAllUsersRunsAndOnlyOnRequest() throws Exception {
    String anns = startPausedAs("ann");
    String bobs = startPausedAs("bob");
    ListRuns all = new ListRuns();
    all.setAllUsers(true);

    assertThat(server.port.listRuns(new ListRuns()).getRuns()).isEmpty();
    assertThat(server.port.listRuns(all).getRuns())
        .extracting(RunResult::getRunId, RunResult::getUser)
        .containsExactlyInAnyOrder(tuple(anns, "ann"), tuple(bobs, "bob"));
    server.user = "ann";
    assertRefused(() -> server.port.listRuns(all), "unauthorized", "owner");
  }

  @Test
  void aRunThatTheOwnerCancelledSaysSo() throws Exception {
    String byOwner = startPausedAs("ann");
    String byAnn = startPausedAs("ann");
    server.await(byOwner, RunState.PAUSED);
    server.cancel(byOwner);
    server.user = "ann";

    assertThat(server.end(byOwner).getNotes()).containsExactly("Cancelled by the farm's owner.");
    server.cancel(byAnn);
    assertThat(server.end(byAnn).getNotes()).isEmpty();
  }

  @Test
  void aRemovedUsersRunsAreCancelledAndKeptWhileOtherRunsGoOn() throws Exception {
    String running = startPausedAs("ann");
    server.await(running, RunState.PAUSED);
    String queued = startPausedAs("ann");
    String bobs = startPausedAs("bob");

    server.host.cancelWorkOf("ann"::equals);

    for (String id : List.of(running, queued)) {
      assertThat(server.end(id).getState()).isEqualTo(RunState.CANCELLED);
      assertThat(server.get(id).getNotes())
          .containsExactly("Cancelled because its user was removed.");
    }
    server.await(bobs, RunState.PAUSED);
  }

  @Test
  void aLaterUsersRunStartsBeforeTheRestOfAnEarlierUsersRuns() throws Exception {
    String annsFirst = startPausedAs("ann");
    server.await(annsFirst, RunState.PAUSED);
    String annsSecond = startPausedAs("ann");
    String bobsFirst = startPausedAs("bob");
    String bobsSecond = startPausedAs("bob");

    assertThat(server.get(bobsFirst).getProgress().getQueuePosition()).isEqualTo(1);
    assertThat(server.get(bobsSecond).getProgress().getQueuePosition()).isEqualTo(3);
    server.cancel(annsFirst);
    server.await(bobsFirst, RunState.PAUSED);
    assertThat(server.get(annsSecond).getProgress().getQueuePosition()).isEqualTo(1);
  }
}
