package devsoa.main.coordination;

/** Spaces a run's automatic snapshots so that they take at most 5% of its time, in seconds. */
final class SnapshotSchedule {
  private static final double RUN_TIME_PER_COST = 20;
  private static final double LEAST_INTERVAL = 1;

  /** The first snapshot also loads and compiles the serializer. */
  private static final double FIRST_USE_COST = 0.15;

  private static final double COST_PER_COMPONENT = 4e-6;

  /** A model may grow, so a snapshot is expected to take longer than the last. */
  private static final double GROWTH = 1.25;

  private double expectedCost;
  private double totalCost;

  /** The time to build the model stands for the size of the components' state. */
  SnapshotSchedule(double buildSeconds, long components) {
    expectedCost = FIRST_USE_COST + buildSeconds + components * COST_PER_COMPONENT;
  }

  void recordCost(double seconds) {
    totalCost += seconds;
    expectedCost = GROWTH * seconds;
  }

  /** The time from now to the next snapshot, when the run has lasted {@code elapsed}. */
  double delay(double elapsed) {
    double forNext = RUN_TIME_PER_COST * expectedCost;
    double owed = Math.max(0, RUN_TIME_PER_COST * totalCost - elapsed);
    return Math.max(LEAST_INTERVAL, forNext + owed);
  }
}
