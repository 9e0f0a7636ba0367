package devsoa.engine.logical;

import devsoa.engine.Atomic;
import devsoa.engine.Behaviour;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.ModelContext;
import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * An atomic whose every choice depends on all that has happened to it, so that any difference in
 * its inputs, their order or their times shows in the rest of a run. Its time advances give ties,
 * zero delays, and sums that differ only in the last bit.
 */
public final class RandomBehaviour implements Behaviour {
  private static final double[] ADVANCES = {0, 0, 0.1, 0.1, 0.2, 0.3, 0.7, 0.8, 1};
  private static final int LIFE = 25;

  private final List<String> log;
  private final boolean changesStructure;
  private long state;
  private int transitions;
  private String path = "";
  private Atomic self;
  private ModelContext context;

  RandomBehaviour(long seed, List<String> log, boolean changesStructure) {
    state = seed;
    this.log = log;
    this.changesStructure = changesStructure;
  }

  /** The same state with another log, as if it had moved to another server. */
  public RandomBehaviour copy(List<String> otherLog) {
    RandomBehaviour copy = new RandomBehaviour(state, otherLog, changesStructure);
    copy.transitions = transitions;
    return copy;
  }

  void name(String fullPath) {
    path = fullPath;
  }

  @Override
  public void attach(Atomic atomic, ModelContext runContext) {
    self = atomic;
    context = runContext;
    path = atomic.path();
  }

  @Override
  public void initialize() {
    mix("start");
  }

  @Override
  public double timeAdvance() {
    return transitions > LIFE || pick(7, 1) == 0
        ? Double.POSITIVE_INFINITY
        : ADVANCES[pick(ADVANCES.length, 2)];
  }

  @Override
  public void output(OutputCollector outputs) {
    note("out");
    for (int i = pick(4, 3); i > 0; i--) {
      outputs.emit(RandomModel.PORTS.get(pick(2, 4 + i)), path + "#" + transitions + "." + i);
    }
  }

  @Override
  public void internal() {
    transition("int");
  }

  @Override
  public void external(double elapsed, InputBag inputs) {
    transition("ext " + elapsed + " " + read(inputs));
  }

  @Override
  public void confluent(double elapsed, InputBag inputs) {
    transition("con " + elapsed + " " + read(inputs));
  }

  /** One value that came by several routes has no order among its copies in the textbook. */
  private static List<String> read(InputBag inputs) {
    List<String> bag = new ArrayList<>();
    int first = 0;
    Object previous = null;
    while (inputs.next()) {
      if (!inputs.value().equals(previous)) {
        first = bag.size();
      }
      previous = inputs.value();
      bag.add(inputs.value() + ">" + inputs.port());
      Collections.sort(bag.subList(first, bag.size()));
    }
    return bag;
  }

  private void transition(String what) {
    transitions++;
    note(what);
    if (changesStructure && transitions <= LIFE && pick(5, 9) == 0) {
      restructure();
    }
  }

  private void restructure() {
    Coupled parent = self.parent();
    String name = (pick(2, 10) == 0 ? "m" : "n") + pick(4, 11);
    Component other = context.find(self, parent, name);
    if (other == null) {
      RandomBehaviour born = new RandomBehaviour(state, log, true);
      born.transitions = transitions + LIFE / 2;
      Atomic child = new Atomic(name, null, born);
      context.add(self, parent, child, pick(2, 12) == 0 ? null : String.valueOf(1 + pick(3, 13)));
      context.couple(self, self, "a", child, "a");
      context.couple(self, child, "b", self, "b");
    } else if (pick(4, 14) == 0) {
      context.remove(self, other);
    } else if (pick(2, 15) == 0) {
      context.couple(self, self, "b", other, "a");
    } else {
      context.uncouple(self, self, "a", other, "a");
    }
  }

  private void note(String what) {
    log.add(path + " " + transitions + " " + what);
    mix(what);
  }

  private void mix(String what) {
    state = state * 6364136223846793005L + what.hashCode();
  }

  private int pick(int bound, int salt) {
    long mixed = (state + salt) * 0x9E3779B97F4A7C15L;
    return (int) (((mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L >>> 33) % bound);
  }
}
