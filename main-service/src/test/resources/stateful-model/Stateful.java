import GenCol.*;
import genDevs.modeling.*;
import java.io.*;
import java.util.*;
import simView.*;

/** A random model that keeps state in every place that a snapshot has to cover. */
public class Stateful extends Team {
  public Stateful(long seed, boolean writesFile) {
    super("root", new Random(seed), 2);
    add(new Metronome(writesFile));
  }
}

class Team extends ViewableDigraph {
  /** Changed by the children that look up their parent. */
  int tally;

  Team(String name, Random random, int depth) {
    super(name);
    List<devs> ends = new ArrayList<>();
    for (int i = 3 + random.nextInt(3); i > 0; i--) {
      devs child =
          depth > 1 && random.nextInt(4) == 0
              ? new Team("t" + i, random, depth - 1)
              : Member.of("m" + i, random.nextInt(8));
      add(child);
      ends.add(child);
    }
    addInport("in");
    addOutport("out");
    int count = ends.size();
    ends.add(this);
    for (int i = 2 * count + 2; i > 0; i--) {
      int from = random.nextInt(count + 1);
      int to = random.nextInt(from == count ? count : count + 1);
      String fromPort = from == count ? "in" : "out";
      String toPort = to == count ? "out" : "in";
      if (from < count && to < count && random.nextInt(3) == 0) {
        addCouplingWithDelay(ends.get(from), fromPort, ends.get(to), toPort, 0.5, 2);
      } else {
        addCoupling(ends.get(from), fromPort, ends.get(to), toPort);
      }
    }
  }
}

/** Keeps the run going. It opens its file for each line, so it never holds an open file. */
class Metronome extends ViewableAtomic {
  private final boolean writesFile;
  private int ticks;

  Metronome(boolean writesFile) {
    super("metronome");
    this.writesFile = writesFile;
  }

  public void initialize() {
    holdIn("on", 1);
  }

  public void deltint() {
    if (writesFile) {
      try (Writer out = new FileWriter(++ticks <= 2 ? "early.txt" : "log.txt", true)) {
        out.write(ticks + "\n");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    holdIn("on", 1);
  }
}

/** First used during the run, so that each server initializes it. */
enum Colour {
  RED,
  GREEN,
  BLUE
}

/** Also first used during the run. */
class Shapes {
  static final Object[] ALL = {new int[] {1}, new int[] {2}, new int[] {3}};
}

class Key {
  final int number;

  Key(int number) {
    this.number = number;
  }
}

/** Every choice depends on all that has happened to the model, so any difference spreads. */
class Member extends ViewableAtomic {
  static final entity TOKEN = new entity("token");
  private static final double[] ADVANCES = {0, 0.1, 0.3, 0.5, 1, 1.5};

  long state;
  private final Random own = new Random();
  private final Set<Key> keys = new HashSet<>();
  private Colour colour;
  private Object shape;
  private String text = "start";

  Member(String name) {
    super(name);
    addInport("in");
    addOutport("out");
  }

  static Member of(String name, int kind) {
    return switch (kind) {
      case 0 -> new Counting(name);
      case 1 -> new Tallying(name);
      case 2, 3 -> new Building(name);
      case 4 -> new Computing(name);
      case 5 -> new Sensing(name);
      default -> new Member(name);
    };
  }

  int choose(int bound) {
    state = state * 6364136223846793005L + (long) (Math.random() * 1e9) + own.nextInt();
    return (int) ((state >>> 33) % bound);
  }

  void act() {}

  public void initialize() {
    holdIn("on", 0.25);
  }

  public void deltint() {
    state += colour == Colour.GREEN ? 1 : shape == Shapes.ALL[1] ? 2 : text == "start" ? 3 : 4;
    colour = Colour.values()[choose(3)];
    shape = Shapes.ALL[choose(3)];
    text = choose(2) == 0 ? "start" : new String("start");
    keys.add(new Key(choose(100)));
    state += keys.iterator().next().number + new entity("e").hashCode();
    act();
    System.out.println(getName() + " " + state);
    holdIn("on", ADVANCES[choose(ADVANCES.length)]);
  }

  public void deltext(double e, message x) {
    Continue(e);
    for (int i = 0; i < x.getLength(); i++) {
      entity value = (entity) x.read(i).getValue();
      state = 31 * state + value.getName().hashCode() + (value == TOKEN ? 1 : 0) + (long) (1e6 * e);
    }
  }

  public message out() {
    message m = new message();
    m.add(makeContent("out", state % 3 == 0 ? TOKEN : new entity("" + state % 1000)));
    return m;
  }
}

class Counting extends Member {
  static int count;
  static final List<Long> SEEN = new ArrayList<>();

  Counting(String name) {
    super(name);
  }

  void act() {
    SEEN.add(state);
    state += ++count + SEEN.get(choose(SEEN.size()));
  }
}

class Tallying extends Member {
  Tallying(String name) {
    super(name);
  }

  void act() {
    state += ++((Team) getParent()).tally;
  }
}

class Building extends Member {
  private final Deque<String> made = new ArrayDeque<>();
  private int serial;

  Building(String name) {
    super(name);
  }

  void act() {
    if (made.size() < 2 && choose(2) == 0) {
      String name = getName() + "_" + serial++;
      addModel(new Member(name), "" + (1 + choose(3)));
      addCoupling(getName(), "out", name, "in");
      addCouplingWithDelay(name, "out", getName(), "in", 0.5, 1);
      made.add(name);
    } else if (!made.isEmpty() && choose(4) == 0) {
      removeModel(made.remove());
    }
  }
}

class Computing extends Member {
  Computing(String name) {
    super(name);
  }

  void act() {
    startActivity(new activity("sum" + choose(10), 0.3));
  }
}

class Sensing extends Member {
  private Sensor sensor;
  private int serial;

  Sensing(String name) {
    super(name);
  }

  void act() {
    if (sensor == null || choose(5) == 0) {
      if (sensor != null) {
        sensor.kill();
      }
      sensor = new Sensor(getName() + "_sensor" + serial++);
      startActivity(sensor);
    } else {
      sensor.putInstantInput("ask", new entity("q" + choose(10)));
      sensor.sendInstantOutput("out", new entity("p" + choose(10)));
    }
  }
}

class Sensor extends abstractActivity {
  private int asked;

  Sensor(String name) {
    super(name);
  }

  public void deltext(double e, message x) {
    holdIn("measuring", 0.2 * ++asked);
  }

  public void deltint() {
    returnTheResult(new entity("reading" + asked));
    passivate();
  }
}
