package devsoa.main.history;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.engine.message.Tag;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutputFilterTest {
  @Test
  void aRepetitionShowsOnlyWhatFollowsTheMarkHoweverItsTextIsCut() {
    OutputFilter again = repeating(List.of(out(1, "ab"), row(2, "x"), out(3, "cd")), true);

    List<Event> shown =
        again.apply(List.of(out(1, "a"), out(1, "b"), row(2, "x"), out(3, "cde"), row(4, "y")));

    assertThat(shown).containsExactly(out(3, "e"), row(4, "y"));
    assertThat(again.differs()).isFalse();
  }

  @Test
  void otherTextOrRowsAreFoundAndNothingMoreIsShown() {
    List<Event> first = List.of(out(1, "ab"), row(2, "x"));
    for (List<Event> second :
        List.<List<Event>>of(
            List.of(out(1, "ba"), row(2, "x"), out(3, "new")),
            List.of(out(1, "ab"), row(2, "y"), out(3, "new")),
            List.of(out(1, "ab"), out(3, "new")))) {
      OutputFilter again = repeating(first, true);

      assertThat(again.apply(second)).isEmpty();
      assertThat(again.differs()).isTrue();
    }
  }

  @Test
  void aRepetitionThatEndsEarlyDiffers() {
    OutputFilter again = repeating(List.of(out(1, "a"), out(2, "b")), true);

    again.apply(List.of(out(1, "a")));
    again.endRepetition();

    assertThat(again.differs()).isTrue();
  }

  @Test
  void standardErrorMayDifferAndIsNotShownTwice() {
    OutputFilter again = repeating(List.of(err(1, "at line 10"), out(2, "a")), true);

    List<Event> shown = again.apply(List.of(err(1, "at line 9"), out(2, "a"), err(3, "later")));

    assertThat(shown).containsExactly(err(3, "later"));
    assertThat(again.differs()).isFalse();
  }

  @Test
  void theTraceIsNotComparedIfTheFirstRunHadNone() {
    OutputFilter again = repeating(List.of(out(2, "a")), false);

    assertThat(again.apply(List.of(row(1, "x"), out(2, "a"), row(3, "y"))))
        .containsExactly(row(3, "y"));
    assertThat(again.differs()).isFalse();
  }

  @Test
  void theDigestIsThatOfStoredCheckpoints() {
    OutputFilter filter = new OutputFilter(OutputMark.NONE, RunHistory.EMPTY, true);

    filter.apply(List.of(out(1, "ab"), row(2, "x")));

    assertThat(filter.mark().digest())
        .isEqualTo(new OutputMark.Digest(-7981336202609196947L, -8054846929713042291L, 0));
  }

  /** The filter of a traced attempt that starts from time zero, after these events were shown. */
  private static OutputFilter repeating(List<Event> shown, boolean wasTraced) {
    OutputFilter first = new OutputFilter(OutputMark.NONE, RunHistory.EMPTY, wasTraced);
    assertThat(first.apply(shown)).isEqualTo(shown);
    EventStamp last = shown.get(shown.size() - 1).stamp();
    var history =
        new RunHistory(List.of(), Position.of(last.tag(), last.iteration()), first.mark());
    return new OutputFilter(OutputMark.NONE, history, true);
  }

  private static Event out(int iteration, String text) {
    return new Event.Console(stamp(iteration), text, false);
  }

  private static Event err(int iteration, String text) {
    return new Event.Console(stamp(iteration), text, true);
  }

  private static Event row(int iteration, String value) {
    return new Event.Trace(stamp(iteration), "c", "p", value);
  }

  private static EventStamp stamp(int iteration) {
    return new EventStamp(Tag.at(iteration), EventStamp.Stage.OUTPUT, 0, iteration, Double.NaN);
  }
}
