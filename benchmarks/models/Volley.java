import GenCol.*;
import genDevs.modeling.*;
import java.util.*;
import simView.*;

/**
 * Generators that fire together into one receiver. The receiver prints how many rounds came as one
 * bag, the mean nanoseconds from the first to the last transition of a round, and the values it
 * got.
 */
public class Volley extends ViewableDigraph {
  public Volley(int generators, int rounds) {
    super("volley");
    Receiver receiver = new Receiver(generators, rounds);
    add(receiver);
    for (int i = 0; i < generators; i++) {
      Ticker generator = new Ticker("g" + i, rounds, 1, false);
      add(generator);
      addCoupling(generator, "out", receiver, "in");
    }
  }

  static class Receiver extends ViewableAtomic {
    private final int generators;
    private final long[] first;
    private final long[] last;
    private final int[] bags;
    private int values;

    Receiver(int generators, int rounds) {
      super("receiver");
      this.generators = generators;
      first = new long[rounds];
      last = new long[rounds];
      bags = new int[rounds];
      addInport("in");
    }

    @Override
    public void initialize() {
      passivate();
    }

    @Override
    public void deltext(double e, message x) {
      long now = System.nanoTime();
      int previous = -1;
      for (int i = 0; i < x.getLength(); i++) {
        int round = Integer.parseInt(x.getValOnPort("in", i).getName());
        if (round != previous && bags[round]++ == 0) {
          first[round] = now;
        }
        last[round] = now;
        previous = round;
      }
      values += x.getLength();
      if (values == generators * bags.length) {
        long gaps = 0;
        for (int round = 0; round < bags.length; round++) {
          gaps += last[round] - first[round];
        }
        System.out.println(Arrays.stream(bags).filter(count -> count == 1).count());
        System.out.println(gaps / bags.length);
        System.out.println(values);
      }
    }
  }
}
