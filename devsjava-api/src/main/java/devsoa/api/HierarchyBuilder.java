package devsoa.api;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Direction;
import devsoa.engine.ModelContractException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns one tree of model objects into the kernel's structure, and notes what is doubtful. */
final class HierarchyBuilder {
  private final Consumer<String> warnings;
  private final Deque<Composition> open = new ArrayDeque<>();
  private final Map<String, String> interned = new HashMap<>();
  private final WarningCollector namesakes =
      new WarningCollector(
          "Components share a name, so couplings follow the objects that they were given");
  private final WarningCollector strangers =
      new WarningCollector("Couplings name a model that was not added to the same coupled model");
  private final WarningCollector shortCircuits =
      new WarningCollector("Couplings from a model's input straight to its output deliver nothing");
  private final WarningCollector twoParents =
      new WarningCollector("Models were added to two coupled models, and run only in the second");
  private final WarningCollector undeclared =
      new WarningCollector("Couplings use ports that were not declared, which work all the same");

  HierarchyBuilder(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  Component build(Model root) {
    Component top = place(root);
    while (!open.isEmpty()) {
      Composition composition = open.remove();
      if (composition.built != null) {
        addChildren(composition, composition.built, root);
        List<Model> ends = composition.ends;
        List<String> ports = composition.ports;
        for (int i = 0; i < ends.size(); i += 2) {
          couple(composition.built, ends.get(i), ports.get(i), ends.get(i + 1), ports.get(i + 1));
        }
      }
    }
    for (WarningCollector findings :
        new WarningCollector[] {namesakes, strangers, shortCircuits, twoParents, undeclared}) {
      findings.report(warnings);
    }
    return top;
  }

  private Component place(Model given) {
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
      open.add(composition);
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
      Model holder = child.enclosingModel();
      if (holder != null && holder != composition.owner) {
        twoParents.add(() -> parent.path() + "/" + child.getName());
        continue;
      }
      Component component = place(child);
      parent.add(component);
      if (!names.add(component.name())) {
        namesakes.add(() -> component.path() + " (twice)");
      } else if (component.name().equals(parent.name())) {
        namesakes.add(() -> component.path() + " (as its parent)");
      }
    }
  }

  private void couple(Coupled parent, Model source, String fromPort, Model target, String toPort) {
    Component from = end(parent, source);
    Component to = end(parent, target);
    if (from == null || to == null) {
      return;
    }
    if (from == parent && to == parent) {
      shortCircuits.add(() -> parent.path() + " (" + fromPort + " to " + toPort + ")");
      return;
    }
    checkPort(from, from == parent ? Direction.INPUT : Direction.OUTPUT, fromPort);
    checkPort(to, to == parent ? Direction.OUTPUT : Direction.INPUT, toPort);
    parent.couple(from, intern(fromPort), to, intern(toPort));
  }

  /** By identity; failing that by name, which is how the originals find every end. */
  private @Nullable Component end(Coupled parent, Model model) {
    Component own = model.component;
    if (own != null && (own == parent || own.parent() == parent)) {
      return own;
    }
    String name = String.valueOf(model.getName());
    Component namesake = name.equals(parent.name()) ? parent : parent.child(name);
    strangers.add(
        () ->
            name
                + " in "
                + parent.path()
                + (namesake == null ? " (left out)" : " (taken as the one of that name)"));
    return namesake;
  }

  private void checkPort(Component component, Direction direction, String port) {
    if (component.model() instanceof Model model && !model.declares(direction, port)) {
      undeclared.add(
          () -> (direction == Direction.INPUT ? "input " : "output ") + port + " of " + component);
    }
  }

  /** A name that is the very string of a model's literal is compared fastest. */
  private String intern(String port) {
    String known = interned.get(port);
    if (known == null) {
      known = port.intern();
      interned.put(known, known);
    }
    return known;
  }
}
