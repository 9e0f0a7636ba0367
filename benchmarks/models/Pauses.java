import simView.*;

/**
 * Among many idle components, one computes for some seconds and times the gaps between its
 * transitions. It prints how many gaps were longer than 5 ms, and then their total nanoseconds.
 */
public class Pauses extends ViewableDigraph {
  public Pauses(int bystanders, int seconds) {
    super("pauses");
    Stopwatch stopwatch = new Stopwatch(seconds);
    add(stopwatch);
    for (int i = 0; i < bystanders; i++) {
      ViewableAtomic idle = new ViewableAtomic("idle" + i);
      idle.addInport("in");
      add(idle);
      addCoupling(stopwatch, "out", idle, "in");
    }
  }

  static class Stopwatch extends ViewableAtomic {
    private static final long SHORTEST_PAUSE = 5_000_000;

    private final int seconds;
    private long start;
    private long previousEnd;
    private long pauses;
    private long pausedNanos;
    private long state = 1;

    Stopwatch(int seconds) {
      super("stopwatch");
      this.seconds = seconds;
      addOutport("out");
    }

    @Override
    public void initialize() {
      holdIn("active", 1);
    }

    @Override
    public void deltint() {
      long now = System.nanoTime();
      if (start == 0) {
        start = now;
      } else if (now - previousEnd > SHORTEST_PAUSE) {
        pauses++;
        pausedNanos += now - previousEnd;
      }
      if (now - start > seconds * 1_000_000_000L) {
        System.out.println(pauses);
        System.out.println(pausedNanos);
        passivate();
      }
      state = Work.spin(state, 100_000);
      previousEnd = System.nanoTime();
    }
  }
}
