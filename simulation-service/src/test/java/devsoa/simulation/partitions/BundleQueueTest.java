package devsoa.simulation.partitions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BundleQueueTest {
  private final BundleQueue queue = new BundleQueue();

  @Test
  void urgentMessagesOvertakeABacklogAndEachPriorityKeepsItsOrder() {
    List.of("a", "b", "c").forEach(text -> queue.add(0, text.getBytes(UTF_8)));
    queue.add(5, "X".getBytes(UTF_8));
    queue.add(5, "Y".getBytes(UTF_8));
    assertThat(drain()).containsExactly("X", "Y", "a", "b", "c");
  }

  @Test
  void newerNotesReplaceThoseThatStillWait() {
    queue.replaceNotes("old".getBytes(UTF_8));
    queue.replaceNotes("new".getBytes(UTF_8));
    assertThat(drain()).containsExactly("new");
  }

  @Test
  void neitherNotesNorMessagesStarveTheOther() {
    List.of("a", "b").forEach(text -> queue.add(0, text.getBytes(UTF_8)));
    List<String> sent = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      queue.replaceNotes("notes".getBytes(UTF_8));
      sent.add(next());
    }
    assertThat(sent).containsExactly("notes", "a", "notes", "b");
  }

  private String next() {
    return new String(queue.remove(), UTF_8);
  }

  private List<String> drain() {
    List<String> texts = new ArrayList<>();
    while (!queue.isEmpty()) {
      texts.add(next());
    }
    return texts;
  }
}
