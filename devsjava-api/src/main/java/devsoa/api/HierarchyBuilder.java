package devsoa.api;

import devsoa.engine.AbbreviatedList;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Direction;
import devsoa.engine.ModelContractException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds the kernel's component hierarchy from model objects, and warns of likely mistakes. */
final class HierarchyBuilder {
  private final Consumer<String> warnings;
  private final Deque<Composition> pending = new ArrayDeque<>();
  private final Map<String, String> interned = new HashMap<>();
  private final WarningCollector duplicateNames =
      new WarningCollector(
          "Components share a name, so couplings follow the objects that they were given");
  private final WarningCollector foreignEnds =
      new WarningCollector("Couplings name a model that was not added to the same coupled model");
  private final WarningCollector feedthroughs =
      new WarningCollector("Couplings from a model's input straight to its output deliver nothing");
  private final WarningCollector twoParents =
      new WarningCollector("Models were added to two coupled models, and run only in the second");
  private final WarningCollector undeclared =
      new WarningCollector("Couplings use ports that were not declared, which work all the same");

  HierarchyBuilder(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  Component build(Model root) {
    Component top = toComponent(root);
    while (!pending.isEmpty()) {
      Composition composition = pending.remove();
      if (composition.built != null) {
        addChildren(composition, composition.built, root);
        List<Model> ends = composition.ends;
        List<String> ports = composition.ports;
        for (int i = 0; i < ends.size(); i += 2) {
          couple(composition.built, ends.get(i), ports.get(i), ends.get(i + 1), ports.get(i + 1));
        }
      }
    }
    List.of(duplicateNames, foreignEnds, feedthroughs, twoParents, undeclared)
        .forEach(collector -> collector.report(warnings));
    return top;
  }

  private Component toComponent(Model given) {
    Model model = given.kernelModel();
    String name = String.valueOf(model.getName());
    Composition composition = model.kernelComposition();
    Component component;
    if (composition == null) {
      Atomic atomic = new Atomic(name, model, model.newKernelBehaviour());
      if (model.isKernelRelay()) {
        atomic.markRelay();
      }
      component = atomic;
    } else {
      Coupled coupled = new Coupled(name, model);
      composition.buildInto(coupled);
      pending.add(composition);
      component = coupled;
    }
    given.bind(component);
    model.bind(component);
    return component;
  }

  private void addChildren(Composition composition, Coupled parent, Model root) {
    Set<String> names = new HashSet<>(2 * composition.children.size());
    for (Model child : composition.children) {
      if (child == root) {
        throw new ModelContractException(
            root.getName() + " is added to itself, or to a model inside it");
      }
      Model enclosing = child.enclosingModel();
      if (enclosing != null && enclosing != composition.owner) {
        twoParents.add(() -> parent.path() + "/" + child.getName());
        continue;
      }
      Component component = toComponent(child);
      parent.add(component);
      if (!names.add(component.name())) {
        duplicateNames.add(() -> component.path() + " (twice)");
      } else if (component.name().equals(parent.name())) {
        duplicateNames.add(() -> component.path() + " (as its parent)");
      }
    }
  }

  private void couple(Coupled parent, Model source, String fromPort, Model target, String toPort) {
    Component from = resolveEnd(parent, source);
    Component to = resolveEnd(parent, target);
    if (from == null || to == null) {
      return;
    }
    if (from == parent && to == parent) {
      feedthroughs.add(() -> parent.path() + " (" + fromPort + " to " + toPort + ")");
      return;
    }
    checkPort(from, from == parent ? Direction.INPUT : Direction.OUTPUT, fromPort);
    checkPort(to, to == parent ? Direction.OUTPUT : Direction.INPUT, toPort);
    parent.couple(from, intern(fromPort), to, intern(toPort));
  }

  /** Finds a coupling's end by identity, or else by name as the original engines always do. */
  private @Nullable Component resolveEnd(Coupled parent, Model model) {
    Component own = model.component;
    if (own != null && (own == parent || own.parent() == parent)) {
      return own;
    }
    String name = String.valueOf(model.getName());
    Component sameName = name.equals(parent.name()) ? parent : parent.child(name);
    foreignEnds.add(
        () ->
            name
                + " in "
                + parent.path()
                + (sameName == null ? " (left out)" : " (taken as the one of that name)"));
    return sameName;
  }

  private void checkPort(Component component, Direction direction, String port) {
    if (component.model() instanceof Model model && !model.declares(direction, port)) {
      undeclared.add(
          () -> (direction == Direction.INPUT ? "input " : "output ") + port + " of " + component);
    }
  }

  /** Interns a port name, so that comparing it with a model's literal succeeds on identity. */
  private String intern(String port) {
    return interned.computeIfAbsent(port, String::intern);
  }

  /** Collects the cases of one modelling mistake into a single warning of bounded length. */
  private static final class WarningCollector {
    private static final int MAX_DESCRIBED = 20;

    private final String heading;
    private final Set<String> described = new LinkedHashSet<>();
    private int undescribed;

    WarningCollector(String heading) {
      this.heading = heading;
    }

    /** Only the first cases are described, because building a path is slow. */
    void add(Supplier<String> description) {
      if (described.size() < MAX_DESCRIBED) {
        described.add(description.get());
      } else {
        undescribed++;
      }
    }

    void report(Consumer<String> warnings) {
      if (!described.isEmpty()) {
        String cases = AbbreviatedList.ofClauses(described, described.size() + undescribed);
        warnings.accept(heading + ": " + cases + ".");
      }
    }
  }
}
