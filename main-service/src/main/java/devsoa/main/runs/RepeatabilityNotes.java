package devsoa.main.runs;

import devsoa.engine.AbbreviatedList;
import devsoa.protocol.RunOptions;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The notes that say how to repeat a run, and why a repetition may still differ. Thread-safe. */
final class RepeatabilityNotes {
  private final RunOptions options;
  private final Set<String> unrepeatableCalls = new LinkedHashSet<>();
  private boolean modelDrew;

  RepeatabilityNotes(RunOptions options) {
    this.options = options;
  }

  /** Returns whether this is the first draw. */
  synchronized boolean recordDraw() {
    boolean first = !modelDrew;
    modelDrew = true;
    return first;
  }

  /** Returns whether the call is new. */
  synchronized boolean recordUnrepeatableCall(String call) {
    return unrepeatableCalls.add(call);
  }

  /**
   * The seed that repeats the run. A fresh seed that had no effect is given as 0. That is certain
   * only for a finished run, because a worker that is killed may not have reported its draws.
   */
  synchronized long reportedSeed(boolean finished) {
    return options.freshSeed() && finished && !modelDrew ? 0 : options.seed();
  }

  synchronized List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (options.freshSeed() && modelDrew) {
      notes.add(
          "The model draws random numbers. To draw the same ones again, add --seed "
              + options.seed());
    }
    // A real-time run depends on the wall clock in any case.
    if (!unrepeatableCalls.isEmpty() && !options.realTime()) {
      notes.add(
          "Another run may differ, even with the same seed: "
              + AbbreviatedList.ofClauses(unrepeatableCalls, unrepeatableCalls.size())
              + ".");
    }
    return notes;
  }
}
