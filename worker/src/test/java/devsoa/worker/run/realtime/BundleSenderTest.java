package devsoa.worker.run.realtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import devsoa.protocol.PushFrame;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BundleSenderTest {
  private final List<PushFrame.OutgoingBundle> sent = new ArrayList<>();
  private final BundleSender links =
      new BundleSender(0, null, () -> 0, push -> sent.add((PushFrame.OutgoingBundle) push));

  @Test
  void urgentItemsLeaveBeforeABacklogThatIsCutIntoSmallBundlesInOrder()
      throws DamagedFrameException {
    List<MessageBundle.Item> backlog = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      backlog.add(new MessageBundle.Ping(i));
      links.queue(1, 0, backlog.get(i));
    }
    links.queue(1, 9, new MessageBundle.Ping(-1));
    links.flush();

    assertThat(sent).extracting(PushFrame.OutgoingBundle::priority).containsExactly(9, 0, 0, 0);
    List<MessageBundle.Item> arrived = new ArrayList<>();
    for (PushFrame.OutgoingBundle bundle : sent.subList(1, 4)) {
      arrived.addAll(items(bundle));
    }
    assertThat(arrived).isEqualTo(backlog);
  }

  @Test
  void onlyTheNewestNoteIsSentAndItRidesWithMessagesWhereThereAreAny()
      throws DamagedFrameException {
    links.queue(1, 0, new MessageBundle.Ping(0));
    for (int server : List.of(1, 2, 1, 2)) {
      links.send(server, List.of());
    }
    links.flush();

    assertThat(sent)
        .extracting(PushFrame.OutgoingBundle::server, PushFrame.OutgoingBundle::note)
        .containsExactly(tuple(1, false), tuple(2, true));
    assertThat(items(sent.get(0)))
        .containsExactly(new MessageBundle.Ping(0), new MessageBundle.Notes(3, List.of()));
    assertThat(items(sent.get(1))).containsExactly(new MessageBundle.Notes(4, List.of()));
  }

  private static List<MessageBundle.Item> items(PushFrame.OutgoingBundle outgoing)
      throws DamagedFrameException {
    return FrameCodec.decode(MessageBundle.class, outgoing.payload().array()).items();
  }
}
