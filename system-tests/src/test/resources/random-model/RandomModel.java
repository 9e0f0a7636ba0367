import GenCol.*;
import genDevs.modeling.*;
import java.util.*;
import simView.*;

/** A random hierarchy with fan-in, fan-out and self-coupling, wholly decided by its seed. */
public class RandomModel extends Group {
  public RandomModel(long seed, boolean changesStructure) {
    super("root", "", new Random(seed), 3, changesStructure);
  }
}

class Group extends ViewableDigraph {
  Group(String name, String path, Random random, int depth, boolean changesStructure) {
    super(name);
    Erratic.declarePorts(this);
    List<devs> ends = new ArrayList<>();
    for (int i = 3 + random.nextInt(2); i > 0; i--) {
      devs child =
          depth > 1 && random.nextInt(3) == 0
              ? new Group("c" + i, path + "c" + i + "/", random, depth - 1, changesStructure)
              : new Erratic("m" + i, path + "m" + i, random.nextLong(), 0, changesStructure);
      add(child);
      ends.add(child);
    }
    int count = ends.size();
    ends.add(this);
    for (int i = 2 * count + random.nextInt(2 * count); i > 0; i--) {
      int from = random.nextInt(count + 1);
      int to = random.nextInt(from == count ? count : count + 1);
      addCoupling(ends.get(from), port(random), ends.get(to), port(random));
    }
  }

  private static String port(Random random) {
    return random.nextBoolean() ? "a" : "b";
  }
}

/** Every choice depends on all that has happened to it, so any difference shows and spreads. */
class Erratic extends ViewableAtomic {
  private static final int LIFE = 16;
  private final double[] advances = {0, 0, 0.1, 0.1, 0.2, 0.3, 0.7, 0.8, 1};
  private final String path;
  private final boolean changesStructure;
  private final List<String> made = new ArrayList<>();
  private long state;
  private int transitions;

  Erratic(String name, String path, long seed, int age, boolean changesStructure) {
    super(name);
    declarePorts(this);
    this.path = path;
    this.changesStructure = changesStructure;
    state = seed;
    transitions = age;
  }

  static void declarePorts(devs model) {
    for (String port : new String[] {"a", "b"}) {
      model.addInport(port);
      model.addOutport(port);
    }
  }

  public void initialize() {
    System.out.println("atomic " + path);
    rest();
  }

  public message out() {
    System.out.print("[" + path + "]");
    message output = new message();
    for (int i = pick(4); i > 0; i--) {
      String name = path + "#" + transitions;
      int kind = pick(3);
      entity value = kind == 0 ? new entity(name) : kind == 1 ? new doubleEnt(pick(99) / 7.0) : new Parcel(name, state);
      output.add(makeContent(pick(2) == 0 ? "a" : "b", value));
    }
    return output;
  }

  public void deltint() {
    change("int");
  }

  public void deltext(double e, message x) {
    change("ext " + e + read(x));
  }

  public void deltcon(double e, message x) {
    change("con " + e + read(x));
  }

  private String read(message x) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < x.getLength(); i++) {
      entity value = (entity) x.read(i).getValue();
      text.append(" " + x.read(i).getPortName() + ":" + value + "@" + value.hashCode());
      if (value instanceof Parcel parcel) {
        text.append(parcel.content + (parcel.kind == "parcel" ? "" : " not interned"));
      }
    }
    return text.toString();
  }

  private void change(String what) {
    transitions++;
    System.out.println(path + " " + what);
    state += what.hashCode();
    if (changesStructure && transitions < LIFE && pick(4) == 0) {
      restructure();
    }
    rest();
  }

  private void restructure() {
    if (made.isEmpty() || pick(3) == 0) {
      String child = getName() + "_" + transitions;
      addModel(new Erratic(child, path + "_" + transitions, state, transitions + LIFE / 2, true), "" + (1 + pick(3)));
      addCoupling(getName(), "a", child, "a");
      addCoupling(child, "b", getName(), "b");
      made.add(child);
    } else if (pick(3) == 0) {
      removeModel(made.remove(0));
    } else if (pick(2) == 0) {
      addCoupling(made.get(0), "a", made.get(made.size() - 1), "b");
    } else {
      removeCoupling(getName(), "a", made.get(0), "a");
    }
  }

  private void rest() {
    holdIn("on", transitions > LIFE || pick(8) == 0 ? INFINITY : advances[pick(advances.length)]);
  }

  private int pick(int bound) {
    state = state * 6364136223846793005L + 1442695040888963407L;
    return (int) ((state >>> 33) % bound);
  }
}

class Parcel extends entity {
  final String kind;
  final Map<String, Long> content = new HashMap<>();

  Parcel(String name, long state) {
    super(name);
    kind = "parcel";
    content.put(name, state % 1000);
  }
}
