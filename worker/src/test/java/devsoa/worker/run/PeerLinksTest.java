package devsoa.worker.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import devsoa.worker.protocol.DamagedFrame;
import devsoa.worker.protocol.Frames;
import devsoa.worker.protocol.Push;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PeerLinksTest {
  private final List<Push.Outgoing> sent = new ArrayList<>();
  private final PeerLinks links =
      new PeerLinks(0, null, () -> 0, push -> sent.add((Push.Outgoing) push));

  @Test
  void urgentItemsLeaveBeforeABacklogThatIsCutIntoSmallBundlesInOrder() throws DamagedFrame {
    List<Bundle.Item> backlog = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      backlog.add(new Bundle.Ping(i));
      links.queue(1, 0, backlog.get(i));
    }
    links.queue(1, 9, new Bundle.Ping(-1));
    links.flush();

    assertThat(sent).extracting(Push.Outgoing::priority).containsExactly(9, 0, 0, 0);
    List<Bundle.Item> arrived = new ArrayList<>();
    for (Push.Outgoing bundle : sent.subList(1, 4)) {
      arrived.addAll(items(bundle));
    }
    assertThat(arrived).isEqualTo(backlog);
  }

  @Test
  void onlyTheNewestNoteIsSentAndItRidesWithMessagesWhereThereAreAny() throws DamagedFrame {
    links.queue(1, 0, new Bundle.Ping(0));
    for (int server : List.of(1, 2, 1, 2)) {
      links.send(server, List.of());
    }
    links.flush();

    assertThat(sent)
        .extracting(Push.Outgoing::server, Push.Outgoing::note)
        .containsExactly(tuple(1, false), tuple(2, true));
    assertThat(items(sent.get(0)))
        .containsExactly(new Bundle.Ping(0), new Bundle.Notes(3, List.of()));
    assertThat(items(sent.get(1))).containsExactly(new Bundle.Notes(4, List.of()));
  }

  private static List<Bundle.Item> items(Push.Outgoing outgoing) throws DamagedFrame {
    return Frames.decode(Bundle.class, outgoing.payload().array()).items();
  }
}
