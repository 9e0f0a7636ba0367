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

/** The structure changes of one atomic model, held within their operation boundaries. */
public final class StructureChanger {
  private static final String REMOVAL = "a model can remove only itself and its brothers";
  private static final String COUPLING =
      "a model can add and remove only couplings among itself, its brothers and its parent";
  private static final String PORTS =
      "a model can add and remove only ports of itself and its brothers";

  private final Adapter maker;
  private final Atomic self;
  private final ModelContext context;
  private final List<DeferredCoupling> early = new ArrayList<>();

  /** A coupling that names a model which the same function may yet add. */
  private record DeferredCoupling(
      String from, String fromPort, String to, String toPort, ModelContractException otherwise) {}

  StructureChanger(Adapter maker) {
    this.maker = maker;
    self = maker.self;
    context = maker.context;
  }

  /** Whether there is a brother of that name. */
  public boolean has(String name) {
    return maker.brother(name) != null;
  }

  /** Adds a brother, unless the name is taken. Returns whether it did. */
  public boolean add(Model model, @Nullable String server) {
    Coupled parent = parent("addModel");
    if (has(String.valueOf(model.getName()))) {
      context.warn(
          self
              + " adds "
              + model.getName()
              + ", which "
              + parent
              + " has already; it is left out.");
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
    Component brother = maker.brother(name);
    if (brother == null) {
      missing("removeModel", name, REMOVAL);
    } else {
      noteChange(parent);
      context.remove(self, brother);
    }
  }

  /** Puts a new model in the place of a brother, with all the couplings that the brother had. */
  public void replace(String name, Model model) {
    Coupled parent = parent("replaceModel");
    Component old = maker.brother(name);
    if (old == null) {
      throw breach("replaceModel", name, REMOVAL);
    }
    List<Coupling> couplings = new ArrayList<>(parent.couplings());
    parent.children().forEach(child -> couplings.addAll(child.couplings()));
    remove(name);
    Component fresh = add(model, null) ? model.component : null;
    if (fresh == null) {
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
            from == old ? fresh : from,
            coupling.fromPort(),
            to == old ? fresh : to,
            coupling.toPort());
      }
    }
  }

  public void couple(String from, String fromPort, String to, String toPort) {
    if (!tryCouple(from, fromPort, to, toPort)) {
      // Made now, so that its stack trace has the line that asked for the coupling.
      ModelContractException breach =
          breach("addCoupling", end(from) == null ? from : to, COUPLING);
      early.add(new DeferredCoupling(from, fromPort, to, toPort, breach));
    }
  }

  public void uncouple(String from, String fromPort, String to, String toPort) {
    Component source = end(from);
    Component target = end(to);
    if (source == null || target == null) {
      missing("removeCoupling", source == null ? from : to, COUPLING);
    } else if (source != self.parent() || target != source) {
      context.uncouple(self, source, fromPort, target, toPort);
      // Only the feed of a relay is cut, so that what it holds still arrives.
      for (Component relay : relays(new Coupling(source, fromPort, target, toPort))) {
        context.uncouple(self, source, fromPort, relay, "in");
      }
    }
  }

  /** Couples through a relay, unless one of its name is left from before: that is used again. */
  public void coupleThrough(Model relay, String from, String fromPort, String to, String toPort) {
    if (!has(relay.getName())) {
      add(relay, null);
    }
    couple(from, fromPort, relay.getName(), "in");
    couple(relay.getName(), "out", to, toPort);
  }

  /** Adds or removes a port of the model itself or of a brother. */
  public void declarePort(String owner, Direction direction, String port, boolean present) {
    Component component = owner.equals(self.name()) ? self : maker.brother(owner);
    if (component == null) {
      String side = direction == Direction.INPUT ? "Inport" : "Outport";
      throw breach((present ? "add" : "remove") + side, owner, PORTS);
    }
    if (present) {
      context.addPort(self, component, direction, port);
    } else {
      context.removePort(self, component, direction, port);
    }
  }

  void addEarlyCouplings() {
    for (DeferredCoupling coupling : early) {
      if (!tryCouple(coupling.from(), coupling.fromPort(), coupling.to(), coupling.toPort())) {
        throw coupling.otherwise();
      }
    }
    early.clear();
  }

  private boolean tryCouple(String from, String fromPort, String to, String toPort) {
    Component source = end(from);
    Component target = end(to);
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
    Composition composition = maker.model().modelOf(parent).kernelComposition();
    if (composition != null) {
      relays.addAll(composition.delays(parent).on(ends));
    }
    String name =
        DelayRelayIndex.nameOf(
            ends.from().name(), ends.fromPort(), ends.to().name(), ends.toPort());
    if (maker.brother(name) instanceof Atomic added && !relays.contains(added)) {
      relays.add(added);
    }
    return relays;
  }

  private @Nullable Component end(String name) {
    Coupled parent = parent("a change of couplings");
    Component brother = maker.brother(name);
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
    Composition composition = maker.model().modelOf(parent).kernelComposition();
    if (composition != null) {
      composition.changedBy = maker;
    }
  }

  /** Removing what is gone does no harm, but reaching for what is elsewhere is a breach. */
  private void missing(String operation, String name, String rule) {
    for (Component component : self.root().subtree()) {
      boolean brother = component.parent() == self.parent();
      if (!brother && (component.name().equals(name) || name.endsWith("/" + component.name()))) {
        throw breach(operation, name, rule);
      }
    }
    context.warn(self + " calls " + operation + " on " + name + ", which is not in the model.");
  }

  private ModelContractException breach(String operation, String name, String rule) {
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
