package devsoa.simulation.partitions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.PushFrame;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BundleQueueTest {
  private final BundleQueue queue = new BundleQueue();

  @Test
  void urgentMessagesOvertakeABacklogAndEachPriorityKeepsItsOrder() {
    List.of("a", "b", "c").forEach(text -> add(0, false, text));
    add(5, false, "X");
    add(5, false, "Y");
    assertThat(drain()).containsExactly("X", "Y", "a", "b", "c");
  }

  @Test
  void newerNotesReplaceThoseThatStillWait() {
    add(0, true, "old");
    add(0, true, "new");
    assertThat(drain()).containsExactly("new");
  }

  @Test
  void neitherNotesNorMessagesStarveTheOther() {
    List.of("a", "b").forEach(text -> add(0, false, text));
    List<String> sent = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      add(0, true, "notes");
      sent.add(next());
    }
    assertThat(sent).containsExactly("notes", "a", "notes", "b");
  }

  private void add(int priority, boolean note, String text) {
    queue.add(
        new PushFrame.OutgoingBundle(1, priority, note, new OpaqueBytes(text.getBytes(UTF_8))));
  }

  private String next() {
    return new String(queue.remove().payload().array(), UTF_8);
  }

  private List<String> drain() {
    List<String> texts = new ArrayList<>();
    while (!queue.isEmpty()) {
      texts.add(next());
    }
    return texts;
  }
}
