import GenCol.*;
import genDevs.modeling.*;
import java.util.*;
import simView.*;

/** Two workers take turns: each makes a burst of events, and the last of them wakes the other. */
public class Handoff extends ViewableDigraph {
  public Handoff(int bursts, int eventsPerBurst, int workPerEvent) {
    super("handoff");
    Runner left = new Runner("left", true, bursts / 2, eventsPerBurst, workPerEvent);
    Runner right = new Runner("right", false, bursts / 2, eventsPerBurst, workPerEvent);
    add(left);
    add(right);
    addCoupling(left, "out", right, "in");
    addCoupling(right, "out", left, "in");
  }

  static class Runner extends ViewableAtomic {
    private final boolean first;
    private final int eventsPerBurst;
    private final int work;
    private int burstsLeft;
    private int eventsLeft;
    private long state = 1;

    Runner(String name, boolean first, int bursts, int eventsPerBurst, int work) {
      super(name);
      this.first = first;
      this.eventsPerBurst = eventsPerBurst;
      this.work = work;
      burstsLeft = bursts;
      addInport("in");
      addOutport("out");
    }

    @Override
    public void initialize() {
      passivate();
      if (first) {
        deltext(0, new message());
      }
    }

    @Override
    public void deltext(double e, message x) {
      if (burstsLeft-- > 0) {
        eventsLeft = eventsPerBurst;
        holdIn("busy", 1);
      }
    }

    @Override
    public message out() {
      message output = new message();
      if (eventsLeft == 1) {
        output.add(makeContent("out", new entity("baton")));
      }
      return output;
    }

    @Override
    public void deltint() {
      state = Work.spin(state, work);
      if (--eventsLeft == 0) {
        passivate();
      }
    }
  }
}
