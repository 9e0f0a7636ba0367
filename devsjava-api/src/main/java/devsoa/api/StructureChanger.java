package devsoa.api;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Coupling;
import devsoa.engine.Direction;
import devsoa.engine.ModelContext;
import devsoa.engine.ModelContractException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the structure changes that one atomic model asks for, within its operation boundary. */
public final class StructureChanger {
  private static final String REMOVAL_RULE = "a model can remove only itself and its brothers";
  private static final String COUPLING_RULE =
      "a model can add and remove only couplings among itself, its brothers and its parent";
  private static final String PORT_RULE =
      "a model can add and remove only ports of itself and its brothers";

  private final Adapter adapter;
  private final Atomic self;
  private final ModelContext context;
  private final List<DeferredCoupling> deferred = new ArrayList<>();

  /** A coupling to a model that does not exist yet, but that the same DEVS function may add. */
  private record DeferredCoupling(
      String from, String fromPort, String to, String toPort, ModelContractException failure) {}

  StructureChanger(Adapter adapter) {
    this.adapter = adapter;
    self = adapter.self;
    context = adapter.context;
  }

  public boolean hasBrother(String name) {
    return adapter.brother(name) != null;
  }

  /** Adds a brother, unless the name is taken. Returns whether it did. */
  public boolean add(Model model, @Nullable String server) {
    Coupled parent = parent("addModel");
    if (hasBrother(String.valueOf(model.getName()))) {
      context.warn(
          "%s adds %s, which %s has already; it is left out."
              .formatted(self, model.getName(), parent));
      return false;
    }
    Component before = model.component;
    if (before != null && isInThisRun(before)) {
      throw new ModelContractException(
          "addModel was given " + before + ", which is part of the model already");
    }
    noteChange(parent);
    context.add(self, parent, KernelBridge.build(model, context::warn), server);
    return true;
  }

  public void remove(String name) {
    Coupled parent = parent("removeModel");
    Component brother = adapter.brother(name);
    if (brother == null) {
      reportMissing("removeModel", name, REMOVAL_RULE);
    } else {
      noteChange(parent);
      context.remove(self, brother);
    }
  }

  /** Replaces a brother with a new model, which gets all of the brother's couplings. */
  public void replace(String name, Model model) {
    Coupled parent = parent("replaceModel");
    Component old = adapter.brother(name);
    if (old == null) {
      throw violation("replaceModel", name, REMOVAL_RULE);
    }
    List<Coupling> couplings = new ArrayList<>(parent.couplings());
    parent.children().forEach(child -> couplings.addAll(child.couplings()));
    remove(name);
    Component replacement = add(model, null) ? model.component : null;
    if (replacement == null) {
      throw new ModelContractException(
          "replaceModel needs a name that no brother has, not " + model.getName());
    }
    for (Coupling coupling : couplings) {
      Component from = coupling.from();
      Component to = coupling.to();
      boolean inside = from.parent() == old || to.parent() == old;
      if ((from == old || to == old) && !inside) {
        context.couple(
            self,
            from == old ? replacement : from,
            coupling.fromPort(),
            to == old ? replacement : to,
            coupling.toPort());
      }
    }
  }

  public void couple(String from, String fromPort, String to, String toPort) {
    if (!tryCouple(from, fromPort, to, toPort)) {
      // Created now, so that the stack trace shows the line that asked for the coupling.
      ModelContractException violation =
          violation("addCoupling", resolveEnd(from) == null ? from : to, COUPLING_RULE);
      deferred.add(new DeferredCoupling(from, fromPort, to, toPort, violation));
    }
  }

  public void uncouple(String from, String fromPort, String to, String toPort) {
    Component source = resolveEnd(from);
    Component target = resolveEnd(to);
    if (source == null || target == null) {
      reportMissing("removeCoupling", source == null ? from : to, COUPLING_RULE);
    } else if (source != self.parent() || target != source) {
      context.uncouple(self, source, fromPort, target, toPort);
      // Only the coupling into a relay is removed, so that the values it holds still arrive.
      for (Component relay : relays(new Coupling(source, fromPort, target, toPort))) {
        context.uncouple(self, source, fromPort, relay, "in");
      }
    }
  }

