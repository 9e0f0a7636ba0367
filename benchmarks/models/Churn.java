import GenCol.*;
import genDevs.modeling.*;
import java.util.*;
import simView.*;

/**
 * Among many idle components, one keeps adding a brother, using it, and removing it. It prints the
 * live heap after a tenth of its cycles and at the end, and then the nanoseconds per cycle between.
 */
public class Churn extends ViewableDigraph {
  public Churn(int bystanders, int cycles) {
    super("churn");
    Maker maker = new Maker(cycles);
    add(maker);
    for (int i = 0; i < bystanders; i++) {
      Guest idle = new Guest("idle" + i);
      add(idle);
      addCoupling(maker, "all", idle, "in");
    }
  }

  static class Maker extends ViewableAtomic {
    private final int cycles;
    private int cycle;
    private long since;

    Maker(int cycles) {
      super("maker");
      this.cycles = cycles;
      addOutport("all");
      addOutport("out");
    }

    @Override
    public void initialize() {
      holdIn("active", 1);
    }

    @Override
    public message out() {
      message output = new message();
      output.add(makeContent("out", new entity("hello")));
      return output;
    }

    @Override
    public void deltint() {
      if (cycle > 0) {
        removeModel("guest" + cycle);
      }
      if (cycle == cycles / 10) {
        System.out.println(Work.liveBytes());
        since = System.nanoTime();
      }
      if (cycle == cycles) {
        long nanos = System.nanoTime() - since;
        System.out.println(Work.liveBytes());
        System.out.println(nanos / (cycles - cycles / 10));
        passivate();
        return;
      }
      String guest = "guest" + ++cycle;
      addModel(new Guest(guest));
      addCoupling("maker", "out", guest, "in");
      addCoupling("maker", "all", guest, "in");
    }
  }

  static class Guest extends ViewableAtomic {
    Guest(String name) {
      super(name);
      addInport("in");
    }
  }
}
