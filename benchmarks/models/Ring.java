import GenCol.*;
import genDevs.modeling.*;
import java.util.*;
import simView.*;

/**
 * Atomics with two couplings each, which all emit once a unit of time. It prints the live heap: at
 * its start, with the atomics made but in no model, after the first round, and after the last.
 */
public class Ring extends ViewableDigraph {
  public Ring(int atomics, int rounds) {
    super("ring");
    System.out.println(Work.liveBytes());
    Node[] nodes = new Node[atomics];
    for (int i = 0; i < atomics; i++) {
      nodes[i] = new Node("n" + i, rounds, i == 0);
    }
    System.out.println(Work.liveBytes());
    for (Node node : nodes) {
      add(node);
    }
    for (int i = 0; i < atomics; i++) {
      addCoupling(nodes[i], "out", nodes[(i + 1) % atomics], "in");
      addCoupling(nodes[i], "out", nodes[(i + 2) % atomics], "in");
    }
  }

  static class Node extends ViewableAtomic {
    private final int rounds;
    private final boolean weighs;
    private int round;

    Node(String name, int rounds, boolean weighs) {
      super(name);
      this.rounds = rounds;
      this.weighs = weighs;
      addInport("in");
      addOutport("out");
    }

    @Override
    public void initialize() {
      holdIn("active", 1);
    }

    @Override
    public message out() {
      if (weighs && (round == 1 || round == rounds - 1)) {
        System.out.println(Work.liveBytes());
      }
      message output = new message();
      output.add(makeContent("out", new entity("token")));
      return output;
    }

    @Override
    public void deltint() {
      if (++round == rounds) {
        passivate();
      }
    }
  }
}
