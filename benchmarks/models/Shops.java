import GenCol.*;
import genDevs.modeling.*;
import java.util.*;
import simView.*;

/**
 * Shops in a ring pass orders on over couplings with random delays. Each keeps adding and removing
 * a clerk, on any server, and an auditor keeps its totals in static fields. The run's seed governs
 * all draws, and the model never ends.
 */
public class Shops extends ViewableDigraph {
  public Shops(int count) {
    super("shops");
    Auditor auditor = new Auditor();
    List<Shop> shops = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      shops.add(new Shop("shop" + i));
      add(shops.get(i));
    }
    add(auditor);
    for (int i = 0; i < count; i++) {
      addCouplingWithDelay(shops.get(i), "out", shops.get((i + 1) % count), "in", 0.5, 3);
      addCoupling(shops.get(i), "out", auditor, "in");
    }
  }

  static int sum(message inputs) {
    int sum = 0;
    for (int i = 0; i < inputs.getLength(); i++) {
      sum += ((intEnt) inputs.getValOnPort("in", i)).getv();
    }
    return sum;
  }

  static class Shop extends ViewableAtomic {
    private final Random random = new Random();
    private int stock;
    private int hired;
    private String clerk;

    Shop(String name) {
      super(name);
      addInport("in");
      addOutport("out");
    }

    @Override
    public void initialize() {
      holdIn("open", 1 + random.nextInt(3));
    }

    @Override
    public void deltext(double e, message x) {
      Continue(e);
      stock = (31 * stock + sum(x)) % 10_007;
    }

    @Override
    public message out() {
      message output = new message();
      output.add(makeContent("out", new intEnt(stock + 1)));
      return output;
    }

    @Override
    public void deltint() {
      if (random.nextInt(4) == 0) {
        hireOrDismiss();
      }
      System.out.println(getName() + " has " + stock + " and " + clerk);
      holdIn("open", 1 + random.nextInt(3));
    }

    private void hireOrDismiss() {
      if (clerk == null) {
        clerk = getName() + "clerk" + ++hired;
        addModel(new Clerk(clerk), "" + (1 + random.nextInt(3)));
        addCoupling(clerk, "out", getName(), "in");
      } else {
        removeModel(clerk);
        clerk = null;
      }
    }
  }

  static class Clerk extends ViewableAtomic {
    private int sales;

    Clerk(String name) {
      super(name);
      addOutport("out");
    }

    @Override
    public void initialize() {
      holdIn("selling", 1);
    }

    @Override
    public message out() {
      message output = new message();
      output.add(makeContent("out", new intEnt(sales)));
      return output;
    }

    @Override
    public void deltint() {
      sales++;
      holdIn("selling", 0.5 + 2 * Math.random());
    }
  }

  static class Auditor extends ViewableAtomic {
    private static final Map<Integer, Integer> BY_LAST_DIGIT = new HashMap<>();
    private static long total;

    Auditor() {
      super("auditor");
      addInport("in");
    }

    @Override
    public void deltext(double e, message x) {
      int orders = sum(x);
      total += orders;
      BY_LAST_DIGIT.merge(orders % 10, 1, Integer::sum);
      System.out.println(total + " " + BY_LAST_DIGIT);
    }
  }
}
