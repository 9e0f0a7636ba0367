import GenCol.*;
import genDevs.modeling.*;
import java.util.*;
import simView.*;

/** Many atomics that are all imminent at once, with real work in every transition. */
public class Crowd extends ViewableDigraph {
  public Crowd(int atomics, int rounds, int work) {
    super("crowd");
    for (int i = 0; i < atomics; i++) {
      add(new Member("m" + i, rounds, work));
    }
  }

  static class Member extends ViewableAtomic {
    private final int work;
    private int left;
    private long state;

    Member(String name, int rounds, int work) {
      super(name);
      this.work = work;
      left = rounds;
      state = name.hashCode();
    }

    @Override
    public void initialize() {
      holdIn("busy", 1);
    }

    @Override
    public void deltint() {
      state = Work.spin(state, work);
      if (--left == 0) {
        System.out.println(getName() + " " + state);
        passivate();
      }
    }
  }
}
