package devsoa.api;

import GenCol.entity;
import devsoa.engine.Behaviour;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Direction;
import devsoa.engine.ModelContractException;
import devsoa.engine.PortPolicy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The base class of all models, in both dialects. Users' classes inherit its methods, so they have
 * names that a model is unlikely to use. A <i>stand-in</i> is a placeholder for a model that runs
 * on another server. No constructor runs for a stand-in, so every field may be null.
 */
public abstract class Model extends entity {
  private static final int MAX_PORTS_IN_LIST = 16;

  /** The parent until this model is built; afterwards {@link #component} gives the parent. */
  @Nullable Model addedTo;

  transient @Nullable Component component;
  transient @Nullable Adapter adapter;
  @Nullable Declarations declarations;
  private @Nullable Collection<String> inputNames;
  private @Nullable Collection<String> outputNames;

  protected Model(String name) {
    super(name);
  }

  /** The behaviour of an atomic model. */
  protected Behaviour newKernelBehaviour() {
    throw new IllegalArgumentException(getName() + " is not an atomic model");
  }

  /** The children and couplings of a coupled model; null for an atomic one. */
  protected @Nullable Composition kernelComposition() {
    return null;
  }

  /** The model that takes this one's place in the kernel's structure. */
  protected Model kernelModel() {
    return this;
  }

  /** Whether this model is a relay: an atomic that implements a coupling's delay. */
  protected boolean isKernelRelay() {
    return false;
  }

  /** The coordinates of a cell in its space, for viewers. */
  protected List<Integer> kernelCoordinates() {
    return List.of();
  }

  /** Creates an empty model of the same dialect. */
  protected abstract Model newStandIn(String name, boolean coupled);

  /** The adapter of an atomic model that is part of a run; otherwise null. */
  protected final @Nullable Adapter kernelAdapter() {
    return adapter;
  }

  /** As {@link #kernelAdapter()}, but throws an error that names the operation outside a run. */
  protected final Adapter kernelAdapter(String operation) {
    if (adapter == null) {
      throw new ModelContractException(
          "%s calls %s before it takes part in a run; call it from initialize or a transition"
              .formatted(getName(), operation));
    }
    return adapter;
  }

  protected final @Nullable Model enclosingModel() {
    Coupled parent = addedTo != null || component == null ? null : component.parent();
    return parent == null ? addedTo : modelOf(parent);
  }

  protected final List<String> declaredPorts(Direction direction) {
    return new ArrayList<>(names(direction));
  }

  protected final void declarePort(Direction direction, String port, boolean present) {
    Collection<String> names = names(direction);
    if (names.contains(port) == present) {
      return;
    }
    if (names.isEmpty()) {
      names = List.of(port);
    } else {
      names = names instanceof Set ? names : new LinkedHashSet<>(names);
      if (present) {
        names.add(port);
      } else {
        names.remove(port);
      }
      // An immutable list is smallest for a few ports; a set keeps many ports constant-time.
      names = names.size() <= MAX_PORTS_IN_LIST ? List.copyOf(names) : names;
    }
    if (direction == Direction.INPUT) {
      inputNames = names;
    } else {
      outputNames = names;
    }
  }

  protected final void declareTestInput(String port, entity value, double elapsed) {
    List<TestInput> inputs = declarations().testInputs;
    // Some models declare test inputs in initialize, which may run many times.
    TestInput input = new TestInput(port, value, elapsed);
    if (!inputs.contains(input)) {
      inputs.add(input);
    }
  }

  protected final void declarePortPolicy(String port, UnaryOperator<PortPolicy> change) {
    Map<String, PortPolicy> policies = declarations().policies;
    policies.put(port, change.apply(policies.getOrDefault(port, PortPolicy.NONE)));
  }

  protected final void declareDriver(Driver driver) {
    declarations().newDrivers.add(driver);
    if (adapter != null) {
      adapter.activities();
    }
  }

  final boolean declares(Direction direction, String port) {
    return names(direction).contains(port);
  }

  final Declarations declarations() {
    if (declarations == null) {
      declarations = new Declarations();
    }
    return declarations;
  }

  final void bind(Component target) {
    component = target;
    addedTo = null;
  }

  final void becomeStandInFor(Component original) {
    name = original.name();
    bind(original);
  }

  /** The model object of a component, or a stand-in if this server has none. */
  final Model modelOf(Component other) {
    if (other.model() instanceof Model model) {
      return model;
    }
    Model standIn = newStandIn(other.name(), other instanceof Coupled);
    standIn.bind(other);
    other.setModel(standIn);
    return standIn;
  }

  private Collection<String> names(Direction direction) {
    Collection<String> names = direction == Direction.INPUT ? inputNames : outputNames;
    return names == null ? List.of() : names;
  }
}
