package devsoa.main.coordination;

import static devsoa.main.coordination.EventCollector.printed;
import static devsoa.main.coordination.EventCollector.stamp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.engine.message.Tag;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventMergerTest {
  private static final long BATCH_NANOS = 20_000_000;

  private final EventCollector released = new EventCollector();
  private long nanos;
  private final EventMerger merger = new EventMerger(released, () -> nanos);

  @Test
  void eventsBeforeTheTagAreReleasedByTagAndRankAndTheRestAreHeld() {
    merger.add(List.of(printed(1, 7, "b"), printed(3, 7, "e")));
    merger.add(List.of(printed(1, 2, "a"), printed(2, 2, "d")));

    merger.releaseBefore(Tag.at(2));
    assertThat(released.texts).containsExactly("a", "b");

    merger.add(List.of(printed(2, 1, "c")));
    merger.releaseBefore(Tag.at(3));
    assertThat(released.texts).containsExactly("a", "b", "c", "d");

    merger.releaseAll();
    assertThat(released.texts).containsExactly("a", "b", "c", "d", "e");
  }

  @Test
  void theFirstEventIsDueAtOnceAndTheNextBatch20MillisecondsAfterARelease() {
    assertThat(merger.isBatchDue()).isFalse();
    merger.add(List.of(printed(1, 0, "a")));
    assertThat(merger.isBatchDue()).isTrue();

    merger.releaseAll();
    merger.add(List.of(printed(2, 0, "b")));
    nanos += BATCH_NANOS - 1;
    assertThat(merger.isBatchDue()).isFalse();
    nanos++;
    assertThat(merger.isBatchDue()).isTrue();
  }

  @Test
  void aReleaseOfNothingDoesNotPostponeTheBatch() {
    merger.add(List.of(printed(1, 0, "a")));

    merger.releaseBefore(Tag.at(1));

    assertThat(released.texts).isEmpty();
    assertThat(merger.isBatchDue()).isTrue();
  }

  @Test
  void aThousandEventsAreDueEarly() {
    startBatch();
    merger.add(Collections.nCopies(999, printed(1, 0, "")));
    assertThat(merger.isBatchDue()).isFalse();

    merger.add(List.of(printed(1, 0, "")));
    assertThat(merger.isBatchDue()).isTrue();
  }

  @Test
  void muchTextIsDueEarlyUntilItIsReleased() {
    startBatch();
    merger.add(List.of(printed(1, 0, "x".repeat(1 << 16)), printed(2, 0, "y")));
    assertThat(merger.isBatchDue()).isTrue();

    merger.releaseBefore(Tag.at(2));
    assertThat(merger.isBatchDue()).isFalse();
  }

  @Test
  void aRepeatedWarningIsReleasedOnce() {
    merger.warn("w");
    merger.releaseAll();
    merger.warn("w");
    merger.releaseAll();

    assertThat(released.texts).containsExactly("w");
  }

  @Test
  void eventsAfterAFailureAreDropped() {
    merger.add(List.of(printed(1, 3, "after"), printed(1, 2, "at"), printed(1, 1, "before")));

    merger.dropAfter(stamp(1, 2));
    merger.releaseAll();

    assertThat(released.texts).containsExactly("before", "at");
  }

  @Test
  void tooMuchHeldTextFailsTheRun() {
    String text = "x".repeat(1 << 20);

    assertThatThrownBy(() -> merger.add(Collections.nCopies(129, printed(1, 0, text))))
        .isInstanceOf(RunStoppedException.class)
        .hasMessageContaining("more than 128 Mi characters in one step");
  }

  private void startBatch() {
    merger.add(List.of(printed(0, 0, "")));
    merger.releaseAll();
  }
}
