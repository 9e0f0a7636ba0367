package devsoa.main.runs;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.protocol.RunOptions;
import java.util.List;
import org.junit.jupiter.api.Test;

class RepeatabilityNotesTest {
  private final RunOptions.Builder options = new RunOptions.Builder();

  @Test
  void aFreshSeedIsNamedOnceTheModelHasDrawn() {
    options.seed = 42;
    options.freshSeed = true;
    RepeatabilityNotes notes = new RepeatabilityNotes(options.build());

    assertThat(notes.notes()).isEmpty();
    assertThat(notes.reportedSeed(true)).isZero();
    assertThat(notes.reportedSeed(false)).isEqualTo(42);

    notes.recordDraw();

    assertThat(notes.notes()).singleElement().asString().endsWith("--seed 42");
    assertThat(notes.reportedSeed(true)).isEqualTo(42);
  }

  @Test
  void unrepeatableCallsShareOneNoteThatNamesEachOnce() {
    RepeatabilityNotes notes = new RepeatabilityNotes(options.build());

    List.of("a", "b", "a", "c", "d", "e").forEach(notes::recordUnrepeatableCall);

    assertThat(notes.notes())
        .containsExactly("Another run may differ, even with the same seed: a; b; c; d; e.");
  }

  @Test
  void aRealTimeRunMayReadTheClockWithoutANote() {
    options.realTime = true;
    RepeatabilityNotes notes = new RepeatabilityNotes(options.build());

    notes.recordUnrepeatableCall("a");

    assertThat(notes.notes()).isEmpty();
  }
}