  /** Couples through a relay. An existing relay of the same name is reused. */
  public void coupleThrough(Model relay, String from, String fromPort, String to, String toPort) {
    if (!hasBrother(relay.getName())) {
      add(relay, null);
    }
    couple(from, fromPort, relay.getName(), "in");
    couple(relay.getName(), "out", to, toPort);
  }

  /** Adds or removes a port of the model itself or of a brother. */
  public void declarePort(String owner, Direction direction, String port, boolean present) {
    Component component = owner.equals(self.name()) ? self : adapter.brother(owner);
    if (component == null) {
      String side = direction == Direction.INPUT ? "Inport" : "Outport";
      throw violation((present ? "add" : "remove") + side, owner, PORT_RULE);
    }
    if (present) {
      context.addPort(self, component, direction, port);
    } else {
      context.removePort(self, component, direction, port);
    }
  }

  void addDeferredCouplings() {
    for (DeferredCoupling coupling : deferred) {
      if (!tryCouple(coupling.from(), coupling.fromPort(), coupling.to(), coupling.toPort())) {
        throw coupling.failure();
      }
    }
    deferred.clear();
  }

  private boolean tryCouple(String from, String fromPort, String to, String toPort) {
    Component source = resolveEnd(from);
    Component target = resolveEnd(to);
    if (source == null || target == null) {
      return false;
    }
    if (source == self.parent() && target == source) {
      context.warn(self + " couples an input of " + source + " to its output; nothing will pass.");
    } else {
      context.couple(self, source, fromPort, target, toPort);
    }
    return true;
  }

  private List<Component> relays(Coupling ends) {
    Coupled parent = parent("removeCoupling");
    List<Component> relays = new ArrayList<>();
    Composition composition = adapter.model().modelOf(parent).kernelComposition();
    if (composition != null) {
      relays.addAll(composition.delays(parent).relaysOn(ends));
    }
    String name =
        DelayRelayIndex.nameOf(
            ends.from().name(), ends.fromPort(), ends.to().name(), ends.toPort());
    if (adapter.brother(name) instanceof Atomic added && !relays.contains(added)) {
      relays.add(added);
    }
    return relays;
  }

  private @Nullable Component resolveEnd(String name) {
    Coupled parent = parent("a change of couplings");
    Component brother = adapter.brother(name);
    return brother == null && name.equals(parent.name()) ? parent : brother;
  }

  private Coupled parent(String operation) {
    Coupled parent = self.parent();
    if (parent == null) {
      throw new ModelContractException(
          operation + " acts on a model's parent, and the root has none");
    }
    return parent;
  }

  private void noteChange(Coupled parent) {
    Composition composition = adapter.model().modelOf(parent).kernelComposition();
    if (composition != null) {
      composition.changedBy = adapter;
    }
  }

  /** Warns if the name is nowhere in the model; throws if it is outside the operation boundary. */
  private void reportMissing(String operation, String name, String rule) {
    for (Component component : self.root().subtree()) {
      boolean brother = component.parent() == self.parent();
      if (!brother && (component.name().equals(name) || name.endsWith("/" + component.name()))) {
        throw violation(operation, name, rule);
      }
    }
    context.warn(self + " calls " + operation + " on " + name + ", which is not in the model.");
  }

  private ModelContractException violation(String operation, String name, String rule) {
    return new ModelContractException(
        operation + " names " + name + ", which is outside the operation boundary: " + rule);
  }

  private boolean isInThisRun(Component component) {
    Coupled parent = component.parent();
    return !component.isRemoved()
        && component.root() == self.root()
        && (parent == null || context.find(self, parent, component.name()) == component);
  }
}
