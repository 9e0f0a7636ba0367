package devsoa.engine.logical;

import devsoa.engine.Behaviour;
import devsoa.engine.message.InputBag;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The hierarchical Parallel DEVS simulator as the books give it, sharing nothing with the kernel.
 * Every step visits every component, and values pass through each level.
 */
final class ReferenceSimulator {
  private final List<String> log = new ArrayList<>();
  private int ranks;

  static List<String> run(RandomModel model) {
    ReferenceSimulator reference = new ReferenceSimulator();
    Processor root = reference.processor(model, model.name());
    for (double time = root.next(); time < Double.POSITIVE_INFINITY; time = root.next()) {
      reference.log.add("step " + time);
      root.output(time);
      root.transition(time, List.of());
    }
    return reference.log;
  }

  private Processor processor(RandomModel model, String path) {
    if (model.children().isEmpty()) {
      RandomBehaviour behaviour = new RandomBehaviour(model.seed(), log, false);
      behaviour.name(path);
      return new Simulator(behaviour, ranks++);
    }
    List<Processor> children = new ArrayList<>();
    model.children().forEach(child -> children.add(processor(child, path + "/" + child.name())));
    return new Coordinator(children, model.wires());
  }

  private interface Processor {
    double next();

    List<Item> output(double time);

    void transition(double time, List<Item> inputs);
  }

  private record Item(int rank, int ordinal, String port, Object value) {
    Item on(String other) {
      return new Item(rank, ordinal, other, value);
    }
  }

  private static final class Simulator implements Processor {
    private final Behaviour model;
    private final int rank;
    private double last;
    private double next;

    Simulator(Behaviour model, int rank) {
      this.model = model;
      this.rank = rank;
      model.initialize();
      next = model.timeAdvance();
    }

    @Override
    public double next() {
      return next;
    }

    @Override
    public List<Item> output(double time) {
      List<Item> items = new ArrayList<>();
      if (time == next) {
        model.output((port, value) -> items.add(new Item(rank, items.size(), port, value)));
      }
      return items;
    }

    @Override
    public void transition(double time, List<Item> inputs) {
      if (inputs.isEmpty() && time != next) {
        return;
      }
      if (inputs.isEmpty()) {
        model.internal();
      } else if (time == next) {
        model.confluent(time - last, bag(inputs));
      } else {
        model.external(time - last, bag(inputs));
      }
      last = time;
      next = time + model.timeAdvance();
    }

    private static InputBag bag(List<Item> inputs) {
      List<Item> items =
          inputs.stream()
              .sorted(Comparator.comparingInt(Item::rank).thenComparingInt(Item::ordinal))
              .toList();
      return new InputBag() {
        private int at = -1;

        @Override
        public int size() {
          return items.size();
        }

        @Override
        public boolean next() {
          return ++at < items.size();
        }

        @Override
        public String port() {
          return items.get(at).port();
        }

        @Override
        public Object value() {
          return items.get(at).value();
        }
      };
    }
  }

  private static final class Coordinator implements Processor {
    private final List<Processor> children;
    private final List<RandomModel.Wire> wires;
    private final List<List<Item>> mail = new ArrayList<>();

    Coordinator(List<Processor> children, List<RandomModel.Wire> wires) {
      this.children = children;
      this.wires = wires;
      children.forEach(child -> mail.add(new ArrayList<>()));
    }

    @Override
    public double next() {
      return children.stream().mapToDouble(Processor::next).min().orElseThrow();
    }

    @Override
    public List<Item> output(double time) {
      List<Item> own = new ArrayList<>();
      for (int child = 0; child < children.size(); child++) {
        route(child, children.get(child).output(time), own);
      }
      return own;
    }

    @Override
    public void transition(double time, List<Item> inputs) {
      route(-1, inputs, new ArrayList<>());
      for (int child = 0; child < children.size(); child++) {
        children.get(child).transition(time, mail.set(child, new ArrayList<>()));
      }
    }

    private void route(int from, List<Item> items, List<Item> own) {
      for (Item item : items) {
        for (RandomModel.Wire wire : wires) {
          if (wire.from() == from && wire.fromPort().equals(item.port())) {
            (wire.to() < 0 ? own : mail.get(wire.to())).add(item.on(wire.toPort()));
          }
        }
      }
    }
  }
}
