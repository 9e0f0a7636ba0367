package devsoa.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** The activities that one atomic model has under way in logical time, with their end times. */
final class SimulatedActivities {
  private final Random durations;

  /** Sorted by end time. */
  private final List<Entry> underWay = new ArrayList<>();

  /** Whether the end of the first activity is the model's next internal event. */
  private boolean resultDue;

  private record Entry(ThreadActivity activity, double start, double duration) {
    double end() {
      return start + duration;
    }
  }

  SimulatedActivities(Random durations) {
    this.durations = durations;
  }

  /** Draws the activity's duration. An activity that would end after {@code advance} is dropped. */
  void start(ThreadActivity activity, double now, double advance) {
    double duration = 2 * activity.getProcessingTime() * durations.nextDouble();
    underWay.removeIf(entry -> entry.activity() == activity);
    if (duration < advance) {
      underWay.add(new Entry(activity, now, duration));
      underWay.sort(Comparator.comparingDouble(Entry::end));
    }
  }

  /** The model's time advance, shortened if an activity ends before it. */
  double timeAdvance(double now, double advance) {
    underWay.removeIf(entry -> entry.activity().wasCancelled());
    resultDue = false;
    if (underWay.isEmpty()) {
      return advance;
    }
    Entry first = underWay.get(0);
    double remaining = Math.max(first.duration() - (now - first.start()), 0);
    // After Continue(e), sigma may differ from the remaining time by rounding error.
    resultDue = remaining <= advance + 4 * Math.ulp(first.end());
    return resultDue ? remaining : advance;
  }

  boolean isResultDue() {
    return resultDue;
  }

  ThreadActivity removeFirst() {
    return underWay.remove(0).activity();
  }
}
