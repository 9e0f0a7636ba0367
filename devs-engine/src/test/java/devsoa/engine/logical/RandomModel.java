package devsoa.engine.logical;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * A random hierarchical model as plain data, with fan-in, fan-out and self-coupling. A model
 * without children is atomic. In a wire, -1 stands for the coupled model itself.
 */
public record RandomModel(String name, long seed, List<RandomModel> children, List<Wire> wires) {
  static final List<String> PORTS = List.of("a", "b");

  public static RandomModel random(long seed) {
    return coupled("root", new Random(seed), 3);
  }

  private static RandomModel coupled(String name, Random random, int depth) {
    List<RandomModel> children = new ArrayList<>();
    int count = 2 + random.nextInt(3);
    for (int i = 0; i < count; i++) {
      children.add(
          depth > 1 && random.nextInt(3) == 0
              ? coupled("c" + i, random, depth - 1)
              : new RandomModel("m" + i, random.nextLong(), List.of(), List.of()));
    }
    Set<Wire> wires = new LinkedHashSet<>();
    for (int i = count + random.nextInt(3 * count); i > 0; i--) {
      int from = random.nextInt(count + 1) - 1;
      int to = from < 0 ? random.nextInt(count) : random.nextInt(count + 1) - 1;
      wires.add(new Wire(from, PORTS.get(random.nextInt(2)), to, PORTS.get(random.nextInt(2))));
    }
    return new RandomModel(name, 0, children, List.copyOf(wires));
  }

  /** Builds it for the kernel. Its atomics write what happens to them to the log. */
  public Component build(List<String> log, boolean changesStructure) {
    if (children.isEmpty()) {
      return new Atomic(name, null, new RandomBehaviour(seed, log, changesStructure));
    }
    Coupled coupled = new Coupled(name, null);
    List<Component> built =
        children.stream().map(child -> child.build(log, changesStructure)).toList();
    built.forEach(coupled::add);
    for (Wire wire : wires) {
      coupled.couple(
          wire.from < 0 ? coupled : built.get(wire.from),
          wire.fromPort,
          wire.to < 0 ? coupled : built.get(wire.to),
          wire.toPort);
    }
    return coupled;
  }

  /** A coupling. */
  public record Wire(int from, String fromPort, int to, String toPort) {}
}
